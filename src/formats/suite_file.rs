//! `suite.toml`: what a suite says about its cases.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_spanned::Spanned;

use super::options::ReadOptions;
use super::toml;
use crate::model::{Decimal, Thresholds};
use crate::support::error::{Error, Place, Result};
use crate::support::text::quoted;

pub const NAME: &str = "suite.toml";
const FORMAT: u64 = 1;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Tables {
    format: Option<Spanned<u64>>,
    #[serde(default)]
    defaults: Keys,
    #[serde(default)]
    cases: BTreeMap<String, Keys>,
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a table of settings")]
struct Keys {
    #[serde(alias = "X")]
    x: Option<Spanned<Threshold>>,
    #[serde(alias = "Y")]
    y: Option<Spanned<Threshold>>,
    districts: Option<usize>,
    #[serde(alias = "voters-field")]
    voters_field: Option<String>,
    #[serde(alias = "id-field")]
    id_field: Option<String>,
    #[serde(alias = "district-field")]
    district_field: Option<String>,
    #[serde(alias = "round-voters")]
    round_voters: Option<bool>,
    family: Option<String>,
}

#[derive(Deserialize)]
#[serde(untagged)]
enum Threshold {
    Quoted(String),
    Bare(IgnoredAny),
}

impl Keys {
    fn has_only_family(&self) -> bool {
        matches!(
            self,
            Self {
                x: None,
                y: None,
                districts: None,
                voters_field: None,
                id_field: None,
                district_field: None,
                round_voters: None,
                family: Some(_),
            }
        )
    }

    fn read_options(&self) -> ReadOptions {
        ReadOptions {
            districts: self.districts,
            voters_field: self.voters_field.clone(),
            id_field: self.id_field.clone(),
            district_field: self.district_field.clone(),
            round_voters: self.round_voters,
            ..ReadOptions::default()
        }
    }
}

pub struct CaseSettings {
    pub thresholds: Option<Thresholds>,
    pub read: ReadOptions,
    pub family: Option<String>,
}

#[derive(Default)]
pub struct SuiteFile {
    path: Option<PathBuf>,
    text: String,
    defaults: Keys,
    cases: BTreeMap<String, Keys>,
}

/// The `suite.toml` in `folder`, or no settings if there is none.
pub fn load(folder: &Path) -> Result<SuiteFile> {
    let path = folder.join(NAME);
    if !path.exists() {
        return Ok(SuiteFile::default());
    }
    parse(&path, &super::files::read(&path)?)
}

/// As [`read`], with `path` named in errors, now and later.
pub fn parse(path: &Path, bytes: &[u8]) -> Result<SuiteFile> {
    let file = read(bytes).map_err(|error| error.in_file(path))?;
    Ok(SuiteFile { path: Some(path.into()), ..file })
}

pub fn read(bytes: &[u8]) -> Result<SuiteFile> {
    let text = toml::text(bytes)?;
    let Tables { format, defaults, cases } = toml_edit::de::from_str(&text)
        .map_err(|error| toml::error(&text, error.message(), error.span()))?;
    if let Some(format) = format.filter(|format| *format.get_ref() != FORMAT) {
        let cause =
            format!("found format {}, but this version reads format {FORMAT}", format.get_ref());
        return Err(Error::new(cause).at(Place::of(&text, format.span().start)));
    }
    let file = SuiteFile { path: None, text, defaults, cases };
    for value in [&file.defaults.x, &file.defaults.y].into_iter().flatten() {
        file.as_written(value).parse::<Decimal>().map_err(|error| file.placed(error, value))?;
    }
    file.cases.keys().try_for_each(|name| file.case(name).map(drop))?;
    Ok(file)
}

impl SuiteFile {
    /// The cases whose settings would be lost if their names were misspelt. A family alone is no
    /// such setting, so that a generated case can simply be deleted.
    pub fn required_cases(&self) -> impl Iterator<Item = &str> {
        self.cases.iter().filter(|(_, keys)| !keys.has_only_family()).map(|(name, _)| &**name)
    }

    /// Each key from the case's own table, or else from `[defaults]`.
    pub fn case(&self, name: &str) -> Result<CaseSettings> {
        let (defaults, no_keys) = (&self.defaults, Keys::default());
        let own = self.cases.get(name).unwrap_or(&no_keys);
        let [x, y] = [(&own.x, &defaults.x), (&own.y, &defaults.y)]
            .map(|(own, default)| own.as_ref().or(default.as_ref()));
        let thresholds = match (x, y) {
            (None, None) => None,
            (Some(x), Some(y)) => {
                let culprit = own.x.as_ref().or(own.y.as_ref()).unwrap_or(x);
                let thresholds = Thresholds::new(&self.as_written(x), &self.as_written(y));
                Some(thresholds.map_err(|error| self.placed(error, culprit))?)
            }
            (Some(alone), None) | (None, Some(alone)) => {
                let missing = if x.is_some() { "y" } else { "x" };
                let cause = format!("case {} needs both x and y, or neither", quoted(name));
                let hint = format!("set {missing} for this case, or under [defaults]");
                return Err(self.placed(Error::new(cause).with_hint(hint), alone));
            }
        };
        let mut shared = defaults.read_options();
        shared.default_districts = shared.districts.take();
        let family = own.family.clone().or_else(|| defaults.family.clone());
        Ok(CaseSettings { thresholds, read: own.read_options().or(shared), family })
    }

    /// A bare `1.02` is taken from the text, because TOML would round it to a float.
    fn as_written(&self, value: &Spanned<Threshold>) -> String {
        match value.get_ref() {
            Threshold::Quoted(decimal) => decimal.clone(),
            Threshold::Bare(_) => self.text[value.span()].replace('_', ""),
        }
    }

    fn placed(&self, error: Error, value: &Spanned<Threshold>) -> Error {
        self.path.iter().fold(error.at(Place::of(&self.text, value.span().start)), Error::in_file)
    }
}
