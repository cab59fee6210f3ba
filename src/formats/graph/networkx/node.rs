//! The fields of one node.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use serde_json::value::RawValue;

use super::{non_finite, place_of};
use crate::error::{Error, Result};
use crate::formats::text::whole_number::{Refusal, whole_number};
use crate::text::{listed, quoted};

/// The beginnings of the names under which graphs keep longitude and latitude.
const GEOGRAPHIC_FIELDS: [[&str; 2]; 3] =
    [["intptlon", "intptlat"], ["longitude", "latitude"], ["lon", "lat"]];
const PLANE_FIELDS: [[&str; 2]; 2] = [["x", "y"], ["c_x", "c_y"]];

pub struct Node<'a> {
    text: &'a str,
    raw: &'a RawValue,
    fields: BTreeMap<String, &'a RawValue>,
}

/// A string's contents, or any other value as written, without spaces or a final `.0`.
pub fn scalar(raw: &RawValue) -> Cow<'_, str> {
    let written = raw.get();
    match written.as_bytes()[0] {
        b'"' if written == non_finite::NAN => "NaN".into(),
        b'"' => serde_json::from_str::<String>(written).map_or(written.into(), Cow::Owned),
        b'[' => written.split_whitespace().collect(),
        _ => written.strip_suffix(".0").unwrap_or(written).into(),
    }
}

impl<'a> Node<'a> {
    pub fn parse(text: &'a str, raw: &'a RawValue) -> Result<Self> {
        let fields = serde_json::from_str(raw.get()).map_err(|_| {
            Error::new(format!("found {}, expected a node with its fields", quoted(raw.get())))
                .at(place_of(raw, text))
        })?;
        Ok(Self { text, raw, fields })
    }

    pub fn name(&self, field: &str) -> Result<String> {
        let value = self.fields.get(field).ok_or_else(|| {
            let texts = self.fields.keys().filter(|name| name.to_lowercase().contains("id"));
            self.lacks("this node", field, listed(texts.map(|name| quoted(name))))
        })?;
        Ok(scalar(value).into_owned())
    }

    pub fn voters(&self, field: &str, id: &str, range: &RangeInclusive<u64>) -> Result<u64> {
        let node = || format!("node {}", quoted(id));
        let Some(value) = self.fields.get(field) else {
            return Err(self.lacks(&node(), field, listed(self.likely_voter_fields())));
        };
        let written = scalar(value);
        // Only in a string can a dot stand between thousands.
        let largest = if value.get().starts_with('"') { *range.end() } else { 0 };
        let number = whole_number(written.trim(), largest);
        let voters = number.ok().and_then(|number| u64::try_from(number).ok());
        voters.filter(|voters| range.contains(voters)).ok_or_else(|| {
            let (least, most) = (range.start(), range.end());
            Error::new(format!(
                "found {}, expected the voters of {}, a whole number from {least} to {most}",
                quoted(&written),
                node()
            ))
            .at(place_of(value, self.text))
            .or_hint(number.err().and_then(Refusal::hint))
        })
    }

    fn lacks(&self, node: &str, field: &str, likely: String) -> Error {
        Error::new(format!("{node} has no field {}", quoted(field)))
            .at(place_of(self.raw, self.text))
            .or_hint((!likely.is_empty()).then(|| format!("likely fields: {likely}")))
    }

    /// The fields that hold whole numbers, those named like a population first.
    pub fn likely_voter_fields(&self) -> Vec<String> {
        let is_count =
            |value: &RawValue| whole_number(value.get(), 0).is_ok_and(|count| count >= 0);
        let counts = self.fields.iter().filter(|(name, value)| *name != "id" && is_count(value));
        let mut names: Vec<&String> = counts.map(|(name, _)| name).collect();
        names.sort_by_cached_key(|name| {
            let name = name.to_lowercase();
            // P0010001 is the US census's code for the total population.
            let starts = ["totpop", "tot_pop", "total_pop", "pop", "voters", "p0010001"];
            let is_total = starts.iter().any(|start| name.starts_with(start));
            (!is_total, !["pop", "vap", "vot"].iter().any(|part| name.contains(part)))
        });
        names.into_iter().map(|name| quoted(name)).collect()
    }

    /// East and north. Degrees are projected so that the map keeps its shape.
    pub fn position(&self) -> Option<[f64; 2]> {
        let coordinate = |wanted: &str| {
            // Census fields end in their year.
            let is_wanted =
                |name: &str| name.trim_end_matches(char::is_numeric).eq_ignore_ascii_case(wanted);
            let (_, value) = self.fields.iter().find(|(name, _)| is_wanted(name))?;
            scalar(value).parse::<f64>().ok()
        };
        let pair = |[east, north]: [&str; 2]| Some([coordinate(east)?, coordinate(north)?]);
        let mercator = |[east, north]: [f64; 2]| {
            [east, (45.0 + north / 2.0).to_radians().tan().ln().to_degrees()]
        };
        let position = (GEOGRAPHIC_FIELDS.into_iter().find_map(pair).map(mercator))
            .or_else(|| PLANE_FIELDS.into_iter().find_map(pair))
            .or_else(|| serde_json::from_str(self.fields.get("pos")?.get()).ok())?;
        position.iter().all(|value| value.is_finite()).then_some(position)
    }
}
