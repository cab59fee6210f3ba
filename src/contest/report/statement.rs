//! The statement for students, as a page that also prints well.

use maud::{Markup, PreEscaped, html};

use crate::contest::handout::statement::{
    MAP_FORMAT, PLAN_FORMAT, SAMPLE, SAMPLE_THRESHOLDS, SCORING, TASK, TITLE,
};
use crate::contest::handout::{Handout, HandoutCase};
use crate::formats::instance::Format;
use crate::report::html;
use crate::score::FULL_POINTS;
use crate::suite::plan_name;
use crate::support::text::{counted, printable};

pub const STYLE: &str = include_str!("statement.css");

const SAMPLE_METIS: &str = "4 5 010\n3 2 3 4\n5 1 3\n7 1 2 4\n10 1 3\n";
const SAMPLE_PLAN: &str = "1\n2\n1\n3\n";

pub fn page(handout: &Handout) -> String {
    html::page(
        TITLE,
        concat!("body { max-width: 46rem; }\n", include_str!("statement.css")),
        &body(handout),
    )
}

pub fn body(Handout { cases, .. }: &Handout) -> Markup {
    let has = |format| cases.iter().any(|case| case.format == format);
    let is_mixed = cases.iter().any(|case| case.format != cases[0].format);
    html! { div.statement {
        (paragraphs(TASK))
        h2 { "Input" }
        p { "The suite has " (counted(cases.len(), "case")) ". Each is one file, listed under “Cases” below." }
        @for (format, title, text) in [
            (Format::Contest, "Maps", paragraphs(MAP_FORMAT)),
            (Format::Metis, "Graphs in .graph or .metis files", metis_format()),
            (Format::NetworkX, "Graphs in .json files", json_format(cases)),
        ] {
            @if has(format) { @if is_mixed { h3 { (title) } } (text) }
        }
        h2 { "Output" }
        (paragraphs(PLAN_FORMAT))
        h2 { "Scoring" }
        (paragraphs(SCORING))
        @if has(Format::Metis) || has(Format::NetworkX) {
            p { "A plan in which a district has no voters earns nothing." }
        }
        (example(has(Format::Contest), has(Format::Metis)))
        h2 { "What to hand in" }
        p {
            "Hand in one plain text file for each case, with that case’s plan in it. Name it after the case, \
             as in the last column below. You may put the files together into one zip. Leave older versions \
             out: if a case has two different plans, it may earn nothing."
        }
        h2 { "Cases" }
        (table(cases))
    } }
}

/// The task and the example, for a reader who has no suite yet.
pub fn opening() -> Markup {
    html! { div.statement {
        (paragraphs(TASK))
        (paragraphs(SCORING))
        (example(true, false))
        (paragraphs(&[
            "The input’s first line says that the map has $2$ rows of $3$ blocks, $N = 4$ provinces \
             and $K = 3$ districts. The next two lines give each block’s province, and the last four \
             the voters of provinces 1 to 4. The output gives each province’s district.",
        ]))
    } }
}

fn paragraphs(texts: &[&str]) -> Markup {
    html! { @for text in texts { p { (with_formulas(text)) } } }
}

fn with_formulas(text: &str) -> Markup {
    html! { @for (index, part) in text.split('$').enumerate() {
        @if index % 2 == 0 { (part) } @else {
            span.formula { @for c in part.chars() { @if c.is_alphabetic() { var { (c) } } @else { (c) } } }
        }
    } }
}

fn metis_format() -> Markup {
    paragraphs(&[
        "The file is a graph in the METIS format. Its first line holds $N$, the number of pairs of \
         neighbours, and the code 010. Then comes a line for each province, from $1$ to $N$. It \
         holds the province’s voters, and then the numbers of its neighbours. The table of cases \
         gives $K$.",
    ])
}

fn json_format(cases: &[HandoutCase]) -> Markup {
    html! {
        p {
            "The file is a graph in the JSON format of NetworkX. Its list " code { "nodes" }
            " holds the provinces in order, each with an " code { "id" } ". The neighbours are given by their ids: in "
            code { "adjacency" } " as a list for each province, or in " code { "links" } " or " code { "edges" } " as pairs. "
            (with_formulas("The table of cases gives $K$, and the field of a node that holds its voters."))
            @if cases.iter().any(HandoutCase::rounds_voters) {
                " Voters that are fractions are rounded to the nearest whole number, and halves go up."
            }
        }
    }
}

fn example(shows_map: bool, shows_metis: bool) -> Markup {
    let [x, y] = SAMPLE_THRESHOLDS;
    let files = [
        (shows_map, "Input", SAMPLE),
        (shows_metis, "Input as METIS", SAMPLE_METIS),
        (true, "Output", SAMPLE_PLAN),
    ];
    html! { section.example {
        h2 { "Example" }
        div.sample {
            @for (is_shown, title, text) in files { @if is_shown { div { b { (title) } pre { (text) } } } }
            (PreEscaped(include_str!("statement.svg")))
        }
        (paragraphs(&[
            "Here $K = 3$. Provinces 1 and 3 make district 1, with $3 + 7 = 10$ voters. District 2 has \
             $5$ voters, and district 3 has $10$. So $D = 10 / 5 = 2$.",
            &format!(
                "With $X = {x}$ and $Y = {y}$, the formula gives $20 × (1 / 1.5)² ≈ 8.9$, so the plan earns $8$ points. \
                 Provinces 2 and 4 alone could not make a district, because they are not neighbours."
            ),
        ]))
    } }
}

fn table(cases: &[HandoutCase]) -> Markup {
    let voters_field = |case: &HandoutCase| {
        case.read.voters_field.as_deref().filter(|_| case.format == Format::NetworkX).map(printable)
    };
    let has_fields = cases.iter().any(|case| voters_field(case).is_some());
    let scored = cases.iter().filter(|case| case.thresholds.is_some()).count();
    html! {
        div.cases { table {
            thead { tr {
                th { "Input" }
                @if has_fields { th { "Voters in" } }
                @for symbol in ["N", "K", "X", "Y"] { th.number { var { (symbol) } } }
                th { "Your file" }
            } }
            tbody { @for case in cases { tr {
                td { code { (printable(&case.file_name)) } }
                @if has_fields { td { code { (voters_field(case).unwrap_or_default()) } } }
                td.number { (case.provinces) }
                td.number { (case.districts) }
                @match &case.thresholds {
                    Some(thresholds) => { td.number { (thresholds.values.x()) } td.number { (thresholds.values.y()) } }
                    None => td.number colspan="2" { "no points" },
                }
                td { code { (printable(&plan_name(&case.name))) } }
            } } }
        } }
        @if scored > 0 { p { "The highest score is " (scored * FULL_POINTS as usize) " points." } }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{ReadOptions, Thresholds, check_output, points, read_instance};

    #[test]
    fn the_example_is_worked_rightly_in_both_formats() {
        let options = ReadOptions { districts: Some(3), ..ReadOptions::default() };
        let [map, graph] =
            [SAMPLE, SAMPLE_METIS].map(|text| read_instance(text.as_bytes(), &options).unwrap());
        assert_eq!((map.graph(), map.voters()), (graph.graph(), graph.voters()));
        let disparity = check_output(&map, SAMPLE_PLAN.as_bytes()).unwrap();
        let [x, y] = SAMPLE_THRESHOLDS;
        assert_eq!((disparity.max_voters(), disparity.min_voters()), (10, 5));
        assert_eq!(points(disparity, &Thresholds::new(x, y).unwrap()), 8);
    }
}
