//! The rules of the districting task "Vote-Value Disparity" (JOI Open Contest 2013): split a map's
//! provinces into K connected districts so that the largest has as few times the voters of the
//! smallest as possible.
//!
//! This library reads, checks, scores, generates and solves. No verdict or score passes through a
//! float. Grading, running solvers and the judge protocols belong to the `disparity` command.
//!
//! ```
//! use disparity::{Fault, Plan, ReadOptions, SolveOptions, Thresholds};
//!
//! let text = "2 3 4 3\n1 1 1\n2 3 4\n3\n5\n7\n10\n";
//! let instance = disparity::read_instance(text.as_bytes(), &ReadOptions::default())?;
//!
//! let achieved = disparity::check_output(&instance, b"1\n2\n1\n3\n")?;
//! assert_eq!((achieved.max_voters(), achieved.min_voters()), (10, 5));
//! assert_eq!(disparity::points(achieved, &Thresholds::new("1.5", "3")?), 8);
//!
//! let split = disparity::check(&instance, &Plan::new(vec![1, 2, 3, 2])).unwrap_err();
//! assert_eq!(split.fault(), Fault::DisconnectedDistrict);
//!
//! let best = disparity::solve(&instance, &SolveOptions::default())?;
//! assert_eq!(best.disparity, best.lower_bound);
//! assert_eq!(best.disparity.to_string(), "1.428571");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Option structs may gain fields, so start from their `Default` and set what you need:
//!
//! ```
//! let mut options = disparity::GenerateOptions::default();
//! options.family = disparity::Family::Planted;
//! options.provinces = Some(50..=50);
//! let generated = disparity::generate(&options)?;
//! let hidden = disparity::check(&generated.instance, &generated.plan.unwrap())?;
//! assert_eq!(hidden.max_voters(), hidden.min_voters());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// Only the default build uses all the code, so only it can tell what is dead.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod check;
mod formats;
mod generate;
mod model;
mod score;
mod solve;
mod support;

#[cfg(feature = "grading")]
mod contest;
#[cfg(feature = "grading")]
mod grading;
#[cfg(feature = "grading")]
mod report;
#[cfg(feature = "grading")]
mod suite;
#[cfg(feature = "grading")]
#[doc(hidden)]
pub mod web;

#[cfg(feature = "cli")]
mod cli;
#[cfg(feature = "cli")]
mod harness;

pub use check::{Fault, Invalid, check, check_output};
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::programs;
pub use formats::contest::{write_instance, write_plan};
pub use formats::instance::{Format, ReadOptions, read_instance};
pub use generate::{Family, GenerateOptions, Generated, generate};
pub use model::{Disparity, Instance, Plan, Thresholds};
pub use score::points;
pub use solve::{Effort, Method, Solution, SolveOptions, solve};
pub use support::error::Error;
