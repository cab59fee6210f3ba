//! Tests that run the real binaries on files that they make. Solvers are `sh` one-liners.

#![cfg(unix)]

mod calibrate;
mod check;
mod compare;
mod extremes;
mod generate;
mod grade;
mod grade_archives;
mod grade_classes;
mod grade_feedback;
mod grade_names;
mod graphs;
mod judge;
mod manual;
mod pictures;
mod plan_tables;
mod reading;
mod run;
mod run_gate;
mod run_limits;
mod run_repeats;
mod run_signals;
mod scoreboard;
mod solve;
mod stored_formats;
mod stress;
mod support;
mod validate;
