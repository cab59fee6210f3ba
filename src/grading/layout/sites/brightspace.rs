//! Brightspace's names: `USER-ASSIGNMENT - NAME - Mar 2, 2026 1011 AM`, as a folder or followed by
//! ` - FILE`. The date follows the teacher's settings.

use std::collections::HashMap;

use super::name::{Attempt, Owner, SiteName, is_digits};

/// How each month begins in English, French, Spanish, Portuguese, Dutch and German.
const MONTHS: [&str; 12] = [
    "jan ene",
    "feb fev fév",
    "mar maa mrt mär",
    "apr avr abr",
    "may mai mei",
    "jun juin",
    "jul juil",
    "aug ago aoû",
    "sep set",
    "oct okt out",
    "nov",
    "dec déc dic dez",
];

/// One number is one owner, even if the name differs from one attempt to the next.
pub fn read_all<'a>(names: &[&'a str]) -> Vec<Option<SiteName<'a>>> {
    let mut owners = HashMap::new();
    let mut with_first_name = |name: SiteName<'a>| {
        let owner = owners.entry(name.owner.id.clone()).or_insert(name.owner).clone();
        SiteName { owner, ..name }
    };
    names.iter().map(|name| read(name).map(&mut with_first_name)).collect()
}

pub fn read(name: &str) -> Option<SiteName<'_>> {
    let (numbers, rest) = name.split_once(" - ")?;
    let (user, _) = numbers.split_once('-').filter(|it| is_digits(it.0) && is_digits(it.1))?;
    // Some versions write no space after the name.
    rest.match_indices("- ").find_map(|(at, dash)| {
        let after = &rest[at + dash.len()..];
        let (label, file) = after.split_once(" - ").unwrap_or((after, ""));
        let numbers = Vec::from_iter(label.split(|c: char| !c.is_ascii_digit()));
        let numbers = Vec::from_iter(numbers.into_iter().filter(|it| !it.is_empty()));
        let year_at = numbers.iter().position(|it| it.len() == 4 && it.starts_with("20"))?;
        let attempt = Attempt { label, time: time(label, &numbers, year_at) };
        let owner = Owner::new(rest[..at].trim_end(), Some(user));
        (numbers.len() >= 3).then(|| SiteName { attempt, ..SiteName::new(owner, file) })
    })
}

/// `None` where the order of day and month cannot be known.
fn time(label: &str, numbers: &[&str], year_at: usize) -> Option<[u32; 6]> {
    let label = label.to_lowercase().replace('.', "");
    let words = || label.split(|c: char| !c.is_alphabetic());
    let is_month = |starts: &&str| starts.split(' ').any(|it| words().any(|w| w.starts_with(it)));
    let number = |at: usize| numbers.get(at)?.parse::<u32>().ok();
    let (month, day, clock_at) = match (MONTHS.iter().position(is_month), year_at) {
        (Some(month), 0 | 1) => (month as u32 + 1, number(1 - year_at)?, 2),
        (None, 0) => (number(1)?, number(2)?, 3),
        _ => return None,
    };
    let (hour, minute) = match numbers.get(clock_at)?.len() {
        3 | 4 => (number(clock_at)? / 100, number(clock_at)? % 100),
        _ => (number(clock_at)?, number(clock_at + 1)?),
    };
    let hour = match words().find(|word| ["am", "pm"].contains(word)) {
        Some(half) => hour % 12 + if half == "pm" { 12 } else { 0 },
        None => hour,
    };
    Some([number(year_at)?, month, day, hour, minute, 0])
}
