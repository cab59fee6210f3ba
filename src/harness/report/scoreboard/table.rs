//! The scoreboard for a terminal.

use std::iter::empty;

use super::rows::{BREAKDOWNS, legend};
use crate::harness::gate::scoreboard::Scoreboard;
use crate::report::rows::Rows;
use crate::report::table::page;

pub fn scoreboard(board: &Scoreboard) -> String {
    let mut pages = vec![page(&Rows::of_scoreboard(board), empty(), &[legend(board)])];
    let breakdowns = BREAKDOWNS.iter().filter_map(|breakdown| Rows::of_breakdown(board, breakdown));
    pages.extend(breakdowns.map(|rows| page(&rows, empty(), &[])));
    pages.join("\n")
}
