//! Which column holds the districts. It is never chosen by how good its plan would be.

use std::collections::HashSet;

use super::keys::Reading;
use super::titled::Table;
use crate::error::Result;
use crate::formats::plan::titles::{is_district, is_like_district, is_like_index, is_like_measure};
use crate::text::{listed, quoted};

/// What a column holds in the rows of nodes.
struct Profile {
    column: usize,
    is_empty: bool,
    is_numeric: bool,
    /// How many districts it uses, or 0 if it does not look like a plan.
    districts: usize,
}

impl Table<'_> {
    /// `ids` is the reading that is followed, of `all` that were tried.
    pub fn district_column(&self, ids: &Reading, all: &[Reading]) -> Result<usize> {
        let others: Vec<usize> = self.columns().filter(|&column| column != ids.column).collect();
        let titled = |test: &dyn Fn(&str) -> bool| -> Vec<usize> {
            others.iter().copied().filter(|&column| self.header.has(column, test)).collect()
        };
        let mut columns = match &self.nodes.district_field {
            Some(name) => {
                let by_number = name.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
                let found = [
                    titled(&|title| title == name),
                    titled(&|title| title.to_lowercase() == name.to_lowercase()),
                    by_number.into_iter().filter(|column| others.contains(column)).collect(),
                ];
                match found.into_iter().find(|columns| !columns.is_empty()) {
                    Some(columns) => columns,
                    None if self.header.row.is_none() => Vec::new(),
                    None => {
                        let cause = format!("the table has no column {}", quoted(name));
                        return Err(self.error(cause).with_hint(self.choices(&others)));
                    }
                }
            }
            None => titled(&is_district),
        };
        if columns.is_empty() {
            columns = self.by_contents(ids, all, &others);
        }
        let Some(&first) = columns.first() else {
            let cause = "found no column of district numbers beside the node ids".to_owned();
            return Err(self
                .error(cause)
                .or_hint((others.len() > 1).then(|| self.choices(&others))));
        };
        let rows = self.rows().filter(|&row| ids.province(row).is_some());
        let differs = |&&other: &&usize| {
            rows.clone().any(|row| self.number(row, other) != self.number(row, first))
        };
        match columns[1..].iter().find(differs) {
            None => Ok(first),
            Some(&rival) => {
                let [one, other] = [first, rival].map(|column| self.header.name(column));
                let cause = format!("the columns {one} and {other} could both be the districts");
                Err(self.error(cause).with_hint(self.choices(&columns)))
            }
        }
    }

    /// A title that two columns share does not pick either, but a number does.
    fn choices(&self, columns: &[usize]) -> String {
        let choice = |&column: &usize| {
            let title = self.header.title(column);
            let is_twin = |&other: &usize| other != column && self.header.title(other) == title;
            match columns.iter().any(is_twin) {
                true => (column + 1).to_string(),
                false => self.header.name(column),
            }
        };
        format!(
            "pass --district-field with one of the columns {}",
            listed(columns.iter().map(choice))
        )
    }

    fn by_contents(&self, ids: &Reading, all: &[Reading], others: &[usize]) -> Vec<usize> {
        let wanted = self.instance.districts();
        let holds_ids = |column: usize| {
            wanted < self.instance.provinces()
                && all.iter().any(|reading| reading.column == column && reading.is_complete())
        };
        let is_index = |column: usize| column == 0 && self.header.has(0, is_like_index);
        let open = others.iter().filter(|&&column| !holds_ids(column) && !is_index(column));
        let mut profiles: Vec<Profile> = open.map(|&column| self.profile(ids, column)).collect();
        let is_titled = |profile: &Profile| self.header.has(profile.column, is_like_district);
        profiles.retain(|profile| !profile.is_empty || is_titled(profile));
        let those = |test: &dyn Fn(&Profile) -> bool| -> Vec<usize> {
            profiles.iter().filter(|profile| test(profile)).map(|profile| profile.column).collect()
        };
        let uses = |profile: &Profile, least: usize| {
            profile.districts >= least && !self.header.has(profile.column, is_like_measure)
        };
        let is_field = |profile: &Profile| {
            self.header.has(profile.column, |title| self.nodes.field(title).is_some())
        };
        let mut likely = those(&|profile| is_titled(profile) && profile.is_numeric);
        if likely.is_empty() {
            likely = those(&is_titled);
        }
        // Beside a column with a telling title, only a whole plan that is new to the graph counts.
        let has_title = !likely.is_empty();
        let least = if has_title { wanted } else { wanted.min(2) };
        let is_rival = |profile: &Profile| !is_titled(profile) && uses(profile, least);
        likely.extend(those(&|profile| is_rival(profile) && !is_field(profile)));
        likely.extend(those(&|profile| is_rival(profile) && is_field(profile) && !has_title));
        // Failing a likely column, one that is not likely is read, so that its faults are named.
        let unlikely = [1, 0].map(|least| those(&|profile| uses(profile, least)));
        let mut choices = [likely].into_iter().chain(unlikely);
        choices.find(|columns| !columns.is_empty()).unwrap_or_default()
    }

    fn profile(&self, ids: &Reading, column: usize) -> Profile {
        // Room for a district 0, and for a mistake.
        let most_labels = self.instance.districts() + 2;
        let (mut filled, mut numeric, mut in_range, mut labels) = (0, 0, 0, HashSet::new());
        let mut last = None;
        for row in self.rows().filter(|&row| ids.province(row).is_some()) {
            filled += usize::from(!self.sheet.cell(row, column).is_empty());
            let Some(number) = self.number(row, column) else { continue };
            numeric += 1;
            in_range += usize::from(self.is_in_range(number));
            if last.replace(number) != Some(number) && labels.len() <= most_labels {
                labels.insert(number);
            }
        }
        let is_plan = 2 * in_range > filled && labels.len() <= most_labels;
        Profile {
            column,
            is_empty: filled == 0,
            is_numeric: 2 * numeric > filled,
            districts: if is_plan { labels.len() } else { 0 },
        }
    }
}
