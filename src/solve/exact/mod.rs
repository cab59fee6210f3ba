//! Proofs: that a plan is optimal, or that none is better than some bound.
//!
//! A [`path`], and corridors around a [`hub`], are solved by dynamic programming. Every other method
//! refutes windows of district sizes, from which a [`staircase`] draws the bound: by trying every
//! plan of a [`whole`] small map, by a [`local`] spot that cannot be covered, or by [`packing`].

mod corridors;
mod cover;
mod hub;
mod local;
mod packing;
mod path;
mod prover;
mod staircase;
#[cfg(test)]
mod tests;
mod whole;

pub use self::prover::{ALWAYS_SOLVED, Prover};
