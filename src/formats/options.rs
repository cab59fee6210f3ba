//! What the readers are told besides a file's bytes.

use crate::model::PlanColumns;
use crate::support::error::{Error, Result};
use crate::support::message::{Mention, Setting};

/// The file formats of an instance.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// The contest's text: `H W N K`, the map and the voters.
    Contest,
    /// A METIS graph file, whose vertex weights are the voters.
    Metis,
    /// NetworkX JSON, in adjacency or node-link form.
    NetworkX,
}

/// What a file does not say about itself. The contest's text needs none of it.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The format. By default JSON is recognised by its first character, and a file of numbers is
    /// METIS if it is no contest file.
    pub format: Option<Format>,
    /// K, which a graph file does not hold.
    pub districts: Option<usize>,
    /// The node field of a JSON graph that holds the voters.
    pub voters_field: Option<String>,
    /// The node field of a JSON graph that names the nodes in messages and tables, if not `id`.
    pub id_field: Option<String>,
    /// The column of a plan's table, or the node field, that holds the districts.
    pub district_field: Option<String>,
    /// Whether a graph's voters may be fractions, which are rounded to the nearest whole number,
    /// halves up. By default they may not.
    pub round_voters: Option<bool>,
    /// K for whichever cases of a suite are graphs. Unlike `districts`, a contest file ignores it.
    pub(crate) default_districts: Option<usize>,
}

impl ReadOptions {
    /// These options, and those of `weaker` where these are silent.
    pub(crate) fn or(self, weaker: Self) -> Self {
        Self {
            format: self.format.or(weaker.format),
            districts: self.districts.or(weaker.districts),
            voters_field: self.voters_field.or(weaker.voters_field),
            id_field: self.id_field.or(weaker.id_field),
            district_field: self.district_field.or(weaker.district_field),
            round_voters: self.round_voters.or(weaker.round_voters),
            default_districts: self.default_districts.or(weaker.default_districts),
        }
    }

    /// Takes the format from the file's extension, where that names one.
    pub(crate) fn for_file(&self, path: &std::path::Path) -> Self {
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        let format = match extension.to_str() {
            Some("graph" | "metis") => Some(Format::Metis),
            Some("json") => Some(Format::NetworkX),
            _ => None,
        };
        Self { format: self.format.or(format), ..self.clone() }
    }

    /// What a graph keeps of these options for reading its plans.
    pub(super) fn plan_columns(&self) -> PlanColumns {
        PlanColumns {
            ids_are_chosen: self.id_field.is_some(),
            districts: self.district_field.clone(),
        }
    }

    pub(super) fn graph_districts(&self) -> Result<usize> {
        self.districts.or(self.default_districts).ok_or_else(|| {
            Error::new("a graph file does not say how many districts to make")
                .with_hint(Mention::Set(Setting::Districts))
        })
    }
}
