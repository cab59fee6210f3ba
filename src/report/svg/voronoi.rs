//! The Voronoi diagram of a graph's nodes, from a Delaunay triangulation. A site's cell is the area
//! nearer to it than to any other site.
//!
//! Cells at the edge would be endless, so extra sites are added outside the map, and their cells
//! are not drawn. A point counts as outside if it is the centre of an empty circle through three
//! sites, and farther from each than that site's farthest neighbour.

use std::fmt::Write;

use delaunator::{EMPTY, Point, Triangulation, next_halfedge, prev_halfedge, triangulate};

use super::canvas::{bounding_box, distance};

/// The sites that enclose all others lie this many times their extent away.
const FRAME_DISTANCE: f64 = 20.0;
/// Paths count in tenths of a pixel, which needs no decimal points.
pub const STEPS_PER_PIXEL: f64 = 10.0;

#[derive(Clone, Copy)]
pub struct Site {
    pub place: [f64; 2],
    /// How far its neighbours usually are, and how far the farthest is.
    pub spacing: f64,
    pub reach: f64,
}

pub struct Voronoi {
    /// How many sites are real. The extra ones outside the map follow them.
    real_sites: usize,
    mesh: Triangulation,
    /// The centre of each triangle's circle, where three cells meet, from the top left of the map.
    corners: Vec<[i32; 2]>,
    /// Where that is among the sites, and how far the map goes from there.
    pub origin: [f64; 2],
    pub size: [f64; 2],
}

fn circumcentre(points: &[Point], triangle: &[usize]) -> [f64; 2] {
    let a = &points[triangle[0]];
    let [[bx, by], [cx, cy]] =
        [1, 2].map(|at| [points[triangle[at]].x - a.x, points[triangle[at]].y - a.y]);
    let (b, c, twice_area) = (bx * bx + by * by, cx * cx + cy * cy, 2.0 * (bx * cy - by * cx));
    [a.x + (cy * b - by * c) / twice_area, a.y + (bx * c - cx * b) / twice_area]
}

impl Voronoi {
    pub fn new(sites: &[Site]) -> Self {
        let point = |[x, y]: [f64; 2]| Point { x, y };
        let mut points: Vec<Point> = sites.iter().map(|site| point(site.place)).collect();
        let [low, high] = bounding_box(sites.iter().map(|site| site.place));
        let far = FRAME_DISTANCE * (distance(low, high) + sites[0].reach);
        points.extend((0..8).map(|step| {
            let (sine, cosine) = (f64::from(step) * 45.0).to_radians().sin_cos();
            point([(low[0] + high[0]) / 2.0 + far * cosine, (low[1] + high[1]) / 2.0 + far * sine])
        }));
        for triangle in triangulate(&points).triangles.chunks(3) {
            let centre = circumcentre(&points, triangle);
            let real_sites = triangle.iter().filter_map(|&site| sites.get(site));
            if real_sites.clone().all(|site| distance(site.place, centre) > site.reach) {
                points.extend(real_sites.map(|&Site { place, spacing, .. }| {
                    let share = spacing / distance(place, centre);
                    point([0, 1].map(|axis| place[axis] + (centre[axis] - place[axis]) * share))
                }));
            }
        }
        points.retain(|point| point.x.is_finite() && point.y.is_finite());
        let mesh = triangulate(&points);
        let centres: Vec<_> =
            mesh.triangles.chunks(3).map(|one| circumcentre(&points, one)).collect();
        let is_drawn = |triangle: &[usize]| triangle.iter().any(|&site| site < sites.len());
        let drawn = mesh.triangles.chunks(3).zip(&centres).filter(|(one, _)| is_drawn(one));
        let [origin, end] = bounding_box(drawn.map(|(_, &centre)| centre));
        let corner = |centre: [f64; 2]| {
            [0, 1].map(|axis| ((centre[axis] - origin[axis]) * STEPS_PER_PIXEL).round() as i32)
        };
        let (corners, size) = (
            centres.into_iter().map(corner).collect(),
            [0, 1].map(|axis| end[axis] - origin[axis]),
        );
        Self { real_sites: sites.len(), mesh, corners, origin, size }
    }

    /// Each side of a real site's cell: its half-edge, its site, and the site beyond if that is real.
    fn sides(&self) -> impl Iterator<Item = (usize, usize, Option<usize>)> {
        let sites = &self.mesh.triangles;
        let inner = (0..sites.len()).filter(|&edge| self.mesh.halfedges[edge] != EMPTY);
        inner.filter(|&edge| sites[edge] < self.real_sites).map(|edge| {
            (
                edge,
                sites[edge],
                Some(sites[next_halfedge(edge)]).filter(|&site| site < self.real_sites),
            )
        })
    }

    /// The pairs of sites whose cells share more than a corner.
    pub fn neighbours(&self) -> impl Iterator<Item = (usize, usize)> {
        let has_length = |edge: usize| self.ends(edge)[0] != self.ends(edge)[1];
        self.sides().filter_map(move |(edge, site, other)| {
            Some((site, other.filter(|&other| site < other && has_length(edge))?))
        })
    }

    fn ends(&self, edge: usize) -> [[i32; 2]; 2] {
        [self.mesh.halfedges[edge], edge].map(|edge| self.corners[edge / 3])
    }

    /// The closed outline of each area, holes included, as SVG path data.
    pub fn outlines(&self, area_of: impl Fn(usize) -> u32, areas: usize) -> Vec<String> {
        let Triangulation { triangles: sites, halfedges: twins, .. } = &self.mesh;
        let area_at =
            |edge: usize| Some(sites[edge]).filter(|&site| site < self.real_sites).map(&area_of);
        let (mut paths, mut is_traced) = (vec![String::new(); areas], vec![false; sites.len()]);
        for (start, site, other) in self.sides() {
            let area = area_of(site);
            if is_traced[start] || other.map(&area_of) == Some(area) {
                continue;
            }
            let (path, mut pen, mut edge) = (&mut paths[area as usize], self.ends(start)[0], start);
            push_step(path, "M", [0, 0], pen);
            let mut command = "l";
            while edge != EMPTY && !std::mem::replace(&mut is_traced[edge], true) {
                let corner = self.corners[edge / 3];
                if corner != pen {
                    push_step(path, std::mem::take(&mut command), pen, corner);
                    pen = corner;
                }
                // The outline leaves the triangle by its other edge that has one end in the area.
                let third = prev_halfedge(edge);
                edge =
                    twins[if area_at(third) == Some(area) { next_halfedge(edge) } else { third }];
            }
            path.push('z');
        }
        paths
    }

    /// A line between any two cells for which `is_border`, as SVG path data.
    pub fn borders(&self, is_border: impl Fn(usize, usize) -> bool) -> String {
        let (mut path, mut pen) = (String::from("M0 0"), [0, 0]);
        for (edge, site, other) in self.sides() {
            let [from, to] = self.ends(edge);
            if from != to && other.is_some_and(|other| site < other && is_border(site, other)) {
                push_step(&mut path, "m", pen, from);
                push_step(&mut path, "", from, to);
                pen = to;
            }
        }
        path
    }
}

fn push_step(path: &mut String, command: &str, from: [i32; 2], to: [i32; 2]) {
    path.push_str(command);
    for axis in 0..2 {
        let step = i64::from(to[axis]) - i64::from(from[axis]);
        let space = if step >= 0 && (axis == 1 || command.is_empty()) { " " } else { "" };
        // Writing to a string cannot fail.
        let _ = write!(path, "{space}{step}");
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_lattice_has_square_cells_and_ends_half_a_cell_out() {
        let site = |at: u8| {
            let place = [at % 3, at / 3].map(|step| f64::from(step) * 10.0);
            Site { place, spacing: 10.0, reach: 10.0 }
        };
        let cells = Voronoi::new(&(0..9).map(site).collect::<Vec<_>>());
        assert!(cells.size.iter().all(|side| (side - 30.0).abs() < 1.0), "{:?}", cells.size);
        assert_eq!(cells.neighbours().count(), 12);
        let outlines = cells.outlines(|site| u32::from(site == 4), 2);
        assert_eq!(
            outlines.iter().map(|path| path.matches('z').count()).collect::<Vec<_>>(),
            [2, 1]
        );
    }
}
