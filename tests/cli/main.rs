//! Tests that run the real binaries on files that they make. Solvers are `sh` one-liners.

#![cfg(unix)]

mod check;
mod compare;
mod generate;
mod grade;
mod graphs;
mod judge;
mod manual;
mod pictures;
mod reading;
mod run;
mod run_limits;
mod solve;
mod stored_formats;
mod stress;
mod support;
mod validate;
