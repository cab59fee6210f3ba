//! testlib, as Polygon, Hydro, LemonLime and DMOJ read it: `IN OUT ANS [REPORT [-appes]]`.

use maud::html;

use super::call::{Call, Reply, Ruling, harmless};
use crate::check::Fault;
use crate::error::Result;
use crate::formats::files;
use crate::score::FULL_POINTS;

pub const FAILURE: u8 = 3;

struct Finding {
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
    let ruling = call.rule(input, output, Some(answer));
    let Finding { exit_code, word, xml_outcome, score, message } =
        finding(&ruling, call.wants_whole_points);
    let text = score.as_ref().map_or(message.clone(), |score| format!("{score} {message}"));

    if let Some(report) = call.arguments.get(3) {
        files::require_no_input(report, &call.arguments[..3])?;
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
    if let (Ok(Ruling { points, .. }), Some(_)) = (&ruling, score) {
        // Hydro and LemonLime read the first line; DMOJ's two checker types want one of these each.
        stderr += &format!("points {points}\npartial {points}/{FULL_POINTS}\n");
    }
    // DMOJ shows the contestant standard output, and a failure may quote the secret input.
    let stdout = if ruling.is_ok() { message + "\n" } else { String::new() };
    Ok(Reply { exit_code, stdout, stderr })
}

fn finding(ruling: &Result<Ruling>, wants_whole_points: bool) -> Finding {
    let (exit_code, word, xml_outcome) = match ruling {
        Err(_) => (FAILURE, "FAIL", "fail"),
        Ok(Ruling { fault: Some(Fault::Malformed), .. }) => {
            (2, "wrong output format", "presentation-error")
        }
        // Not "points 0", which DMOJ would count as passed.
        Ok(Ruling { points: 0, .. }) => (1, "wrong answer", "wrong-answer"),
        Ok(Ruling { points: FULL_POINTS, .. }) => (0, "ok", "accepted"),
        Ok(_) => (7, "points", "points"),
    };
    let score = |ruling: &Ruling| {
        if wants_whole_points { ruling.points.to_string() } else { ruling.fraction() }
    };
    let partial = ruling.as_ref().ok().filter(|ruling| (1..FULL_POINTS).contains(&ruling.points));
    let message = ruling
        .as_ref()
        .map_or_else(|error| harmless(&error.one_line()), |ruling| ruling.message.clone());
    Finding { exit_code, word, xml_outcome, score: partial.map(score), message }
}
