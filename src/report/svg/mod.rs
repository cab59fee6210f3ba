//! A picture of an instance and, if there is one, of a plan.

mod annotations;
mod bars;
mod blocks;
mod canvas;
mod colours;
mod layout;
mod legend;
mod nodes;
mod outline;
mod scene;
mod voronoi;

use std::sync::OnceLock;

use maud::Markup;

use self::canvas::Panel;
use self::scene::Scene;
pub use self::scene::Shown;
use crate::model::{Instance, Nodes};
use crate::support::message::for_command;

/// Draws one instance, as often as a page needs it.
pub struct Drawer<'a> {
    instance: &'a Instance,
    /// The estimated positions of nodes that have no coordinates. They take long to find.
    layout: OnceLock<Vec<[f64; 2]>>,
}

impl<'a> Drawer<'a> {
    pub fn new(instance: &'a Instance) -> Self {
        Self { instance, layout: OnceLock::new() }
    }

    /// Without a plan, the voters' density is shown. The heading may be empty.
    pub fn picture(&self, shown: Option<Shown>, heading: &[String]) -> Markup {
        let mut scene = match shown {
            Some(shown) => Scene::of_plan(self.instance, shown),
            None => Scene::of_density(self.instance),
        };
        let map = match (self.instance.grid(), self.instance.nodes()) {
            (Some(grid), _) => Some(blocks::draw(grid, &scene)),
            (None, nodes) => nodes.map(|nodes| self.graph_map(nodes, &mut scene)),
        };
        let bars = bars::draw(&scene.bars);
        let panels = [legend::heading(heading), map, Some(legend::draw(&scene)), bars];
        canvas::stack(panels.into_iter().flatten())
    }

    fn graph_map(&self, nodes: &Nodes, scene: &mut Scene) -> Panel {
        let graph = self.instance.graph();
        let given = nodes.positions.as_ref().filter(|all| all.iter().any(|at| *at != all[0]));
        let positions = given.unwrap_or_else(|| {
            scene.key.push((None, "No coordinates: the map is drawn from the borders".into()));
            self.layout.get_or_init(|| layout::positions(graph))
        });
        nodes::draw(graph, positions, scene)
    }
}

/// The verdict, then the sizes.
pub fn heading(instance: &Instance, outcome: Option<&crate::check::Outcome>) -> Vec<String> {
    let mut lines = match outcome {
        None => vec!["Voter density".to_owned()],
        Some(Ok(balance)) => vec![format!("Valid: D = {}", balance.disparity)],
        Some(Err(invalid)) => format!("Invalid: {}", invalid.summary().line(for_command))
            .split("; ")
            .map(String::from)
            .collect(),
    };
    lines.push(instance.sizes());
    lines
}
