//! The validators of the Kattis problem format. Both read standard input.

use std::path::Path;

use super::call::{Call, Reply, judge_safe};
use crate::formats::contest::strict::validate;
use crate::formats::files;
use crate::support::error::Result;
use crate::support::message::for_command;

const ACCEPTED: u8 = 42;
const REJECTED: u8 = 43;
pub const MESSAGE_FILE: &str = "judgemessage.txt";
pub const SCORE_FILE: &str = "score.txt";

/// `IN ANS FEEDBACK_DIR`. A valid plan is accepted even with no points.
pub fn validate_output(call: &Call) -> Result<Reply> {
    let [input, answer, feedback] = &call.arguments[..] else {
        return Err(call.usage("IN ANS FEEDBACK_DIR"));
    };
    let scored = call.score(input, Path::new("-"), Some(answer));
    let message = scored
        .as_ref()
        .map_or_else(|error| error.message().line(for_command), |scored| scored.message.clone());
    files::write_in_place(&feedback.join(MESSAGE_FILE), message + "\n")?;
    let scored = scored?;
    if scored.fault.is_some() {
        return Ok(Reply { exit_code: REJECTED, ..Reply::default() });
    }
    files::write_in_place(&feedback.join(SCORE_FILE), format!("{}\n", scored.points))?;
    Ok(Reply { exit_code: ACCEPTED, ..Reply::default() })
}

/// Holds an input to the contest's limits and its exact layout.
pub fn validate_input(call: &Call) -> Result<Reply> {
    if !call.arguments.is_empty() {
        return Err(call.usage("none: the input comes on standard input"));
    }
    Ok(match validate(&files::read(Path::new("-"))?, &call.read, true) {
        Ok(_) => Reply { exit_code: ACCEPTED, ..Reply::default() },
        Err(error) => Reply {
            exit_code: REJECTED,
            stderr: judge_safe(&error.message().line(for_command)) + "\n",
            ..Reply::default()
        },
    })
}
