//! Lemon: `IN OUT ANS FULL_SCORE SCORE_FILE [MESSAGE_FILE]`.

use super::call::{Call, Reply};
use crate::formats::files;
use crate::score::FULL_POINTS;
use crate::support::error::{Error, Result};
use crate::support::text::quoted;

pub fn answer(call: &Call) -> Result<Reply> {
    let ([input, output, answer, full_score, score_file]
    | [input, output, answer, full_score, score_file, _]) = &call.arguments[..]
    else {
        return Err(call.usage("IN OUT ANS FULL_SCORE SCORE_FILE [MESSAGE_FILE]"));
    };
    let full_score = full_score.to_string_lossy();
    let not_a_score =
        |_| Error::new(format!("found {}, expected the full score", quoted(&full_score)));
    let full_score: u32 = full_score.parse().map_err(not_a_score)?;

    let scored = call.score(input, output, Some(answer))?;
    if let Some(message_file) = call.arguments.get(5) {
        files::write_in_place(message_file, scored.message + "\n")?;
    }
    let score = u64::from(full_score) * u64::from(scored.points) / u64::from(FULL_POINTS);
    files::write_in_place(score_file, format!("{score}\n"))?;
    Ok(Reply::default())
}
