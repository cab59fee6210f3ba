//! Exact decimal numbers, so that no threshold is rounded to a float.

use std::fmt;
use std::str::FromStr;

use num_bigint::BigUint;

use crate::support::error::Error;
use crate::support::text::{decimal_comma_hint, quoted};

const MAX_DIGITS: i64 = 60;

/// A non-negative decimal number, held exactly: `units / 10^places`, without trailing zeros.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Decimal {
    units: BigUint,
    places: u32,
}

impl Decimal {
    pub fn new(mut units: BigUint, mut places: u32) -> Self {
        while places > 0 && &units % 10u32 == BigUint::ZERO {
            units /= 10u32;
            places -= 1;
        }
        Self { units, places }
    }

    pub fn power_of_ten(exponent: u32) -> BigUint {
        BigUint::from(10u32).pow(exponent)
    }

    pub fn places(&self) -> u32 {
        self.places
    }

    /// The number times `10^places`, which must be at least [`Self::places`].
    pub fn scaled(&self, places: u32) -> BigUint {
        &self.units * Self::power_of_ten(places - self.places)
    }
}

impl FromStr for Decimal {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let refusal = || {
            let found = quoted(text);
            Error::new(format!("found {found}, expected a decimal number such as 1.02"))
                .or_hint(decimal_comma_hint(text))
        };
        let unsigned = text.trim().trim_start_matches('+');
        let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
        let exponent = i64::from(exponent.parse::<i8>().map_err(|_| refusal())?);
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let (before_point, places) =
            (whole.len() as i64 + exponent, fraction.len() as i64 - exponent);
        // Counted as it is written out, so that whatever is read can be read again.
        if before_point.max(1) + places.max(0) > MAX_DIGITS {
            return Err(refusal().with_hint(format!("at most {MAX_DIGITS} digits are read")));
        }
        let digits = [whole, fraction].concat();
        if !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(refusal());
        }
        let units: BigUint = digits.parse().map_err(|_| refusal())?;
        Ok(match u32::try_from(places) {
            Ok(places) => Self::new(units, places),
            Err(_) => Self::new(units * Self::power_of_ten(places.unsigned_abs() as u32), 0),
        })
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let places = self.places as usize;
        let digits = format!("{:0>width$}", self.units.to_string(), width = places + 1);
        match digits.split_at(digits.len() - places) {
            (whole, "") => out.write_str(whole),
            (whole, fraction) => write!(out, "{whole}.{fraction}"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spellings_of_one_number_agree() {
        for text in ["1.02", "+1.0200", "102e-2", "0.102E1"] {
            assert_eq!(text.parse::<Decimal>().unwrap().to_string(), "1.02");
        }
        assert_eq!("2e2".parse::<Decimal>().unwrap().to_string(), "200");
        assert_eq!(".05".parse::<Decimal>().unwrap().to_string(), "0.05");
    }

    #[test]
    fn an_exponent_counts_towards_the_digits() {
        for (longest, too_long) in [("1e59", "1e60"), ("1e-59", "1e-60")] {
            let number: Decimal = longest.parse().unwrap();
            assert_eq!(number.to_string().parse::<Decimal>().unwrap(), number);
            assert!(too_long.parse::<Decimal>().is_err());
        }
    }

    #[test]
    fn anything_else_is_refused() {
        for text in ["", ".", "-1", "1_0", "nan", "inf", "1.2.3", "1e999", "1,5"] {
            assert!(text.parse::<Decimal>().is_err(), "{text}");
        }
    }
}
