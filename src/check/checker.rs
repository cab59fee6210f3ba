//! A plan that is being checked, with what is needed to name things as its file does.

use std::path::Path;

use super::fault::Problem;
use crate::formats::plan::{Numbering, PlanFile};
use crate::model::{Instance, Plan};
use crate::support::error::Error;
use crate::support::text::quoted;

/// How a plan's file is to be read and named.
#[derive(Clone, Copy, Default)]
pub struct Source<'a> {
    pub name: Option<&'a Path>,
    pub numbering: Numbering,
}

impl Source<'_> {
    pub(super) fn problem(&self, error: Error) -> Problem {
        Problem::new(self.name.into_iter().fold(error, Error::in_file).message())
    }
}

pub struct Checker<'a> {
    pub instance: &'a Instance,
    pub plan: &'a Plan,
    pub file: Option<&'a PlanFile<'a>>,
    pub source: Source<'a>,
}

impl Checker<'_> {
    /// A district number of the plan, as its file has it.
    pub fn as_written(&self, number: u32) -> u32 {
        number.saturating_sub(1 - self.source.numbering.first())
    }

    /// A district, as the plan's file calls it.
    pub fn district_name(&self, number: u32) -> String {
        self.plan.label(number).unwrap_or_else(|| self.as_written(number).to_string())
    }

    /// A province, as the plan's file calls it.
    pub fn province_name(&self, province: usize) -> String {
        let field = || self.instance.nodes()?.field(self.file?.id_field.as_deref()?);
        match field() {
            Some(field) => format!("province {}", quoted(field.values.get(province))),
            None => self.instance.province_name(province),
        }
    }
}
