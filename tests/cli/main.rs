//! Tests that run the real binaries on files that they make. Solvers are `sh` one-liners.

#![cfg(unix)]

mod architecture;
mod calibrate;
mod check;
mod class_page;
mod compare;
mod extremes;
mod generate;
mod grade;
mod graphs;
mod handout;
mod judge;
mod manual;
mod outputs;
mod permissions;
mod pictures;
mod plan_tables;
mod reading;
mod run;
mod scoreboard;
mod settings;
mod snapshots;
mod solve;
mod stored_formats;
mod stress;
mod support;
mod validate;
