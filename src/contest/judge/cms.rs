//! CMS: `IN ANS OUT`, the answer before the output. The share goes to standard output.

use super::call::{Call, Reply};
use crate::support::error::Result;

pub fn answer(call: &Call) -> Result<Reply> {
    // The BatchAndOutput task type adds a fourth argument.
    let ([input, answer, output] | [input, answer, output, _]) = &call.arguments[..] else {
        return Err(call.usage("IN ANS OUT"));
    };
    let scored = call.score(input, output, Some(answer))?;
    Ok(Reply { exit_code: 0, stdout: scored.fraction() + "\n", stderr: scored.message + "\n" })
}
