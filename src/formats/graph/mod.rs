//! Graphs of provinces.

pub mod metis;
pub mod networkx;
