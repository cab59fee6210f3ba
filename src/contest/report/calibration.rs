//! What `calibrate` chose, and why.

use std::collections::BTreeMap;

use crate::contest::calibrate::{Basis, Calibrated, FAIR_ITERATIONS, Reached, ThresholdChoice};
use crate::model::Disparity;
use crate::report::rows::Rows;
use crate::report::table::page;
use crate::score::{FULL_POINTS, ThresholdSource, points};
use crate::support::text::{listed, printable};

type Solver = fn(&Reached) -> Disparity;

const SOLVERS: [(&str, Solver); 3] = [
    ("best", |reached| reached.best),
    ("quick", |reached| reached.fair),
    ("baseline", |reached| reached.baseline),
];

pub fn calibration(cases: &[Calibrated]) -> String {
    let mut rows = Rows::default()
        .words("case", cases.iter().map(|case| &case.name))
        .numbers("X", cases.iter().map(|case| Some(case.thresholds()?.x())))
        .numbers("Y", cases.iter().map(|case| Some(case.thresholds()?.y())));
    for (name, solver) in SOLVERS {
        let cell = |case| {
            earned(case, solver)
                .map(|(found, points)| format!("{found} {:>4}", format!("({points})")))
        };
        rows = rows.numbers(&format!("{name} D"), cases.iter().map(cell));
    }
    let mut names_by_remark: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for case in cases {
        for remark in remarks(case).into_iter().enumerate() {
            if let (rank, Some(remark)) = remark {
                names_by_remark.entry((rank, remark)).or_default().push(printable(&case.name));
            }
        }
    }
    let notes =
        names_by_remark.iter().map(|((_, remark), names)| format!("{}: {remark}", listed(names)));
    page(&rows, notes, &summary(cases))
}

fn earned(case: &Calibrated, solver: Solver) -> Option<(Disparity, u32)> {
    let found = solver(case.reached.as_ref()?);
    Some((found, case.thresholds().map_or(0, |thresholds| points(found, thresholds))))
}

/// On Y, on the best plan, and on the thresholds that the case had.
fn remarks(case: &Calibrated) -> [Option<String>; 3] {
    let is_optimal = case.reached.as_ref().is_some_and(|reached| reached.is_optimal);
    let is_perfect = case.reached.as_ref().is_some_and(|it| it.best == Disparity::new(1, 1));
    match &case.decision {
        ThresholdChoice::NoFinitePlan => {
            let remark = "no thresholds: every plan found has a district without voters";
            [None, None, Some(remark.into())]
        }
        ThresholdChoice::Kept(thresholds) => {
            let source = thresholds.origin.describe();
            [
                None,
                None,
                Some(format!("kept the thresholds from {source}; --replace chooses new ones")),
            ]
        }
        ThresholdChoice::Chosen { basis, replaces, .. } => {
            let on_y = match basis {
                Basis::Fair => "Y gives the quick search about half the points",
                Basis::Baseline => "Y is set by the baseline, which earns no point",
                Basis::Nothing if is_optimal => "the baseline is already optimal; Y is about 1.5 X",
                Basis::Nothing => "the simple solvers give nothing to go by; Y is about 1.5 X",
            };
            let on_x = match (is_perfect, is_optimal && *basis != Basis::Nothing) {
                (true, _) => Some("a plan has D = 1, so full points take perfect balance"),
                (_, true) => Some("the best plan is proved optimal"),
                _ => None,
            };
            let on_old = replaces.as_ref().map(|old| match old.origin {
                ThresholdSource::OfficialTable => {
                    "replaced the official thresholds, which go by a file's name alone".into()
                }
                _ => format!("replaced {old}"),
            });
            [Some(on_y.into()), on_x.map(Into::into), on_old]
        }
    }
}

fn summary(cases: &[Calibrated]) -> Vec<String> {
    let chosen = cases.iter().filter(|case| case.is_chosen());
    let most = chosen.clone().count() * FULL_POINTS as usize;
    if most == 0 {
        return Vec::new();
    }
    let [best, fair, baseline] = SOLVERS.map(|(_, solver)| {
        chosen.clone().filter_map(|case| earned(case, solver)).map(|earned| earned.1).sum::<u32>()
    });
    vec![
        "X is the best D, rounded up. Points are in brackets. On the new thresholds:".into(),
        format!("  the best plans earn {best} of {most} points"),
        format!("  the quick search (solve --iterations {FAIR_ITERATIONS}) earns {fair}"),
        format!("  the baseline (solve --method baseline) earns {baseline}"),
    ]
}
