//! What went wrong on a shrunk instance.

use crate::check::check_output;
use crate::formats::contest::write_instance;
use crate::stress::Failure;

const MOST_LINES_SHOWN: usize = 24;
const WIDEST_LINE_SHOWN: usize = 100;

pub fn explanation(Failure { instance, attempt, better }: &Failure) -> String {
    let case = &attempt.entry.case;
    let mut text = match (better, check_output(instance, &attempt.output)) {
        (Some((_, best)), _) => {
            format!(
                "not optimal: {}, but a plan has D = {best} ({} / {})\n",
                case.result.message,
                best.max_voters(),
                best.min_voters()
            )
        }
        (None, Err(invalid)) if case.result.fault.is_some() => format!("invalid: {invalid}\n"),
        _ => format!("{}: {}\n", case.verdict, case.result.message),
    };
    text.extend(attempt.entry.stderr.iter().map(|line| format!("  | {line}\n")));
    text += &format!("\nOn {}", instance.sizes());
    let input = write_instance(instance).unwrap_or_default();
    if input.lines().count() > MOST_LINES_SHOWN
        || input.lines().any(|line| line.len() > WIDEST_LINE_SHOWN)
    {
        return text + ".\n";
    }
    text + ":\n" + &input.lines().map(|line| format!("  {line}\n")).collect::<String>()
}
