//! A picture of an instance and, if there is one, of a plan.

mod bars;
mod blocks;
mod canvas;
mod cells;
mod colours;
mod layout;
mod legend;
mod nodes;
mod outline;
mod painting;
mod plane;

use maud::Markup;

use self::canvas::Panel;
use self::painting::Painting;
pub use self::painting::Shown;
use crate::check::Outcome;
use crate::model::{Graph, Instance, Nodes};

/// Without a plan, the voters' density is shown. The heading may be empty.
pub fn picture(instance: &Instance, shown: Option<Shown>, heading: &[String]) -> Markup {
    let mut painting = match shown {
        Some(shown) => Painting::of_plan(instance, shown),
        None => Painting::of_density(instance),
    };
    let map = match (instance.grid(), instance.nodes()) {
        (Some(grid), _) => Some(blocks::draw(grid, &painting)),
        (None, nodes) => nodes.map(|nodes| graph_map(instance.graph(), nodes, &mut painting)),
    };
    let bars = bars::draw(&painting.bars);
    let panels = [legend::heading(heading), map, Some(legend::draw(&painting)), bars];
    canvas::stack(panels.into_iter().flatten())
}

fn graph_map(graph: &Graph, nodes: &Nodes, painting: &mut Painting) -> Panel {
    let given = nodes.positions.as_ref().filter(|all| all.iter().any(|at| *at != all[0]));
    let positions = given.unwrap_or_else(|| {
        painting.key.push((None, "No coordinates: the map is drawn from the borders".into()));
        nodes.layout.get_or_init(|| layout::positions(graph))
    });
    nodes::draw(graph, positions, painting)
}

/// The verdict, then the sizes.
pub fn heading(instance: &Instance, outcome: Option<&Outcome>) -> Vec<String> {
    let mut lines = match outcome {
        None => vec!["Voter density".to_owned()],
        Some(Ok(balance)) => vec![format!("Valid: D = {}", balance.disparity)],
        Some(Err(invalid)) => {
            format!("Invalid: {}", invalid.summary()).split("; ").map(String::from).collect()
        }
    };
    lines.push(instance.sizes());
    lines
}
