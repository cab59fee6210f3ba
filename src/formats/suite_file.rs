//! `suite.toml`: what a suite says about its cases.

use std::collections::BTreeMap;
use std::path::Path;

use serde::Deserialize;
use toml::{Spanned, Value};

use super::files;
use super::instance::ReadOptions;
use super::text::decode::decode;
use crate::error::{Error, Place, Result};
use crate::model::Thresholds;
use crate::text::{quoted, shortened};

pub const NAME: &str = "suite.toml";
const FORMAT: u64 = 1;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct RawFile {
    format: Option<Spanned<u64>>,
    #[serde(default)]
    cases: BTreeMap<String, Spanned<RawCase>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct RawCase {
    #[serde(alias = "X")]
    x: Option<Spanned<Value>>,
    #[serde(alias = "Y")]
    y: Option<Spanned<Value>>,
    districts: Option<usize>,
    #[serde(alias = "voters-field")]
    voters_field: Option<String>,
    #[serde(alias = "id-field")]
    id_field: Option<String>,
}

#[derive(Clone, Debug, Default)]
pub struct CaseSettings {
    pub thresholds: Option<Thresholds>,
    pub read: ReadOptions,
}

pub type SuiteFile = BTreeMap<String, CaseSettings>;

/// The `suite.toml` in `folder`, or no settings if there is none.
pub fn load(folder: &Path) -> Result<SuiteFile> {
    let path = folder.join(NAME);
    if !path.exists() {
        return Ok(SuiteFile::new());
    }
    read(&files::read(&path)?).map_err(|error| error.in_file(&path))
}

pub fn read(bytes: &[u8]) -> Result<SuiteFile> {
    let text = &decode(bytes)?.replace("\r\n", "\n").replace('\r', "\n");
    let file: RawFile = toml::from_str(text).map_err(|error| {
        let offset = error.span().map_or(0, |span| span.start);
        Error::new(shortened(error.message(), 200)).at(Place::of(text, offset))
    })?;
    if let Some(format) = file.format.filter(|format| *format.get_ref() != FORMAT) {
        let cause =
            format!("found format {}, but this version reads format {FORMAT}", format.get_ref());
        return Err(Error::new(cause).at(Place::of(text, format.span().start)));
    }
    let settings = |(name, case): (String, Spanned<RawCase>)| {
        let table_start = case.span().start;
        let RawCase { x, y, districts, voters_field, id_field } = case.into_inner();
        let thresholds = match (&x, &y) {
            (None, None) => Ok(None),
            (Some(x), Some(y)) => {
                Thresholds::new(&as_written(x, text), &as_written(y, text)).map(Some)
            }
            _ => Err(Error::new(format!("case {} needs both x and y, or neither", quoted(&name)))),
        };
        let offset = x.map_or(table_start, |x| x.span().start);
        let thresholds = thresholds.map_err(|error| error.at(Place::of(text, offset)))?;
        let read = ReadOptions { format: None, districts, voters_field, id_field };
        Ok((name, CaseSettings { thresholds, read }))
    };
    file.cases.into_iter().map(settings).collect()
}

/// A bare `1.02` is taken from the text, because TOML would round it to a float.
fn as_written(value: &Spanned<Value>, text: &str) -> String {
    match value.get_ref() {
        Value::String(decimal) => decimal.clone(),
        _ => text[value.span()].replace('_', ""),
    }
}
