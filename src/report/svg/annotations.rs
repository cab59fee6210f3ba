//! What is written on a map: each district's number where it fits, and the marks.

use maud::{Markup, html};

use super::canvas::{Mark, distance};
use super::colours::{INK, STRAY};
use super::scene::{Area, Scene};

/// The room for a digit, in pixels, at the size that it has on a phone.
const DIGIT: [f64; 2] = [11.0, 18.0];
/// The room for a triangle, which stands to the left of its district's number.
const TRIANGLE_WIDTH: f64 = 22.0;
/// The side in pixels of the squares in which [`Raster`] knows the map.
const SQUARE: f64 = 3.0;

/// A block or a node: its area, and its centre in pixels.
pub type Place = (u32, [f64; 2]);

/// `size` is that of the map, and `spacing` is how far apart the `places` are, across and down.
pub fn draw(scene: &Scene, places: &[Place], size: [f64; 2], spacing: [f64; 2]) -> Markup {
    if !scene.has_districts {
        return html! {};
    }
    let mut marks = vec![None; scene.areas.len()];
    scene.marks.iter().for_each(|&(mark, area)| marks[area as usize] = Some(mark));
    let indent = |area: usize| match marks[area] {
        Some(Mark::Largest | Mark::Smallest) => TRIANGLE_WIDTH,
        _ => 0.0,
    };
    let text_width = |name: &str| DIGIT[0] * name.chars().count() as f64;
    let coverage = Raster::new(places, size, spacing);
    let centroids = centroids(places, scene.areas.len());
    let middles = nearest(places, &centroids, |_| true);
    let spots = nearest(places, &centroids, |(area, at)| {
        scene.areas[area as usize].name.as_deref().is_some_and(|name| {
            coverage.has_room((area, at), [indent(area as usize) + text_width(name), DIGIT[1]])
        })
    });
    html! {
        g.numbers fill=(INK) font-size="90%" font-weight="600" text-anchor="middle" pointer-events="none" {
            @for (area, Area { name, colour, .. }) in scene.areas.iter().enumerate() {
                @if let Some((name, [x, y])) = name.as_ref().zip(spots[area]) {
                    text x=((x + indent(area) / 2.0).round()) y=((y + DIGIT[1] / 3.0).round())
                        fill=[(*colour == STRAY).then_some("#fff")] { (name) }
                }
            }
        }
        @for &(mark, area) in &scene.marks {
            @let area = area as usize;
            @match (spots[area], &scene.areas[area].name) {
                (Some([x, y]), Some(name)) if indent(area) > 0.0 => (mark.on_map([x - text_width(name) / 2.0, y])),
                _ => @if let Some(at) = spots[area].or(middles[area]) { (mark.on_map(at)) },
            }
        }
    }
}

fn centroids(places: &[Place], areas: usize) -> Vec<[f64; 2]> {
    let mut sums = vec![[0.0; 3]; areas];
    for &(area, [x, y]) in places {
        let [sum_x, sum_y, count] = sums[area as usize];
        sums[area as usize] = [sum_x + x, sum_y + y, count + 1.0];
    }
    sums.into_iter().map(|[x, y, count]| [x / count, y / count]).collect()
}

/// For each area, the one of its suitable places that is nearest to its target.
fn nearest(
    places: &[Place],
    targets: &[[f64; 2]],
    is_suitable: impl Fn(Place) -> bool,
) -> Vec<Option<[f64; 2]>> {
    let mut best = vec![(f64::INFINITY, None); targets.len()];
    for &(area, at) in places {
        let away = distance(at, targets[area as usize]);
        if away < best[area as usize].0 && is_suitable((area, at)) {
            best[area as usize] = (away, Some(at));
        }
    }
    best.into_iter().map(|(_, at)| at).collect()
}

/// Whose places lie in a square of the map.
#[derive(Clone, Copy, PartialEq)]
enum Owner {
    Nobody,
    Area(u32),
    Several,
}

/// The map as a raster, which tells quickly whether a rectangle is within one area.
struct Raster {
    squares: Vec<Vec<Owner>>,
    size: [f64; 2],
    spacing: [f64; 2],
}

impl Raster {
    fn new(places: &[Place], size: [f64; 2], spacing: [f64; 2]) -> Self {
        let [columns, rows] = size.map(|side| square(side) + 1);
        let mut squares = vec![vec![Owner::Nobody; columns]; rows];
        for &(area, [x, y]) in places {
            let owner = &mut squares[square(y).min(rows - 1)][square(x).min(columns - 1)];
            let is_alone = [Owner::Nobody, Owner::Area(area)].contains(owner);
            *owner = if is_alone { Owner::Area(area) } else { Owner::Several };
        }
        Self { squares, size, spacing }
    }

    /// Whether a rectangle with these sides around the place is on the map and in its area.
    fn has_room(&self, (area, at): Place, sides: [f64; 2]) -> bool {
        let range = |axis: usize| {
            let half = sides[axis] / 2.0;
            // A border runs halfway between two places.
            let reach = half + half.min(self.spacing[axis] / 2.0);
            let is_on_map = half <= at[axis] && at[axis] + half <= self.size[axis];
            let end = square((at[axis] + reach).min(self.size[axis]));
            is_on_map.then_some(square(at[axis] - reach)..=end)
        };
        let Some((columns, rows)) = range(0).zip(range(1)) else { return false };
        let mut covered = self.squares[rows].iter().flat_map(|row| &row[columns.clone()]);
        covered.all(|owner| [Owner::Nobody, Owner::Area(area)].contains(owner))
    }
}

/// What is left of the map or above it counts as its first square.
fn square(pixels: f64) -> usize {
    (pixels / SQUARE) as usize
}
