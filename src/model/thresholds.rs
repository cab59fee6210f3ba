//! The thresholds X and Y, which turn a disparity into points.

use std::fmt;

use num_bigint::BigUint;

use super::Decimal;
use crate::support::error::{Error, Result};

/// The two disparities between which the points fall from 20 to 0, held as exact decimals.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Thresholds {
    x: Decimal,
    y: Decimal,
}

impl Thresholds {
    /// Reads X and Y from decimal text such as `"1.02"`.
    ///
    /// # Errors
    ///
    /// If either is no decimal number, or unless 1 <= X < Y.
    pub fn new(x: &str, y: &str) -> Result<Self> {
        let thresholds = Self { x: x.parse()?, y: y.parse()? };
        let places = thresholds.places();
        let (x, y) = thresholds.scaled(places);
        if x < Decimal::power_of_ten(places) || x >= y {
            let cause = format!("found {thresholds}, expected thresholds with 1 <= X < Y");
            return Err(Error::new(cause));
        }
        Ok(thresholds)
    }

    pub(crate) fn x(&self) -> &Decimal {
        &self.x
    }

    pub(crate) fn y(&self) -> &Decimal {
        &self.y
    }

    /// The decimal places that hold both exactly.
    pub(crate) fn places(&self) -> u32 {
        self.x.places().max(self.y.places())
    }

    pub(crate) fn scaled(&self, places: u32) -> (BigUint, BigUint) {
        (self.x.scaled(places), self.y.scaled(places))
    }
}

impl fmt::Display for Thresholds {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "X = {}, Y = {}", self.x, self.y)
    }
}
