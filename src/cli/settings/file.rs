//! Reading `disparity.toml`, and checking each key against its command.

use clap::error::ErrorKind;
use clap::{Arg, ArgAction, Command, ValueHint};
use toml_edit::{Document, Item, Key, TableLike, Value};

use super::home;
use crate::formats::toml;
use crate::harness::running::shell::Shell;
use crate::support::error::{Error, Place, Result};
use crate::support::text::{quoted, shortened};

/// One key of the file, as the command line would have it.
pub struct Entry<'a> {
    pub table: &'a str,
    pub arg: &'a Arg,
    pub words: Vec<String>,
}

/// A flag's long name, or the name of an argument. `--help` has no key.
pub fn key_of(arg: &Arg) -> Option<&str> {
    let is_setting =
        arg.get_action().takes_values() || matches!(arg.get_action(), ArgAction::SetTrue);
    is_setting.then(|| arg.get_long().unwrap_or(arg.get_id().as_str()))
}

/// The settings of all the tables, each of which must be named after one of `commands`.
pub fn read<'a>(bytes: &[u8], commands: &'a [Command]) -> Result<Vec<Entry<'a>>> {
    let text = &*toml::text(bytes)?;
    let document =
        Document::parse(text).map_err(|error| toml::error(text, error.message(), error.span()))?;
    let at = |key: &Key| Place::of(text, key.span().map_or(0, |span| span.start));
    let mut settings = Vec::new();
    for (name, item) in entries(document.as_table()) {
        let command = commands.iter().find(|command| command.get_name() == name.get());
        let Some((command, table)) = command.zip(item.as_table_like()) else {
            let cause = format!("found {}, expected the table [run] or [stress]", quoted(name));
            return Err(Error::new(cause).at(at(name)));
        };
        let first = settings.len();
        for (key, item) in entries(table) {
            let setting = setting(command, key, item, text, &settings[first..]);
            settings.push(setting.map_err(|error| error.at(at(key)))?);
        }
    }
    Ok(settings)
}

fn entries(table: &dyn TableLike) -> impl Iterator<Item = (&Key, &Item)> {
    table.iter().filter_map(|(name, _)| table.get_key_value(name))
}

fn setting<'a>(
    command: &'a Command,
    key: &str,
    item: &Item,
    text: &str,
    earlier: &[Entry],
) -> Result<Entry<'a>> {
    let arg = argument(command, key)?;
    let refusal = |cause: &str| Error::new(format!("{key}: {}", shortened(cause, 300)));
    let words = words(arg, item, text).ok_or_else(|| refusal(expectation(arg)))?;
    let mut rivals = earlier.iter().filter(|other| conflict(command, arg, other.arg));
    if let Some(other) = rivals.find_map(|other| key_of(other.arg)) {
        return Err(refusal(&format!("cannot be used together with {other}")));
    }
    let start = [command.get_name()].into_iter().chain(arg.is_last_set().then_some("--"));
    match command.clone().try_get_matches_from(start.chain(words.iter().map(|word| &**word))) {
        Err(error) if error.kind() != ErrorKind::MissingRequiredArgument => {
            Err(refusal(&first_paragraph(&error)))
        }
        _ => Ok(Entry { table: command.get_name(), arg, words }),
    }
}

/// Clap lists a conflict only under the argument that declares it.
pub fn conflict(command: &Command, one: &Arg, other: &Arg) -> bool {
    let excludes = |one, other| command.get_arg_conflicts_with(one).contains(&other);
    excludes(one, other) || excludes(other, one)
}

fn argument<'a>(command: &'a Command, key: &str) -> Result<&'a Arg> {
    let find = |key: &str| command.get_arguments().find(|arg| key_of(arg) == Some(key));
    find(key).ok_or_else(|| {
        let name = command.get_name();
        let usual = key.trim_start_matches('-').replace('_', "-").to_lowercase();
        let hint = match find(&usual) {
            Some(_) => format!("write it as {usual}"),
            None => {
                format!("the keys are the arguments and long flags in `disparity {name} --help`")
            }
        };
        Error::new(format!("[{name}] has no key {}", quoted(key))).with_hint(hint)
    })
}

/// `None` if the value is not of the kind that [`expectation`] names.
fn words(arg: &Arg, item: &Item, text: &str) -> Option<Vec<String>> {
    let values = match (arg.get_action(), item.as_value()?) {
        (ArgAction::SetTrue, value) => {
            return Some(Vec::from_iter(value.as_bool()?.then_some(format!("--{}", key_of(arg)?))));
        }
        (ArgAction::Append, Value::Array(values)) => values.iter().collect(),
        _ if arg.is_last_set() => return None,
        (_, value) => vec![value],
    };
    let word = |value| {
        let value = with_home(arg, as_written(value, text)?);
        Some(match arg.get_long() {
            Some(flag) => format!("--{flag}={value}"),
            None if value.starts_with('-') && !arg.is_last_set() => format!("./{value}"),
            None => value,
        })
    };
    values.into_iter().map(word).collect()
}

/// Expands `~` in a path, and in each word of a solver's command.
fn with_home(arg: &Arg, value: String) -> String {
    if arg.get_value_hint() == ValueHint::AnyPath || arg.is_last_set() {
        return home::expanded(&value);
    }
    let is_command = arg.get_long() == Some("against") && value.contains('~');
    let Some(words) = Shell::NATIVE.split(&value).filter(|_| is_command) else { return value };
    Vec::from_iter(words.iter().map(|word| Shell::NATIVE.quote(&home::expanded(word)))).join(" ")
}

fn expectation(arg: &Arg) -> &'static str {
    match arg.get_action() {
        _ if arg.is_last_set() => "expected a list of words, such as [\"./solver\", \"{seed}\"]",
        ArgAction::SetTrue => "expected true or false",
        ArgAction::Append => "expected a text in quotes, or a list of them",
        _ => "expected one number, or one text in quotes",
    }
}

/// A bare `1.02` is taken from the text, because TOML would round it to a float.
fn as_written(value: &Value, text: &str) -> Option<String> {
    match value {
        Value::String(string) => Some(string.value().clone()),
        Value::Integer(number) => Some(number.value().to_string()),
        Value::Float(_) => Some(text[value.span()?].replace('_', "")),
        _ => None,
    }
}

/// Clap's message on one line, without its advice on usage.
fn first_paragraph(error: &clap::Error) -> String {
    let message = error.to_string();
    let lines = message.trim_start_matches("error: ").lines().take_while(|line| !line.is_empty());
    lines.map(str::trim).collect::<Vec<_>>().join("; ")
}
