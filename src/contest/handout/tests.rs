use std::path::Path;

use proptest::option;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::Handout;
use super::statement::SAMPLE;
use crate::model::{Disparity, Thresholds};
use crate::score::{CaseThresholds, ThresholdSource, official_thresholds, points};
use crate::suite::{CaseFile, Overrides, open_suite};

const OFFICIAL: &str = "0[1-5]";

fn thresholds() -> impl Strategy<Value = (String, String)> {
    (r"1\.[0-9]{1,25}", r"[2-3]\.[0-9]{1,25}")
}

/// `--case`, or `--x` and `--y`.
fn flags() -> impl Strategy<Value = CaseThresholds> {
    let typed = |(x, y): (String, String)| {
        CaseThresholds::new(Thresholds::new(&x, &y).unwrap(), ThresholdSource::Flags)
    };
    prop_oneof![
        OFFICIAL.prop_map(|case| official_thresholds(&case).unwrap()),
        thresholds().prop_map(typed)
    ]
}

fn open(files: &[(String, Vec<u8>)], folder: &Path, overrides: &Overrides) -> Vec<CaseFile> {
    files.iter().for_each(|(name, bytes)| std::fs::write(folder.join(name), bytes).unwrap());
    open_suite(folder, overrides).unwrap()
}

/// What the case gives for each D from 1 to 4, in steps of a hundredth.
fn all_points(case: &CaseFile) -> Option<Vec<u32>> {
    let thresholds = case.load().unwrap().thresholds?.values;
    Some((100..=400).map(|most| points(Disparity::new(most, 100), &thresholds)).collect())
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        cases: 128,
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn the_copy_gives_the_points_of_the_suite(
        name in prop_oneof![OFFICIAL, "[a-c][ .é][0-9]"],
        flags in option::of(flags()),
        own_keys in option::of(thresholds()),
        defaults in option::of(thresholds()),
        last_line in option::of(thresholds()),
    ) {
        let table = |title: &str, keys: Option<(String, String)>| {
            keys.map_or(String::new(), |(x, y)| format!("[{title}]\nx = {x}\ny = '{y}'\n"))
        };
        let settings = table("defaults", defaults) + &table(&format!("cases.'{name}'"), own_keys);
        let instance = last_line.map_or(SAMPLE.into(), |(x, y)| format!("{SAMPLE}{x} {y}\n"));
        let files = [(format!("{name}.txt"), instance.into()), ("suite.toml".into(), settings.into())];
        let [ours, theirs] = [(); 2].map(|()| tempfile::tempdir().unwrap());

        let suite = open(&files, ours.path(), &Overrides { thresholds: flags, ..Overrides::default() });
        let copy = open(&Handout::new(&suite).unwrap().files, theirs.path(), &Overrides::default());
        prop_assert_eq!(all_points(&copy[0]), all_points(&suite[0]));
    }
}
