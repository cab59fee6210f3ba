//! Commands that fail again as a run did. They save no result, and hold every argument, so that
//! `disparity.toml` is not read for them.

use std::collections::HashMap;
use std::ffi::OsString;
use std::fmt::Display;
use std::path::Path;

use super::Args;
use crate::formats::instance::ReadOptions;
use crate::formats::plan::Numbering;
use crate::harness::running::saved_run::Run;
use crate::harness::running::setup::DEFAULT_SEED;
use crate::harness::running::shell::Shell;
use crate::suite::CaseFile;

/// The quoted words of a `disparity run`, up to the solver's.
struct CommandLine(Vec<String>);

impl CommandLine {
    fn new(suite: &Path, args: &Args) -> Self {
        let ReadOptions { districts, voters_field, id_field, district_field, round_voters, .. } =
            args.plan.graph.read_options();
        Self(vec!["disparity run".into(), Shell::NATIVE.quote(&not_a_flag(suite))])
            .flag("--districts", districts)
            .flag("--voters-field", voters_field)
            .flag("--id-field", id_field)
            .flag("--district-field", district_field)
            .switch("--round-voters", round_voters == Some(true))
            .switch("--zero-based", args.plan.numbering() == Numbering::FromZero)
            .switch("--shuffle", args.shuffle)
    }

    fn switch(mut self, name: &str, is_on: bool) -> Self {
        self.0.extend(is_on.then(|| name.into()));
        self
    }

    /// Once for each value.
    fn flag(mut self, name: &str, values: impl IntoIterator<Item = impl Display>) -> Self {
        self.0.extend(values.into_iter().map(|value| {
            let value = value.to_string();
            let joiner = if value.starts_with('-') { '=' } else { ' ' };
            format!("{name}{joiner}{}", Shell::NATIVE.quote(&value))
        }));
        self
    }

    fn with_solver(mut self, args: &Args, command: &[OsString]) -> String {
        let words = args.solver.words_with(command);
        self.0.extend(words.iter().map(|word| Shell::NATIVE.quote(word)));
        self.0.join(" ")
    }
}

fn not_a_flag(path: &Path) -> String {
    let path = path.to_string_lossy();
    if path.starts_with('-') { format!("./{path}") } else { path.into() }
}

impl Args {
    /// Gives each failed case, of both solvers, a line that runs its failed repeat alone. `commit` is
    /// the old solver's, if it is one.
    pub(super) fn add_reproduce_lines(
        &self,
        run: &mut Run,
        cases: &[CaseFile],
        commit: Option<&str>,
    ) {
        let paths: HashMap<_, _> = cases.iter().map(|case| (&case.name, &case.path)).collect();
        let add = |run: &mut Run, command: &[OsString], commit: Option<&str>| {
            for entry in run.cases.iter_mut().filter(|entry| !entry.result.is_ok()) {
                let seed = entry.failed_seed(&run.setup);
                entry.reproduce = paths.get(&entry.result.name).map(|path| {
                    CommandLine::new(path, self)
                        .flag("--seed", (seed != DEFAULT_SEED).then_some(seed))
                        .flag("--against-commit", commit)
                        .with_solver(self, command)
                });
            }
        };
        add(run, &self.solver.command, None);
        let old_command = self.against.as_ref().map_or(&self.solver.command, |old| &old.words);
        run.against.iter_mut().for_each(|old| add(old, old_command, commit));
    }

    /// A line that makes the same comparison again.
    pub(super) fn reproduce_comparison(&self, commit: Option<&str>) -> String {
        let line = CommandLine::new(&self.suite, self)
            .flag("--filter", &self.filter)
            .flag("--shard", self.shard.map(|shard| format!("{}/{}", shard.index, shard.count)))
            .flag("--repeat", (self.repeat > 1).then_some(self.repeat))
            .flag("--seed", self.seed)
            .flag("--jobs", self.jobs)
            .flag("--baseline", self.reports.baseline.as_deref().map(Path::display))
            .flag("--against", self.against.as_ref().map(|old| &old.line))
            .flag("--against-commit", commit);
        let gate = self.reports.gate.given();
        gate.fold(line, |line, (name, value)| line.flag(name, [value]))
            .with_solver(self, &self.solver.command)
    }
}
