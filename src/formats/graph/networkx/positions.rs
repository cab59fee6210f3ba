//! Where the nodes lie, for drawing.

use crate::model::Field;

/// Longitude and latitude, as graphs name them. Census fields end in their year.
const GEOGRAPHIC_FIELDS: [[&str; 2]; 3] =
    [["intptlon", "intptlat"], ["longitude", "latitude"], ["lon", "lat"]];
const PLANE_FIELDS: [[&str; 2]; 2] = [["x", "y"], ["c_x", "c_y"]];
const PAIR_FIELD: &str = "pos";

fn is_called(name: &str, wanted: &str) -> bool {
    let year = name.get(wanted.len()..).filter(|year| year.len() <= 4);
    year.is_some_and(|year| year.bytes().all(|byte| byte.is_ascii_digit()))
        && name[..wanted.len()].eq_ignore_ascii_case(wanted)
}

pub fn is_coordinate(name: &str) -> bool {
    let mut names = GEOGRAPHIC_FIELDS.iter().chain(&PLANE_FIELDS).flatten();
    name == PAIR_FIELD || names.any(|wanted| is_called(name, wanted))
}

/// East and north, if every node has them. Degrees are projected so that the map keeps its shape.
pub fn positions(fields: &[Field]) -> Option<Vec<[f64; 2]>> {
    let numbers = |field: &Field| -> Option<Vec<f64>> {
        field.values.iter().map(|value| value.trim().parse().ok()).collect()
    };
    let coordinates = |wanted: &str| {
        fields.iter().filter(|field| is_called(&field.name, wanted)).find_map(numbers)
    };
    let pairs = |[east, north]: [&str; 2], project: fn(f64) -> f64| {
        let pairs = coordinates(east)?.into_iter().zip(coordinates(north)?);
        all_finite(pairs.map(|(east, north)| [east, project(north)]).collect())
    };
    let mercator = |north: f64| (45.0 + north / 2.0).to_radians().tan().ln().to_degrees();
    let geographic = GEOGRAPHIC_FIELDS.into_iter().find_map(|names| pairs(names, mercator));
    (geographic.map(across_the_date_line))
        .or_else(|| PLANE_FIELDS.into_iter().find_map(|names| pairs(names, |north| north)))
        .or_else(|| {
            let values = &fields.iter().find(|field| field.name == PAIR_FIELD)?.values;
            let pairs = values.iter().map(|pair| serde_json::from_str(pair).ok());
            all_finite(pairs.collect::<Option<_>>()?)
        })
}

fn all_finite(positions: Vec<[f64; 2]>) -> Option<Vec<[f64; 2]>> {
    positions.as_flattened().iter().all(|value| value.is_finite()).then_some(positions)
}

/// Keeps Alaska's westernmost islands, which lie east of 170 degrees, beside the rest.
fn across_the_date_line(mut positions: Vec<[f64; 2]>) -> Vec<[f64; 2]> {
    if positions.iter().all(|[east, _]| east.abs() > 90.0) {
        positions.iter_mut().for_each(|[east, _]| *east = east.rem_euclid(360.0));
    }
    positions
}
