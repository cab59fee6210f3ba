use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use clap::builder::PossibleValue;
use clap::{ArgGroup, ValueEnum};
use rayon::prelude::*;

use super::{Status, console};
use crate::error::{Error, Result};
use crate::formats::contest::seeds::read_seeds;
use crate::formats::contest::{write_instance, write_plan};
use crate::formats::{files, suite_file};
use crate::generate::{Family, GenerateOptions, Generated, generate};
use crate::text::{counted, printable};

#[derive(clap::Args)]
#[command(group = ArgGroup::new("many").args(["seeds", "count"]), after_help = "\
A size is a number, or a range such as 10..100 with both ends included. A size left out is chosen to \
suit the others. The same seed and options give the same bytes on every platform and in every release.

Examples:
  disparity gen --family cities --provinces 10000 --districts 300 --seed 7 > cities.txt
  disparity gen --count 50 --out suite --family uniform,maze --provinces 10..100
  disparity gen seeds.txt")]
pub struct Args {
    /// A file of seeds, one a line: write in/0000.txt onward, as heuristic-contest tools do
    #[arg(conflicts_with = "seed")]
    seeds: Option<PathBuf>,
    /// The kind of instance; of several, separated by commas, the seed picks one
    #[arg(long, value_name = "F", value_delimiter = ',', default_value = "uniform")]
    family: Vec<Family>,
    /// Rows of blocks
    #[arg(long, value_name = "H", value_parser = size)]
    height: Option<RangeInclusive<usize>>,
    /// Columns of blocks
    #[arg(long, value_name = "W", value_parser = size)]
    width: Option<RangeInclusive<usize>>,
    /// The number of provinces
    #[arg(long, value_name = "N", value_parser = size)]
    provinces: Option<RangeInclusive<usize>>,
    /// The number of districts
    #[arg(long, value_name = "K", value_parser = size)]
    districts: Option<RangeInclusive<usize>>,
    /// The seed, or the first seed of a suite
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
    /// Write a planted instance's hidden plan to this file, or a suite's plans to this folder
    #[arg(long, value_name = "FILE")]
    plan: Option<PathBuf>,
    /// Write a suite of C instances
    #[arg(long, value_name = "C", requires = "out", value_parser = clap::value_parser!(u64).range(1..=1_000_000))]
    count: Option<u64>,
    /// The suite's folder, which must be new or empty
    #[arg(long, value_name = "DIR", visible_alias = "dir", requires = "many")]
    out: Option<PathBuf>,
}

impl ValueEnum for Family {
    fn value_variants<'a>() -> &'a [Self] {
        &Self::ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        let (name, summary) = self.name_and_summary();
        Some(PossibleValue::new(name).help(summary))
    }
}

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
        match (&self.seeds, self.count) {
            (Some(path), _) => self.write_suite(
                &read_seeds(&files::read(path)?).map_err(|error| error.in_file(path))?,
            ),
            (_, Some(count)) => self.write_suite(
                &(0..count).map(|index| self.seed.wrapping_add(index)).collect::<Vec<_>>(),
            ),
            _ => self.print_one(),
        }?;
        Ok(Status::Done)
    }

    fn options(&self, seed: u64) -> GenerateOptions {
        let family = self.family[(seed % self.family.len() as u64) as usize];
        let [height, width, provinces, districts] =
            [&self.height, &self.width, &self.provinces, &self.districts].map(Clone::clone);
        GenerateOptions { family, height, width, provinces, districts, seed }
    }

    fn print_one(&self) -> Result<()> {
        let Generated { instance, plan } = generate(&self.options(self.seed))?;
        if let Some((path, plan)) = self.plan.as_ref().zip(plan) {
            files::write(path, write_plan(&plan))?;
        }
        console::print(&write_instance(&instance).unwrap_or_default())
    }

    fn write_suite(&self, seeds: &[u64]) -> Result<()> {
        let folder = self.out.as_deref().unwrap_or(Path::new("in"));
        self.plan.iter().try_for_each(|plans| files::require_empty_folder(plans))?;
        // Impossible sizes are found before any folder is made.
        generate(&self.options(seeds[0]))?;
        files::write_folder(folder, |draft| {
            seeds.par_iter().enumerate().try_for_each(|(index, &seed)| {
                let Generated { instance, plan } = generate(&self.options(seed))?;
                if let Some((plans, plan)) = self.plan.as_ref().zip(plan) {
                    files::write(&plans.join(format!("{index:04}.out")), write_plan(&plan))?;
                }
                files::write(
                    &draft.join(format!("{index:04}.txt")),
                    write_instance(&instance).unwrap_or_default(),
                )
            })?;
            // Contest tools take every file in `in` for an instance, and seeds.txt is its own record.
            if self.seeds.is_some() {
                return Ok(());
            }
            let again = command_line(&self.family, &self.options(self.seed));
            let record = format!(
                "# Generated instances, not official ones. To make them again:\n#   {again} --count {} --out DIR\n",
                seeds.len()
            );
            files::write(&draft.join(suite_file::NAME), record)
        })?;
        console::note(&format!(
            "wrote {} to {}",
            counted(seeds.len(), "instance"),
            printable(&folder.to_string_lossy())
        ));
        Ok(())
    }
}

/// The command that generates with these options.
pub fn command_line(families: &[Family], options: &GenerateOptions) -> String {
    let GenerateOptions { height, width, provinces, districts, seed, .. } = options;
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
    format!("disparity gen --family {}{} --seed {seed}", names.join(","), sizes.concat())
}
