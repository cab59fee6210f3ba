//! The share by which a case's D, or the CPU time, may rise without that being a regression.

use std::fmt;
use std::str::FromStr;

use num_bigint::BigUint;

use crate::harness::running::logarithm::log2_of_fraction;
use crate::model::{Decimal, Disparity};
use crate::support::error::{Error, Result};
use crate::support::text::decimal_comma_hint;

#[derive(Clone, Debug, Default)]
pub struct Share {
    /// As it was written, without the percent sign.
    number: Decimal,
    is_percentage: bool,
}

impl FromStr for Share {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let percent = text.strip_suffix('%');
        let number = percent.unwrap_or(text).parse().map_err(|_| {
            Error::new("expected a share such as 0.005 or 0.5%").or_hint(decimal_comma_hint(text))
        })?;
        Ok(Self { number, is_percentage: percent.is_some() })
    }
}

impl fmt::Display for Share {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}{}", self.number, if self.is_percentage { "%" } else { "" })
    }
}

impl Share {
    /// The share as a numerator and a denominator.
    fn fraction(&self) -> (BigUint, BigUint) {
        let places = self.number.places();
        let percent_places = if self.is_percentage { 2 } else { 0 };
        (self.number.scaled(places), Decimal::power_of_ten(places + percent_places))
    }

    /// Whether new <= old * (1 + share).
    pub fn allows(&self, old: Disparity, new: Disparity) -> bool {
        let (numerator, denominator) = self.fraction();
        let cross = |a: Disparity, b: Disparity| BigUint::from(a.max_voters()) * b.min_voters();
        new.is_finite()
            && cross(new, old) * &denominator <= cross(old, new) * (denominator + numerator)
    }

    /// The logarithm of 1 + share.
    pub fn log_factor(&self) -> i64 {
        const UNIT: u64 = 1 << 32;
        let (numerator, denominator) = self.fraction();
        let factor = numerator * UNIT / denominator + UNIT;
        log2_of_fraction(u64::try_from(factor).unwrap_or(u64::MAX), UNIT)
    }

    /// For a bare number that means `unlikely_percent` or more, and so was likely meant as a percentage.
    pub fn warning(&self, flag: &str, unlikely_percent: u32) -> Option<String> {
        let (numerator, denominator) = self.fraction();
        let percent = Decimal::new(&numerator * 100u32, self.number.places());
        (!self.is_percentage && numerator * 100u32 >= denominator * unlikely_percent)
            .then(|| format!("{flag} {self} means {percent}%; write {self}% if you meant that"))
    }
}
