//! `disparity.toml`: a project's arguments for `run` and `stress`.
//!
//! Its keys become words of the command line, so clap alone knows the flags and checks their values.

mod file;
mod home;

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::parser::ValueSource;
use clap::{Arg, ArgGroup, ArgMatches, Args, Command, CommandFactory, Parser};

use self::file::{Entry, conflict};
use super::run_reports::GateFlags;
use super::{Cli, console};
use crate::formats::files::{self, resolve};
use crate::suite::is_instance_name;
use crate::support::error::{Error, Result};
use crate::support::text::{listed, printable};

pub const NAME: &str = "disparity.toml";
/// The commands that have a table.
const TABLES: [&str; 2] = ["run", "stress"];
/// The keys that name results of the file's own suite.
const KEYS_OF_THE_SUITE: [&str; 4] = ["plans", "best", "baseline", "save"];

/// Parses the command line, with the file's help if it lacks a required argument.
pub(super) fn parse_arguments() -> Result<Cli> {
    let typed: Vec<OsString> = std::env::args_os().collect();
    let refusal = match Cli::try_parse_from(&typed) {
        Ok(cli) => return Ok(cli),
        Err(refusal) => refusal,
    };
    if refusal.kind() != ErrorKind::MissingRequiredArgument {
        refusal.exit()
    }
    let commands = commands();
    let command = commands.iter().find(|command| typed[1] == command.get_name());
    let Some(command) = command else { refusal.exit() };
    let matches = command.clone().ignore_errors(true).get_matches_from(&typed[1..]);
    let given = given_arguments(command, &matches);
    if command.get_arguments().all(|arg| !arg.is_required_set() || given.contains(&arg)) {
        refusal.exit()
    }
    if !Path::new(NAME).exists() {
        pointing_to_a_parent(refusal).exit()
    }

    let settings = file::read(&files::read(Path::new(NAME))?, &commands);
    let mut settings = settings.map_err(|error| error.in_file(NAME))?;
    settings.retain(|it| it.table == command.get_name());
    let is_other_suite = is_other_suite(&matches, &settings);
    let is_overruled = |arg| given.iter().any(|&it| it == arg || conflict(command, it, arg));
    settings.retain(|it| !is_overruled(it.arg));
    let left_out = if is_other_suite { drop_keys_of_the_suite(&mut settings) } else { Vec::new() };
    let rest = if drop_idle_gate(command, &given, &mut settings) {
        "; its gate applies only with --against-commit, --against or --baseline"
    } else {
        ""
    };
    let cli = Cli::try_parse_from(completed(&typed, &settings))
        .map_err(|error| still_missing(&error, command).unwrap_or_else(|| error.exit()))?;
    console::note(&format!("read [{}] from {NAME}{rest}", command.get_name()));
    if !left_out.is_empty() {
        console::note(&format!("left out what belongs to the file's suite: {}", listed(left_out)));
    }
    Ok(cli)
}

/// Why these bytes are no settings file, if they are none.
#[cfg(fuzzing)]
pub fn fault_of(bytes: &[u8]) -> Option<String> {
    Some(file::read(bytes, &commands()).err()?.to_string())
}

fn commands() -> Vec<Command> {
    let mut cli = Cli::command();
    cli.build();
    cli.get_subcommands().filter(|it| TABLES.contains(&it.get_name())).cloned().collect()
}

/// A parent folder's file is not read, because its paths and its command start from there.
fn pointing_to_a_parent(mut refusal: clap::Error) -> clap::Error {
    let here = resolve(Path::new("."));
    if let Some(folder) = here.ancestors().find(|folder| folder.join(NAME).is_file()) {
        let folder = printable(&folder.to_string_lossy());
        let tip = format!("there is a {NAME} in {folder}; run the command in that folder");
        refusal.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![tip.into()]));
    }
    refusal
}

fn given_arguments<'a>(command: &'a Command, matches: &ArgMatches) -> Vec<&'a Arg> {
    let source = |arg: &Arg| matches.value_source(arg.get_id().as_str());
    let is_given =
        |arg: &&Arg| file::key_of(arg).is_some() && source(arg) == Some(ValueSource::CommandLine);
    command.get_arguments().filter(is_given).collect()
}

/// Whether the file names a suite, and the typed one is neither that nor one of its cases.
fn is_other_suite(matches: &ArgMatches, settings: &[Entry]) -> bool {
    let Some(own) = settings.iter().find(|it| it.arg.get_id() == "suite") else { return false };
    let Some(typed) = matches.get_one::<PathBuf>("suite") else { return false };
    let is_own = |path: &Path| resolve(path) == resolve(Path::new(&own.words[0]));
    let is_case = typed.is_file() && is_instance_name(typed) && is_own(&typed.with_file_name("."));
    !is_own(typed) && !is_case
}

/// Gives the keys that were dropped.
fn drop_keys_of_the_suite<'a>(settings: &mut Vec<Entry<'a>>) -> Vec<&'a str> {
    let key = |entry: &Entry<'a>| entry.arg.get_long().filter(|it| KEYS_OF_THE_SUITE.contains(it));
    settings.extract_if(.., |it| key(it).is_some()).filter_map(|it| key(&it)).collect()
}

/// A gate with nothing to compare is a mistake when it is typed. In the file, it is for the runs
/// that do compare. Says whether there was one.
fn drop_idle_gate(command: &Command, given: &[&Arg], settings: &mut Vec<Entry>) -> bool {
    let mut all = given.iter().copied().chain(settings.iter().map(|it| it.arg));
    if all.any(|arg| matches!(arg.get_long(), Some("baseline" | "against" | "against-commit"))) {
        return false;
    }
    let gate =
        command.get_groups().filter(|it| Some(it.get_id()) == GateFlags::group_id().as_ref());
    let flags: Vec<_> = gate.flat_map(ArgGroup::get_args).collect();
    settings.extract_if(.., |it| flags.contains(&it.arg.get_id())).count() > 0
}

/// The file's words go before those that were typed, except for the solver's command.
fn completed(typed: &[OsString], settings: &[Entry]) -> Vec<OsString> {
    let words = |is_last| {
        let settings = settings.iter().filter(move |it| it.arg.is_last_set() == is_last);
        settings.flat_map(|it| &it.words).map(OsString::from)
    };
    let (program_and_command, rest) = typed.split_at(2);
    let mut all = program_and_command.to_vec();
    all.extend(words(false).chain(rest.iter().cloned()));
    if !rest.contains(&"--".into()) {
        all.push("--".into());
    }
    all.extend(words(true));
    all
}

/// Names the keys, where clap's own error would name flags.
fn still_missing(error: &clap::Error, command: &Command) -> Option<Error> {
    let (ErrorKind::MissingRequiredArgument, Some(ContextValue::Strings(missing))) =
        (error.kind(), error.get(ContextKind::InvalidArg))
    else {
        return None;
    };
    let missing = command.get_arguments().filter(|arg| missing.contains(&arg.to_string()));
    let keys: Vec<_> = missing.filter_map(file::key_of).collect();
    let error = Error::new(format!("[{}] needs {}", command.get_name(), keys.join(" and ")));
    Some(error.in_file(NAME).with_hint("add what is missing there, or on the command line"))
}
