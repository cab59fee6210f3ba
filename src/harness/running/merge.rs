//! Putting the shards of a run together again.

use std::collections::BTreeMap;
use std::path::PathBuf;

use super::saved_run::Run;
use super::setup::Setup;
use crate::suite::natural_order;
use crate::support::error::{Error, Result};
use crate::support::text::{listed, printable, quoted};

/// The whole run, and warnings about shards that were made in different ways.
pub fn merge(paths: &[PathBuf]) -> Result<(Run, Vec<String>)> {
    let mut shards: Vec<_> = paths.iter().map(|path| Run::load(path)).collect::<Result<_>>()?;
    require_whole(paths, &shards)?;
    let warnings = differences(paths, &shards);
    let old: Vec<_> = shards.iter_mut().filter_map(|run| Some(*run.against.take()?)).collect();
    let against = (!old.is_empty()).then(|| joined(old)).transpose()?.map(Box::new);
    Ok((Run { against, ..joined(shards)? }, warnings))
}

/// Every shard must be there, once and complete.
fn require_whole(paths: &[PathBuf], shards: &[Run]) -> Result<()> {
    let mut paths_of_shard: BTreeMap<usize, Vec<&PathBuf>> = BTreeMap::new();
    let (mut division, mut shuffling, first) = (None, None, paths[0].display());
    for (path, run) in paths.iter().zip(shards) {
        let refusal = |cause: &str| Err(Error::new(cause).in_file(path));
        let Some(record) = run.shard.as_ref().filter(|record| record.shard.is_valid()) else {
            return refusal("this run is no shard: it was made without --shard I/N");
        };
        if run.interrupted {
            return refusal("this shard was interrupted; run it again");
        }
        let own = (record.shard.count, &record.suite);
        if *division.get_or_insert(own) != own {
            return refusal(&format!(
                "this shard divides other cases than {first}, or into another number of shards"
            ));
        }
        if run.against.is_some() != shards[0].against.is_some() {
            return refusal(&format!("of this shard and {first}, only one was run with --against"));
        }
        if let Some(own) = run.shuffling()
            && let (other, other_path) = *shuffling.get_or_insert((own, path))
            && own != other
        {
            return refusal(&format!(
                "this shard was run {own}, and {} {other}",
                other_path.display()
            ));
        }
        paths_of_shard.entry(record.shard.index).or_default().push(path);
    }

    let count = division.map_or(0, |(count, _)| count);
    let missing = (1..=count).filter(|index| !paths_of_shard.contains_key(index));
    let missing = listed(missing.map(|index| format!("{index}/{count}")));
    let doubled =
        paths_of_shard.iter().filter(|(_, paths)| paths.len() > 1).map(|(index, paths)| {
            format!(
                "shard {index}/{count} is doubled: {}",
                listed(paths.iter().map(|path| path.display()))
            )
        });
    let faults: Vec<_> = (!missing.is_empty())
        .then(|| format!("missing shards: {missing}"))
        .into_iter()
        .chain(doubled)
        .collect();
    if faults.is_empty() { Ok(()) } else { Err(Error::new(faults.join("; "))) }
}

/// For each thing that the shards should agree on, the first two that do not.
fn differences(paths: &[PathBuf], shards: &[Run]) -> Vec<String> {
    type Describe = fn(&Run) -> Option<String>;
    let aspects: [(&str, Describe); 5] = [
        ("commands", |run| run.setup.command_line()),
        ("old commands", |run| run.against.as_ref()?.setup.command_line()),
        ("limits", |run| Some(run.setup.limits?.to_string())),
        ("repeats", |run| (!run.cases.is_empty()).then(|| format!("--repeat {}", run.repeats()))),
        ("seeds", |run| Some(format!("--seed {}", run.setup.first_seed()))),
    ];
    let warning = |(aspect, describe): (&str, Describe)| {
        let mut known = paths
            .iter()
            .zip(shards)
            .filter_map(|(path, run)| Some((printable(&path.to_string_lossy()), describe(run)?)));
        let (first_file, first) = known.next()?;
        let (other_file, other) = known.find(|(_, other)| *other != first)?;
        Some(format!(
            "the shards have different {aspect}\n  {first_file}: {first}\n  {other_file}: {other}"
        ))
    };
    aspects.into_iter().filter_map(warning).collect()
}

fn joined(shards: Vec<Run>) -> Result<Run> {
    let setups = || shards.iter().map(|run| &run.setup);
    let setup = Setup {
        date: setups().filter_map(|setup| setup.date.clone()).min(),
        label: setups().find_map(|setup| setup.label.clone()),
        ..shards[0].setup.clone()
    };
    let mut cases: Vec<_> = shards.into_iter().flat_map(|run| run.cases).collect();
    cases.sort_by(|a, b| natural_order(&a.result.name, &b.result.name));
    match cases.array_windows().find(|[a, b]| a.result.name == b.result.name) {
        Some([twice, _]) => {
            Err(Error::new(format!("case {} is in two shards", quoted(&twice.result.name))))
        }
        None => Ok(Run::new(cases, setup)),
    }
}
