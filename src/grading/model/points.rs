//! Exact points, and the grades that they become on a course site's scale.

use std::cmp::Ordering;
use std::fmt;

use num_bigint::BigUint;
use serde::ser::Error as _;
use serde::{Serialize, Serializer};
use serde_json::value::RawValue;

use crate::model::Decimal;

/// Both sites show this many decimals, unless they are told otherwise.
pub const GRADE_PLACES: u32 = 2;

/// A number of the suite's points, which a teacher's decision can make a fraction.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Points(pub Decimal);

/// A number on a course site's scale.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grade(pub Decimal);

/// The grade that a course site shows for a student, if it shows one.
#[derive(Clone, PartialEq, Eq)]
pub struct ShownGrade(pub Option<Grade>);

/// The suite's full points stand for the assignment's maximum.
#[derive(Clone)]
pub struct SiteScale {
    pub full_points: Points,
    pub maximum: Grade,
}

/// Both as whole numbers of one unit, and the places of that unit.
fn aligned(one: &Decimal, other: &Decimal) -> (BigUint, BigUint, u32) {
    let places = one.places().max(other.places());
    (one.scaled(places), other.scaled(places), places)
}

fn product(one: &Decimal, other: &Decimal, more_places: u32) -> Decimal {
    let units = one.scaled(one.places()) * other.scaled(other.places());
    Decimal::new(units, one.places() + other.places() + more_places)
}

/// The quotient in units of `10^-places`. A half is rounded up.
fn rounded_quotient(dividend: &Decimal, divisor: &Decimal, places: u32) -> BigUint {
    let (dividend, divisor, _) = aligned(dividend, divisor);
    (dividend * Decimal::power_of_ten(places) * 2u32 + &divisor) / (divisor * 2u32)
}

impl Points {
    pub fn plus(&self, other: &Self) -> Self {
        let (one, other, places) = aligned(&self.0, &other.0);
        Self(Decimal::new(one + other, places))
    }

    /// It stops at 0.
    pub fn minus(&self, other: &Self) -> Self {
        let (one, other, places) = aligned(&self.0, &other.0);
        if one > other { Self(Decimal::new(one - other, places)) } else { Self::default() }
    }

    pub fn percent(&self, percent: &Self) -> Self {
        Self(product(&self.0, &percent.0, 2))
    }
}

impl Grade {
    pub fn is_zero(&self) -> bool {
        self.0 == Decimal::default()
    }

    /// Whether a site that shows this many decimals would show it as `shown`.
    pub fn is_shown_as(&self, shown: &Self, places: u32) -> bool {
        let units = rounded_quotient(&self.0, &Points::from(1).0, places);
        Decimal::new(units, places) == shown.0
    }
}

impl SiteScale {
    /// It is never rounded up past the maximum, since Moodle skips such a grade.
    pub fn grade(&self, points: &Points) -> Grade {
        let maximum = &self.maximum.0;
        let scaled = product(&points.0, maximum, 0);
        let rounded = rounded_quotient(&scaled, &self.full_points.0, GRADE_PLACES);
        let places = maximum.places();
        let highest = maximum.scaled(places + GRADE_PLACES) / Decimal::power_of_ten(places);
        Grade(Decimal::new(rounded.min(highest), GRADE_PLACES))
    }
}

impl From<u64> for Points {
    fn from(whole: u64) -> Self {
        Self(Decimal::new(whole.into(), 0))
    }
}

impl Ord for Points {
    fn cmp(&self, other: &Self) -> Ordering {
        let (one, other, _) = aligned(&self.0, &other.0);
        one.cmp(&other)
    }
}

impl PartialOrd for Points {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Points {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(out)
    }
}

/// "19.50", as the sites write it.
impl fmt::Display for Grade {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let zeros = "0".repeat(GRADE_PLACES.saturating_sub(self.0.places()) as usize);
        write!(out, "{}{}{zeros}", self.0, if self.0.places() == 0 { "." } else { "" })
    }
}

impl fmt::Display for ShownGrade {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Some(grade) => grade.fmt(out),
            None => out.write_str("none"),
        }
    }
}

impl Serialize for ShownGrade {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.collect_str(self)
    }
}

/// Writes these digits as a JSON number, with no float in between.
pub fn serialize_digits<S: Serializer>(digits: String, out: S) -> Result<S::Ok, S::Error> {
    RawValue::from_string(digits).map_err(S::Error::custom)?.serialize(out)
}

impl Serialize for Points {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        serialize_digits(self.to_string(), out)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn points_are_scaled_exactly() {
        for (points, full_points, maximum, wanted) in [
            ("28", 40, "100", "70.00"),
            ("0", 40, "10", "0.00"),
            ("1", 60, "10", "0.17"),
            ("1", 40, "1", "0.03"),
            ("67", 200, "3", "1.01"),
            ("33.6", 80, "30", "12.60"),
            ("1.005", 100, "100", "1.01"),
            ("40", 40, "12.345", "12.34"),
        ] {
            let maximum = Grade(maximum.parse().unwrap());
            let scale = SiteScale { full_points: full_points.into(), maximum };
            assert_eq!(scale.grade(&Points(points.parse().unwrap())).to_string(), wanted);
        }
    }
}
