//! testlib, as Polygon, Hydro, LemonLime and DMOJ read it: `IN OUT ANS [REPORT [-appes]]`.

use maud::html;

use super::call::{Call, Reply, Scored, judge_safe};
use crate::check::Fault;
use crate::formats::files;
use crate::score::FULL_POINTS;
use crate::support::error::Result;
use crate::support::message::for_command;

pub const FAILURE: u8 = 3;

struct TestlibResult {
    exit_code: u8,
    word: &'static str,
    xml_outcome: &'static str,
    /// The number after `points`.
    score: Option<String>,
    message: String,
}

pub fn answer(call: &Call) -> Result<Reply> {
    let ([input, output, answer] | [input, output, answer, _]) = &call.arguments[..] else {
        return Err(call.usage("IN OUT ANS [REPORT [-appes]]"));
    };
    let scored = call.score(input, output, Some(answer));
    let TestlibResult { exit_code, word, xml_outcome, score, message } =
        testlib_result(&scored, call.wants_whole_points);
    let text = score.as_ref().map_or(message.clone(), |score| format!("{score} {message}"));

    if let Some(report) = call.arguments.get(3) {
        let element = html! { result outcome=(xml_outcome) points=[score] { (text) } };
        let xml =
            format!("<?xml version=\"1.0\" encoding=\"windows-1251\"?>{}\n", element.into_string());
        files::write_in_place(report, if call.wants_xml { xml } else { text })?;
        return Ok(Reply {
            exit_code,
            stderr: "See file to check exit message\n".into(),
            ..Reply::default()
        });
    }
    let mut stderr = format!("{word} {text}\n");
    if let (Ok(Scored { points, .. }), Some(_)) = (&scored, score) {
        // Hydro and LemonLime read the first line; DMOJ's two checker types want one of these each.
        stderr += &format!("points {points}\npartial {points}/{FULL_POINTS}\n");
    }
    // DMOJ shows the contestant standard output, and a failure may quote the secret input.
    let stdout = if scored.is_ok() { message + "\n" } else { String::new() };
    Ok(Reply { exit_code, stdout, stderr })
}

fn testlib_result(scored: &Result<Scored>, wants_whole_points: bool) -> TestlibResult {
    let (exit_code, word, xml_outcome) = match scored {
        Err(_) => (FAILURE, "FAIL", "fail"),
        Ok(Scored { fault: Some(Fault::Malformed), .. }) => {
            (2, "wrong output format", "presentation-error")
        }
        // Not "points 0", which DMOJ would count as passed.
        Ok(Scored { points: 0, .. }) => (1, "wrong answer", "wrong-answer"),
        Ok(Scored { points: FULL_POINTS, .. }) => (0, "ok", "accepted"),
        Ok(_) => (7, "points", "points"),
    };
    let score = |scored: &Scored| {
        if wants_whole_points { scored.points.to_string() } else { scored.fraction() }
    };
    let partial = scored.as_ref().ok().filter(|scored| (1..FULL_POINTS).contains(&scored.points));
    let message = scored.as_ref().map_or_else(
        |error| judge_safe(&error.message().line(for_command)),
        |scored| scored.message.clone(),
    );
    TestlibResult { exit_code, word, xml_outcome, score: partial.map(score), message }
}
