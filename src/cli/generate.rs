//! `disparity gen`: prints one instance, or writes a suite of them.

use std::collections::HashSet;
use std::hash::{BuildHasher, RandomState};
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use clap::builder::PossibleValue;
use clap::{ArgGroup, ValueEnum};
use rayon::prelude::*;

use super::console;
use super::outputs::Guard;
use super::status::Status;
use crate::formats::contest::seeds::read_seeds;
use crate::formats::contest::{write_instance, write_plan};
use crate::formats::{files, suite_file};
use crate::generate::extremes::{Scope, design};
use crate::generate::{Family, GenerateOptions, Generated, Order, Recipe, Voters, generate};
use crate::support::error::{Error, Result};
use crate::support::message::Message;
use crate::support::text::{counted, printable};

const RECORD_TITLE: &str = "# Generated instances, not official ones.";
const AGAIN: &str = "To make them again:\n#   ";

#[derive(clap::Args)]
#[command(group = ArgGroup::new("many").args(["seeds", "count", "extremes"]).multiple(true), after_help = "\
A size is a number, or a range such as 10..100 with both ends included. A size left out is chosen to \
suit the others. The same seed and options give the same bytes on every platform and in every release.

Examples:
  disparity gen --family cities --provinces 10000 --districts 300 --seed 7 > cities.txt
  disparity gen --count 50 --out suite --family uniform,maze --provinces 10..100
  disparity gen --extremes --out limits
  disparity gen seeds.txt")]
pub struct Args {
    /// A file of seeds, one a line: write in/0000.txt onward, as heuristic-contest tools do
    #[arg(conflicts_with_all = ["seed", "count"])]
    seeds: Option<PathBuf>,
    /// Write a suite of C instances
    #[arg(long, value_name = "C", requires = "out", value_parser = clap::value_parser!(u64).range(1..=1_000_000))]
    count: Option<u64>,
    /// The suite's folder, which must be new or empty
    #[arg(long, value_name = "DIR", visible_alias = "dir", requires = "many")]
    out: Option<PathBuf>,
    /// Write the instances at the contest's limits that `stress` tries; with --count, those that
    /// reach each limit come first
    #[arg(long, requires = "out", conflicts_with_all = ["seeds", "height", "width", "provinces", "districts", "voters", "order", "plan"])]
    extremes: bool,
    /// The number of provinces
    #[arg(long, value_name = "N", value_parser = size)]
    provinces: Option<RangeInclusive<usize>>,
    /// The number of districts
    #[arg(long, value_name = "K", value_parser = size)]
    districts: Option<RangeInclusive<usize>>,
    /// Rows of blocks
    #[arg(long, value_name = "H", value_parser = size)]
    height: Option<RangeInclusive<usize>>,
    /// Columns of blocks
    #[arg(long, value_name = "W", value_parser = size)]
    width: Option<RangeInclusive<usize>>,
    /// The seed, or the first seed of a suite
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
    /// The kind of instance; of several, separated by commas, the seed picks one [default: uniform,
    /// or all with --extremes]
    #[arg(long, value_name = "F", value_delimiter = ',')]
    family: Vec<Family>,
    /// The provinces' voters
    #[arg(long, value_name = "KIND", default_value = "usual")]
    voters: Voters,
    /// The provinces' numbering
    #[arg(long, default_value = "usual")]
    order: Order,
    /// Write a planted instance's hidden plan to this file, or a suite's plans to this folder
    #[arg(long, value_name = "FILE")]
    plan: Option<PathBuf>,
}

macro_rules! flag_values {
    ($($kind:ty),*) => {$(
        impl ValueEnum for $kind {
            fn value_variants<'a>() -> &'a [Self] {
                &Self::ALL
            }

            fn to_possible_value(&self) -> Option<PossibleValue> {
                let (name, summary) = self.name_and_summary();
                Some(PossibleValue::new(name).help(summary))
            }
        }
    )*};
}

flag_values!(Family, Voters, Order);

fn size(text: &str) -> Result<RangeInclusive<usize>> {
    let (low, high) = text.split_once("..").unwrap_or((text, text));
    match (low.parse(), high.trim_start_matches('=').parse()) {
        (Ok(low), Ok(high)) => Ok(low..=high),
        _ => Err(Error::new("expected a number, or a range such as 10..100")),
    }
}

impl Args {
    pub(super) fn run(self) -> Result<Status> {
        if self.plan.is_some() && self.family != [Family::Planted] {
            return Err(Error::new("only --family planted has a plan to write"));
        }
        if let Some(family) = self.family.iter().find(|family| family.needs_its_voters())
            && self.voters != Voters::Usual
        {
            let cause = format!("--voters would undo the family {}", family.name());
            return Err(Error::new(cause).with_hint("choose a family that is a shape of map"));
        }
        match (&self.seeds, self.count) {
            _ if self.extremes => self.write_extremes(),
            (Some(path), _) => {
                let seeds = read_seeds(&files::read(path)?).map_err(|error| error.in_file(path))?;
                // Contest tools may take every file in `in` for an instance, so it gets no
                // suite.toml unless there are families to tell of.
                let record = (!self.family.is_empty()).then(|| RECORD_TITLE.to_owned() + "\n");
                self.write_suite(seeds.len(), |index| self.options(seeds[index]), record)
            }
            (_, Some(count)) => {
                let again = command_line(self.families(), &self.options(self.seed));
                let record = format!("{RECORD_TITLE} {AGAIN}{again} --count {count} --out DIR\n");
                let options = |index| self.options(self.seed.wrapping_add(index as u64));
                self.write_suite(count as usize, options, Some(record))
            }
            _ => self.print_one(),
        }?;
        Ok(Status::Done)
    }

    fn families(&self) -> &[Family] {
        match (&self.family[..], self.extremes) {
            ([], true) => Family::ALL,
            ([], false) => &[Family::Uniform],
            (named, _) => named,
        }
    }

    fn options(&self, seed: u64) -> GenerateOptions {
        let family = self.families()[(seed % self.families().len() as u64) as usize];
        let [height, width, provinces, districts] =
            [&self.height, &self.width, &self.provinces, &self.districts].map(Clone::clone);
        let Self { voters, order, .. } = *self;
        GenerateOptions { family, height, width, provinces, districts, seed, voters, order }
    }

    fn print_one(&self) -> Result<()> {
        Guard::default().plans(&self.plan)?;
        let Generated { instance, plan } = generate(&self.options(self.seed))?;
        if let Some((path, plan)) = self.plan.as_ref().zip(plan) {
            files::write(path, write_plan(&plan))?;
        }
        console::print(&write_instance(&instance).unwrap_or_default())
    }

    fn write_extremes(&self) -> Result<()> {
        let scope = Scope { families: self.families().to_vec(), ..Scope::default() };
        let count = self.count.map(|count| count as usize);
        let recipes: Vec<Recipe> = design(&scope, self.seed, count).collect();
        let named = self.family.iter().map(|family| format!(" --family {}", family.name()));
        let mut record = format!(
            "{RECORD_TITLE} {AGAIN}disparity gen --extremes{} --seed {} --count {} --out DIR\n# One by one:\n",
            named.collect::<String>(),
            self.seed,
            recipes.len()
        );
        for (index, recipe) in recipes.iter().enumerate() {
            let command = command_line(&[recipe.family], &recipe.options());
            record += &format!("#   {command} > {index:04}.txt\n");
        }
        self.write_suite(recipes.len(), |index| recipes[index].options(), Some(record))
    }

    /// With a `record`, the suite gets a `suite.toml`: that comment, then each case's family.
    fn write_suite(
        &self,
        count: usize,
        options: impl Fn(usize) -> GenerateOptions + Sync,
        record: Option<String>,
    ) -> Result<()> {
        let folder = self.out.as_deref().unwrap_or(Path::new("in"));
        let mut guard = Guard::default();
        guard.empty_folder(folder)?;
        self.plan.iter().try_for_each(|plans| guard.empty_folder(plans))?;
        // Impossible sizes are found before any folder is made.
        generate(&options(0))?;
        let (hasher, hashes) = (RandomState::new(), Mutex::new(HashSet::new()));
        files::write_folder(folder, |draft| {
            (0..count).into_par_iter().try_for_each(|index| {
                let Generated { instance, plan } = generate(&options(index))?;
                if let Some((plans, plan)) = self.plan.as_ref().zip(plan) {
                    files::write(&plans.join(format!("{index:04}.out")), write_plan(&plan))?;
                }
                let text = write_instance(&instance).unwrap_or_default();
                let hash = hasher.hash_one(&text);
                hashes.lock().unwrap_or_else(PoisonError::into_inner).insert(hash);
                files::write(&draft.join(format!("{index:04}.txt")), text)
            })?;
            let Some(mut settings) = record else { return Ok(()) };
            settings.extend((0..count).map(|index| {
                format!("\n[cases.{index:04}]\nfamily = \"{}\"\n", options(index).family.name())
            }));
            files::write(&draft.join(suite_file::NAME), settings)
        })?;
        console::note(&format!(
            "wrote {} to {}",
            counted(count, "instance"),
            printable(&folder.to_string_lossy())
        ));
        let different = hashes.into_inner().unwrap_or_else(PoisonError::into_inner).len();
        if different < count {
            let cause = format!(
                "some files are equal, so the gate counts only {}",
                counted(different, "case")
            );
            console::warn(Message::from(cause).with_hint(
                "give a size as a range, such as --provinces 100..600, or choose other --voters",
            ));
        }
        Ok(())
    }
}

/// The command that generates with these options.
pub fn command_line(families: &[Family], options: &GenerateOptions) -> String {
    let GenerateOptions { height, width, provinces, districts, seed, voters, order, .. } = options;
    let names: Vec<_> = families.iter().map(|family| family.name()).collect();
    let flag = |(name, range): (&str, &Option<RangeInclusive<usize>>)| match range
        .clone()
        .map(RangeInclusive::into_inner)
    {
        None => String::new(),
        Some((low, high)) if low == high => format!(" --{name} {low}"),
        Some((low, high)) => format!(" --{name} {low}..{high}"),
    };
    let sizes =
        [("height", height), ("width", width), ("provinces", provinces), ("districts", districts)]
            .map(flag);
    let mut line = format!("disparity gen --family {}{}", names.join(","), sizes.concat());
    if *voters != Voters::Usual {
        line += &format!(" --voters {}", voters.name_and_summary().0);
    }
    if *order != Order::Usual {
        line += &format!(" --order {}", order.name_and_summary().0);
    }
    format!("{line} --seed {seed}")
}
