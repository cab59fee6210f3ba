//! What `export` put into a package or a handout.

use crate::contest::handout::HandoutCase;
use crate::contest::judge::kattis_package::PackedCase;
use crate::report::rows::Rows;
use crate::report::table::page;
use crate::score::{CaseThresholds, FULL_POINTS, ThresholdSource};
use crate::support::text::{counted, listed, printable};

pub fn package(cases: &[PackedCase], seconds: u64) -> String {
    let rows = Rows::default()
        .words("case", cases.iter().map(|case| &case.name))
        .numbers("X", cases.iter().map(|case| Some(case.thresholds.values.x())))
        .numbers("Y", cases.iter().map(|case| Some(case.thresholds.values.y())))
        .words("thresholds from", cases.iter().map(|case| case.thresholds.origin.describe()))
        .numbers("answer's points", cases.iter().map(|case| Some(case.points)));
    page(
        &rows,
        std::iter::empty(),
        &[format!("Time limit: {} for each case", counted(seconds, "second"))],
    )
}

pub fn package_warnings(cases: &[PackedCase]) -> Vec<String> {
    let mut warnings =
        threshold_warnings(cases.iter().map(|case| (&*case.name, Some(&case.thresholds))));
    warnings.extend(warning(
        cases.iter().filter(|case| case.points < FULL_POINTS).map(|case| &*case.name),
        "the answer earns less than full points; `disparity calibrate --plans DIR` keeps plans \
         that reach the X it chooses, and --plans DIR packs them",
    ));
    warnings
}

pub fn handout_warnings(cases: &[HandoutCase]) -> Vec<String> {
    threshold_warnings(cases.iter().map(|case| (&*case.name, case.thresholds.as_ref())))
}

fn threshold_warnings<'a>(
    cases: impl Iterator<Item = (&'a str, Option<&'a CaseThresholds>)> + Clone,
) -> Vec<String> {
    let names = |applies: fn(Option<&CaseThresholds>) -> bool| {
        cases.clone().filter(move |&(_, thresholds)| applies(thresholds)).map(|(name, _)| name)
    };
    let warnings = [
        warning(
            names(|thresholds| thresholds.is_none()),
            "no thresholds, so no points; `disparity calibrate` chooses thresholds",
        ),
        warning(
            names(|thresholds| {
                thresholds
                    .is_some_and(|thresholds| thresholds.origin == ThresholdSource::OfficialTable)
            }),
            "the thresholds are from the official table, which goes by a file's name alone; for \
             an instance of your own, run `disparity calibrate`",
        ),
        warning(
            names(|thresholds| thresholds.is_some_and(|thresholds| thresholds.y_is_assumed)),
            CaseThresholds::ASSUMPTION,
        ),
    ];
    warnings.into_iter().flatten().collect()
}

fn warning<'a>(cases: impl Iterator<Item = &'a str>, text: &str) -> Option<String> {
    let names: Vec<_> = cases.map(printable).collect();
    (!names.is_empty()).then(|| format!("{}: {text}", listed(names)))
}
