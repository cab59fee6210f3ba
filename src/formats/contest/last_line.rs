//! The optional last line of an instance, which holds the thresholds `X Y`.

use crate::formats::text::numbers::{Numbers, Word};
use crate::formats::text::whole_number::{has_doubtful_comma, normalised};
use crate::model::Thresholds;
use crate::support::error::{Error, Place, Result};
use crate::support::text::{counted, decimal_comma_hint, quoted};

/// Reads all that follows the voters.
pub fn read_last_line(numbers: &mut Numbers, provinces: usize) -> Result<Option<Thresholds>> {
    let (text, voters_end) = (numbers.text(), numbers.offset());
    let breaks_line = |from: usize, to: usize| text[from..to].contains(['\n', '\r']);
    let rest: Vec<Word> = numbers.by_ref().take(3).collect();
    let Some(&first) = rest.first() else { return Ok(None) };
    let is_on_new_line = breaks_line(voters_end, first.offset);
    if is_on_new_line {
        require_no_doubtful_comma(text, first.offset)?;
    }
    match rest[..] {
        [x, y] if is_on_new_line && !breaks_line(x.offset, y.offset) => {
            let thresholds = Thresholds::new(&normalised(x.text), &normalised(y.text));
            thresholds.map(Some).map_err(|error| {
                error
                    .at(Place::of(text, x.offset))
                    .with_hint("a line after the voters may only hold the thresholds X Y")
            })
        }
        _ => {
            let expected =
                format!("the end of the file after {}", counted(provinces, "voter count"));
            let hint = decimal_comma_hint(&text[first.offset..]).filter(|_| is_on_new_line);
            Err(numbers.unexpected(first, &expected).or_hint(hint))
        }
    }
}

/// Thresholds are decimals, so `1,005` is not settled by the count of numbers, as voters are.
fn require_no_doubtful_comma(text: &str, start: usize) -> Result<()> {
    let line = text[start..].split(['\n', '\r']).next().unwrap_or_default();
    let cells = line.split(|c: char| c.is_whitespace() || matches!(c, ';' | '"'));
    let cells: Vec<&str> =
        cells.map(|cell| cell.trim_matches(',')).filter(|cell| !cell.is_empty()).take(3).collect();
    let is_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    let (cell, other_meaning) = match cells[..] {
        [cell, _] | [_, cell] if has_doubtful_comma(cell) => (cell, "thousands"),
        [cell]
            if cell.split_once(',').is_some_and(|(x, y)| is_digits(x) && is_digits(y))
                && !text[..start].contains(',') =>
        {
            (cell, "the end of X")
        }
        _ => return Ok(()),
    };
    let cause = format!("the comma in {} may mark decimals or {other_meaning}", quoted(cell));
    Err(Error::new(cause)
        .at(Place::of(text, start + line.find(cell).unwrap_or(0)))
        .with_hint("write the thresholds with dots and a space, as in 1.005 2.5"))
}
