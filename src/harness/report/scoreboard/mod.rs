//! The scoreboard, one file a format.

pub mod csv;
pub mod html;
mod plots;
mod rows;
pub mod table;
