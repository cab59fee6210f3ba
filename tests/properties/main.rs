//! Seeded property tests of the library, fed by its generator and its baseline.

mod checker;
mod generator;
mod inputs;
mod large_solver;
mod naive;
mod solver;
