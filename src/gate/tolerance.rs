//! The share by which a case's D may rise without that being a regression.

use std::str::FromStr;

use num_bigint::BigUint;

use crate::error::{Error, Result};
use crate::model::{Decimal, Disparity};
use crate::text::decimal_comma_hint;

#[derive(Clone, Debug, Default)]
pub struct Tolerance {
    share: Decimal,
    is_percentage: bool,
}

impl FromStr for Tolerance {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let (number, extra_places) =
            text.strip_suffix('%').map_or((text, 0), |percent| (percent, 2));
        let number: Decimal = number.parse().map_err(|_| {
            Error::new("expected a share such as 0.005 or 0.5%").or_hint(decimal_comma_hint(text))
        })?;
        let share = Decimal::new(number.scaled(number.places()), number.places() + extra_places);
        Ok(Self { share, is_percentage: extra_places > 0 })
    }
}

impl Tolerance {
    /// The share as a numerator and a denominator.
    fn fraction(&self) -> (BigUint, BigUint) {
        let places = self.share.places();
        (self.share.scaled(places), Decimal::power_of_ten(places))
    }

    /// Whether new <= old * (1 + tolerance).
    pub fn allows(&self, old: Disparity, new: Disparity) -> bool {
        let (numerator, denominator) = self.fraction();
        let cross = |a: Disparity, b: Disparity| BigUint::from(a.max_voters()) * b.min_voters();
        new.is_finite()
            && cross(new, old) * &denominator <= cross(old, new) * (denominator + numerator)
    }

    /// A bare number of a half or more was likely meant as a percentage.
    pub fn warning(&self) -> Option<String> {
        let (numerator, denominator) = self.fraction();
        let percent = Decimal::new(&numerator * 100u32, self.share.places());
        (!self.is_percentage && numerator * 2u32 >= denominator).then(|| {
            format!("--tolerance {0} means {percent}%; write {0}% if you meant that", self.share)
        })
    }
}
