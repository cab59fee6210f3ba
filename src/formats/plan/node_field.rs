//! A plan that a graph holds itself, in a field of its nodes.

use std::collections::HashSet;

use super::district_cells::{district_number, plan_in_node_order};
use super::numbering::Numbering;
use super::titles::is_like_district;
use super::unreadable::Unreadable;
use crate::model::{Field, Instance, Plan};
use crate::support::error::{Error, Result};
use crate::support::text::{listed, quoted};

/// The field that the user named as the plan.
pub fn find(instance: &Instance) -> Result<&Field> {
    let Some(nodes) = instance.nodes().filter(|nodes| !nodes.fields.is_empty()) else {
        return Err(Error::new("found no plan in it, and no OUTPUT after it")
            .with_hint("name the plan's file too, or - for standard input"));
    };
    let cause = match &instance.plan_columns().districts {
        Some(name) => match nodes.field(name) {
            Some(field) => return Ok(field),
            None => format!("its nodes have no field {}", quoted(name)),
        },
        None => "name the plan's file after it, or the node field that holds the plan with --district-field".into(),
    };
    let likely = likely_fields(&nodes.fields, instance.districts());
    let hint = (!likely.is_empty()).then(|| format!("likely fields: {}", listed(likely)));
    Err(Error::new(cause).or_hint(hint))
}

pub fn read(field: &Field, instance: &Instance, numbering: Numbering) -> Result<Plan, Unreadable> {
    plan_in_node_order(field.values.iter().map(str::trim), |_| None, instance, numbering)
}

/// The fields that are named like a district, or hold only numbers that districts could have.
fn likely_fields(fields: &[Field], districts: usize) -> Vec<String> {
    let rank = |field: &Field| {
        let in_range = |label| district_number(label, districts).filter(|&n| n <= districts as i64);
        let numbers: Option<HashSet<i64>> = field.values.iter().map(in_range).collect();
        let (is_named, used) = (is_like_district(&field.name), numbers.map_or(0, |all| all.len()));
        (is_named || used > 1).then(|| (!is_named, used.abs_diff(districts), quoted(&field.name)))
    };
    let mut ranked: Vec<_> = fields.iter().filter_map(rank).collect();
    ranked.sort();
    ranked.into_iter().map(|(.., name)| name).collect()
}
