//! One row of a teacher's decisions, and its columns `set`, `add` and `percent`.

use serde::{Serialize, Serializer};

use super::identity::Identity;
use super::points::{Points, ShownGrade, serialize_digits};
use crate::support::error::{Error, Result};
use crate::support::text::quoted;

/// A spreadsheet saves 80% as 0.8 and 110% as 1.1, if the cell has lost its format.
const LEAST_PLAIN_PERCENT: u64 = 2;

/// One row, without its student.
#[derive(Clone, Default, Serialize)]
pub struct Decision {
    /// As a spreadsheet counts.
    pub row: usize,
    pub case: Option<String>,
    pub choose: Option<String>,
    pub file: Option<String>,
    #[serde(flatten)]
    pub change: Option<Change>,
    pub reason: String,
    /// While the site shows this, the student is uploaded although a person has changed them.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub replaces: Option<ShownGrade>,
    /// The one member of the group that the row is for, with their index in the roster.
    #[serde(skip)]
    pub member: Option<(usize, Identity)>,
    /// How the row may have been read otherwise than the teacher meant.
    #[serde(skip)]
    pub doubts: Vec<String>,
    /// The total before and after the change, once it is made.
    #[serde(skip)]
    pub totals: Option<(Points, Points)>,
}

#[derive(Clone, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Change {
    Set(Points),
    Add(Points),
    #[serde(rename = "add", serialize_with = "negated")]
    Subtract(Points),
    Percent(Points),
}

impl Decision {
    /// Whether it says which plans are graded, or changes the total.
    pub fn changes_points(&self) -> bool {
        self.choose.is_some() || self.file.is_some() || self.change.is_some()
    }
}

fn negated<S: Serializer>(points: &Points, out: S) -> Result<S::Ok, S::Error> {
    serialize_digits(format!("-{points}"), out)
}

impl Change {
    /// `dot_marks_decimals` is true where commas divide the cells, as they do in such countries.
    pub fn read(column: &str, cell: &str, dot_marks_decimals: bool) -> Result<Self> {
        let refusal = |problem: &str, hint: &str| {
            Err(Error::new(format!("found {} under {column}, {problem}", quoted(cell)))
                .with_hint(hint))
        };
        // An apostrophe keeps a spreadsheet from taking `+5` for a formula.
        let signed = cell.trim_start_matches('\'');
        let unsigned = signed.strip_prefix(['+', '-', '−', '–']).unwrap_or(signed);
        let has_sign = unsigned.len() < signed.len();
        let is_negative = has_sign && !signed.starts_with('+');
        let digits = unsigned.strip_suffix('%').filter(|_| column == "percent");
        let (has_percent_sign, digits) = (digits.is_some(), digits.unwrap_or(unsigned).trim());

        let number = digits.replace(',', ".").parse().ok().filter(|_| !digits.starts_with('+'));
        let Some(number) = number.map(Points) else {
            return refusal("expected a number", "write it like 5 or 12.5");
        };
        if may_be_thousands(digits) && !(dot_marks_decimals && digits.contains('.')) {
            let hint = "write a whole number without the mark, or add a 0 to the decimals";
            return refusal("whose mark may stand for decimals or for thousands", hint);
        }
        let is_zero = number == Points::default();
        let may_be_share = !is_zero && number < LEAST_PLAIN_PERCENT.into() && !has_percent_sign;
        match column {
            "add" if is_negative && !is_zero => Ok(Self::Subtract(number)),
            "add" => Ok(Self::Add(number)),
            _ if is_negative => refusal(
                "expected 0 or more",
                "to take off 5 points, write -5 under add; to take off 20%, write 80 under percent",
            ),
            _ if has_sign => refusal(
                "which takes no sign",
                "to give 5 points more, write 5 under add; to give 10% more, write 110 under percent",
            ),
            "set" => Ok(Self::Set(number)),
            _ if may_be_share => refusal(
                "which may be a share or a percentage",
                &format!("write 80 for 80%, or {digits}% if you mean so little"),
            ),
            _ => Ok(Self::Percent(number)),
        }
    }

    pub fn apply(&self, total: &Points) -> Points {
        match self {
            Self::Set(points) => points.clone(),
            Self::Add(points) => total.plus(points),
            Self::Subtract(points) => total.minus(points),
            Self::Percent(percent) => total.percent(percent),
        }
    }
}

/// As `1,000` and `12.375` may.
fn may_be_thousands(digits: &str) -> bool {
    digits.split_once(['.', ',']).is_some_and(|(whole, fraction)| {
        (1..=3).contains(&whole.len()) && !whole.starts_with('0') && fraction.len() == 3
    })
}
