//! Instances, plans, disparities and thresholds. No I/O.
//!
//! Provinces and districts are indexed from 0 here. Only a [`Plan`] holds district *numbers*.

mod constructors;
mod decimal;
mod disjoint_sets;
mod disparity;
mod graph;
mod grid;
mod instance;
mod islands;
mod labels;
mod limits;
mod nodes;
mod pieces;
mod plan;
mod thresholds;
pub mod tiles;

pub use decimal::Decimal;
pub use disjoint_sets::DisjointSets;
pub use disparity::Disparity;
pub use graph::Graph;
pub use grid::Grid;
pub use instance::{Instance, totals};
pub use labels::Labels;
pub use limits::Limits;
pub use nodes::{Field, Nodes, PlanColumns};
pub use pieces::{Adjacency, Pieces, for_each_piece};
pub use plan::Plan;
pub use thresholds::Thresholds;
