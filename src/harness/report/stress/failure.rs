//! What went wrong on an instance.

use crate::check::check_output;
use crate::formats::contest::write_instance;
use crate::harness::stress::{Failure, Finding, Need, Quantity, Repeats, Shrunk};
use crate::model::Instance;
use crate::support::message::{Message, for_command};
use crate::support::text::listed;

const MAX_LINES_SHOWN: usize = 24;
const MAX_WIDTH_SHOWN: usize = 100;

pub fn flaky(Finding { failure, repeats, .. }: &Finding, jobs: usize) -> String {
    let how_often = how_often(*repeats);
    let shared_file = "the jobs share the working folder; if the solver works through a file of a \
                       fixed name, use --jobs 1";
    let message = Message::from(format!(
        "flaky: the solver {how_often} on this instance, so it is kept as it is, not shrunk"
    ))
    .or_hint((jobs > 1).then_some(shared_file))
    .with_hint("look for a seed from the clock, uninitialised memory, a race or a near time limit");
    format!("{}\n\n{}", message.paragraph(for_command), explanation(failure))
}

pub fn shrunk(Shrunk { failure, needs, repeats, .. }: &Shrunk) -> String {
    let mut text = explanation(failure);
    if !needs.is_empty() {
        text += "\nWhat shrinking could not give up:\n";
        text.extend(
            needs.iter().map(|need| format!("  needs {}\n", needed(need, &failure.instance))),
        );
    }
    if repeats.is_flaky() {
        text += &format!(
            "\nThe solver {} on this instance, but every time on the one it was shrunk from.\n",
            how_often(*repeats)
        );
    }
    text
}

fn how_often(Repeats { runs, failures }: Repeats) -> String {
    format!("failed in {failures} of {runs} runs")
}

fn needed(need: &Need, instance: &Instance) -> String {
    let districts = |count: usize| match instance.provinces() - count {
        0 => format!("{count}, which is N"),
        1 => format!("{count}, which is N - 1"),
        _ => count.to_string(),
    };
    match *need {
        Need::AtLeast(quantity, least) => match quantity {
            Quantity::Provinces => format!("N >= {least}"),
            Quantity::Districts => format!("K >= {}", districts(least)),
            Quantity::Height => format!("H >= {least}"),
            Quantity::Width => format!("W >= {least}"),
            Quantity::Blocks => format!("H x W >= {least}"),
            Quantity::Borders => format!("borders between provinces >= {least}"),
            Quantity::Degree => format!("neighbours of one province >= {least}"),
            Quantity::Area => format!("blocks of one province >= {least}"),
            Quantity::MaxVoters => format!("voters of one province >= {least}"),
            Quantity::TotalVoters => format!("total voters >= {least}"),
        },
        Need::DistrictsAtMost(most) => format!("K <= {most}"),
        Need::DistrictsExactly(count) => format!("K = {}", districts(count)),
        Need::EqualVoters => "equal voters".into(),
        Need::Layout(ref passing) => format!(
            "this layout or numbering; with the same sizes, these families pass: {}",
            listed(passing.iter().map(|family| family.name()))
        ),
    }
}

fn explanation(Failure { instance, attempt, better }: &Failure) -> String {
    let case = &attempt.entry.result;
    let mut text = match (better, check_output(instance, &attempt.output)) {
        (Some((_, best)), _) => {
            format!(
                "not optimal: {}, but a plan has D = {best} ({} / {})\n",
                case.record.message.line(for_command),
                best.max_voters(),
                best.min_voters()
            )
        }
        (None, Err(invalid)) if case.record.fault.is_some() => {
            format!("invalid: {}\n", invalid.message().paragraph(for_command))
        }
        _ => format!("{}: {}\n", case.verdict, case.record.message.line(for_command)),
    };
    text.extend(attempt.entry.stderr.iter().map(|line| format!("  | {line}\n")));
    text += &format!("\nOn {}", instance.sizes());
    let input = write_instance(instance).unwrap_or_default();
    if input.lines().count() > MAX_LINES_SHOWN
        || input.lines().any(|line| line.len() > MAX_WIDTH_SHOWN)
    {
        return text + ".\n";
    }
    text + ":\n" + &input.lines().map(|line| format!("  {line}\n")).collect::<String>()
}
