//! What `export` put into a package.

use crate::judge::kattis_package::PackedCase;
use crate::report::rows::Rows;
use crate::report::table::page;
use crate::score::{FULL_POINTS, Origin, Scale};
use crate::text::{listed, printable};

pub fn package(cases: &[PackedCase]) -> String {
    let rows = Rows::default()
        .words("case", cases.iter().map(|case| &case.name))
        .numbers("X", cases.iter().map(|case| Some(case.scale.thresholds.x())))
        .numbers("Y", cases.iter().map(|case| Some(case.scale.thresholds.y())))
        .words("thresholds from", cases.iter().map(|case| case.scale.origin.describe()))
        .numbers("answer's points", cases.iter().map(|case| Some(case.points)));
    page(&rows, std::iter::empty(), &[])
}

pub fn package_warnings(cases: &[PackedCase]) -> Vec<String> {
    let warning = |applies: fn(&PackedCase) -> bool, text: &str| {
        let names = cases.iter().filter(|case| applies(case)).map(|case| printable(&case.name));
        cases.iter().any(applies).then(|| format!("warning: {}: {text}", listed(names)))
    };
    let warnings = [
        warning(
            |case| case.scale.origin == Origin::OfficialTable,
            "the thresholds are from the official table, which goes by a file's name alone; for \
             an instance of your own, run `disparity calibrate`",
        ),
        warning(|case| case.scale.y_is_assumed, Scale::ASSUMPTION),
        warning(
            |case| case.points < FULL_POINTS,
            "the answer earns less than full points; `disparity calibrate --plans DIR` keeps \
             plans that reach the X it chooses, and --plans DIR packs them",
        ),
    ];
    warnings.into_iter().flatten().collect()
}
