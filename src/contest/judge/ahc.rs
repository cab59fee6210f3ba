//! The scorer of an AtCoder Heuristic Contest, as pahcer calls it: `IN OUT`, then `Score = N`.

use super::call::{Call, Reply, judge_safe};
use crate::formats::instance_file::load_instance;
use crate::model::Disparity;
use crate::support::error::{Error, Result};
use crate::support::message::for_command;

const PERFECT_SCORE: u128 = 1_000_000_000;

pub fn answer(call: &Call) -> Result<Reply> {
    let [input, output] = &call.arguments[..] else {
        return Err(call.usage("IN OUT"));
    };
    let instance = load_instance(input, &call.read)?;
    // Here a missing output is a mistake in the set-up.
    output.metadata().map_err(|error| Error::io("read it", error).in_file(output))?;
    let stdout = match call.check(&instance, output)? {
        Ok(balance) => format!("Score = {}\n", score(balance.disparity)),
        Err(invalid) => {
            format!("invalid: {}\nScore = 0\n", judge_safe(&invalid.summary().line(for_command)))
        }
    };
    Ok(Reply { stdout, ..Reply::default() })
}

/// round(10^9 / D), and at least 1, because 0 means a wrong answer.
fn score(disparity: Disparity) -> u128 {
    let (max, min) = (u128::from(disparity.max_voters()), u128::from(disparity.min_voters()));
    (2 * PERFECT_SCORE * min + max).checked_div(2 * max).unwrap_or(0).max(1)
}
