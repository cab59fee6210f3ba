//! What a teacher gives the students: the statement, and their copy of the suite.
//!
//! No file is copied as it is. The copy is written anew from what scoring needs, so that no seed,
//! family, comment or plan can come along.

mod json_graph;
pub mod statement;
#[cfg(all(test, feature = "cli"))]
mod tests;

use toml_edit::{DocumentMut, Item, Table, value};

use crate::formats::contest::write_without_thresholds;
use crate::formats::instance::{Format, ReadOptions};
use crate::formats::suite_file;
use crate::model::Instance;
use crate::score::{CaseThresholds, ThresholdSource, official_thresholds};
use crate::suite::{Case, CaseFile};
use crate::support::error::Result;

pub struct Handout {
    pub cases: Vec<HandoutCase>,
    /// The name and the contents of each file in the students' suite.
    pub files: Vec<(String, Vec<u8>)>,
}

/// What the students are told of a case.
pub struct HandoutCase {
    pub name: String,
    pub file_name: String,
    pub format: Format,
    pub provinces: usize,
    pub districts: usize,
    pub thresholds: Option<CaseThresholds>,
    pub read: ReadOptions,
}

impl Handout {
    pub fn new(suite: &[CaseFile]) -> Result<Self> {
        let (mut cases, mut files) = (Vec::new(), Vec::new());
        for original in suite {
            let (case, text) = copy(original)?;
            files.push((case.file_name.clone(), text.into_bytes()));
            cases.push(case);
        }
        files.push((suite_file::NAME.into(), suite_toml(&cases).into_bytes()));
        Ok(Self { cases, files })
    }
}

fn copy(original: &CaseFile) -> Result<(HandoutCase, String)> {
    let bytes = original.bytes()?;
    let Case { name, instance, thresholds, .. } = original.parse(&bytes)?;
    let read = original.read.clone();
    let (format, text) = match (write_without_thresholds(&instance), instance.nodes()) {
        (Some(text), _) => (Format::Contest, text),
        (None, Some(nodes)) if nodes.id_field().is_some() => {
            let text = json_graph::stripped(&bytes, nodes, &read);
            (Format::NetworkX, text.map_err(|error| error.in_file(&original.path))?)
        }
        (None, _) => (Format::Metis, bare_metis(&instance)),
    };
    let file_name = format!("{name}{}", ending(original, format));
    let (provinces, districts) = (instance.provinces(), instance.districts());
    Ok((HandoutCase { name, file_name, format, provinces, districts, thresholds, read }, text))
}

/// The original's, if it is one by which a suite knows this format.
fn ending(original: &CaseFile, format: Format) -> String {
    let usual: &[&str] = match format {
        Format::Contest => &[".txt", ".in", ""],
        Format::Metis => &[".graph", ".metis"],
        Format::NetworkX => &[".json"],
    };
    let own = original.path.extension().map(|it| format!(".{}", it.to_string_lossy()));
    let own = own.unwrap_or_default();
    if usual.contains(&&*own.to_lowercase()) { own } else { usual[0].into() }
}

fn suite_toml(cases: &[HandoutCase]) -> String {
    let tables = cases.iter().map(|case| (&case.name, case.settings()));
    let mut tables: Table = tables
        .filter(|(_, table)| !table.is_empty())
        .map(|(name, table)| (name, Item::Table(table)))
        .collect();
    tables.set_implicit(true);
    let mut document = DocumentMut::new();
    document["cases"] = Item::Table(tables);
    document.to_string()
}

impl HandoutCase {
    fn settings(&self) -> Table {
        let mut table = Table::new();
        // Official thresholds come with the case's name, and only so with their note on case 03.
        let by_name = official_thresholds(&self.name).map(|it| it.values);
        let comes_by_name = |it: &&CaseThresholds| {
            it.origin == ThresholdSource::OfficialTable && by_name.as_ref() == Some(&it.values)
        };
        if let Some(thresholds) = self.thresholds.as_ref().filter(|it| !comes_by_name(it)) {
            table["x"] = value(thresholds.values.x().to_string());
            table["y"] = value(thresholds.values.y().to_string());
        }
        let mut set = |key, text: &Option<String>| table.extend(text.iter().map(|it| (key, it)));
        if self.format == Format::NetworkX {
            set("voters_field", &self.read.voters_field);
            set("id_field", &self.read.id_field);
        }
        if self.format != Format::Contest {
            set("district_field", &self.read.district_field);
            table["districts"] = value(self.districts as i64);
        }
        if self.rounds_voters() {
            table["round_voters"] = value(true);
        }
        table
    }

    /// Only a JSON graph keeps its voters as they were written.
    pub fn rounds_voters(&self) -> bool {
        self.format == Format::NetworkX && self.read.round_voters == Some(true)
    }
}

/// A METIS file with nothing but the voters and the borders.
fn bare_metis(instance: &Instance) -> String {
    let mut text = format!("{} {} 010\n", instance.provinces(), instance.graph().edges().count());
    for (province, voters) in instance.voters().iter().enumerate() {
        text += &voters.to_string();
        text.extend(instance.neighbours(province).map(|other| format!(" {}", other + 1)));
        text.push('\n');
    }
    text
}
