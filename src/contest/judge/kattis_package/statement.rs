//! The statement as LaTeX. Kattis adds the sample and the time limit itself.

use super::PackedCase;
use crate::contest::handout::statement::{MAP_FORMAT, PLAN_FORMAT, SCORING, TASK, TITLE};

const LIMITS: &str = r"The limits are $1 ≤ H, W ≤ 200$ and $1 ≤ K ≤ N ≤ 10\,000$. A province has from $1$ to $100\,000$ voters.";
const SYMBOLS: [(&str, &str); 4] = [("≤", r"\le"), ("×", r"\times"), ("−", "-"), ("²", "^2")];

pub fn latex(cases: &[PackedCase]) -> String {
    let item = |(number, case): (usize, &PackedCase)| {
        let thresholds = &case.thresholds.values;
        format!("\\item Group {number}: $X = {}$, $Y = {}$\n", thresholds.x(), thresholds.y())
    };
    let items: String = (1..).zip(cases).map(item).collect();
    let parts: [&[&str]; 9] = [
        &[&format!("\\problemname{{{TITLE}}}")],
        TASK,
        &[r"\section*{Input}"],
        MAP_FORMAT,
        &[LIMITS, r"\section*{Output}"],
        PLAN_FORMAT,
        &[r"\section*{Scoring}"],
        SCORING,
        &[
            "Each test group is one case.",
            &format!("\\begin{{itemize}}\n{items}\\end{{itemize}}\n"),
        ],
    ];
    let text = parts.concat().join("\n\n");
    SYMBOLS.iter().fold(text, |text, (symbol, command)| text.replace(symbol, command))
}
