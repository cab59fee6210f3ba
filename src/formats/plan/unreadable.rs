//! What keeps a file from being a plan.

use crate::error::Error;
use crate::formats::text::whole_number::whole_number;
use crate::text::{counted, quoted};

/// Why a file gave no list of districts.
pub enum Unreadable {
    Malformed(Error),
    WrongLength(Error),
}

impl From<Error> for Unreadable {
    fn from(error: Error) -> Self {
        Self::Malformed(error)
    }
}

/// The number in a table's cell or a node's field. Tools write -1 for no district.
pub fn district_number(label: &str, districts: usize) -> Option<i64> {
    whole_number(label, districts as u64).ok().filter(|&number| number >= 0)
}

/// For a province whose `label` is no [`district_number`], as that of `others` is not.
pub fn unassigned(province: &str, label: &str, others: usize, districts: usize) -> Error {
    let found = if label.is_empty() { "nothing".into() } else { quoted(label) };
    let mut cause = format!("{province} is unassigned: found {found}, expected a district number");
    if others > 0 {
        cause += &format!(", as for {}", counted(others, "more province"));
    }
    let refusal = whole_number(label, districts as u64).err();
    Error::new(cause)
        .or_hint(refusal.and_then(|refusal| refusal.hint()))
        .or_hint(Some("every province needs one numbered district, even water without voters"))
}
