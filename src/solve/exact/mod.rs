//! Proofs: that a plan is optimal, or that none is better than some bound.
//!
//! Maps that are [`corridors`] are solved by dynamic programming. Every other method refutes windows
//! of district sizes, from which a [`staircase`] draws the bound: by trying every plan of a [`whole`]
//! small map, by a [`local`] spot that has no [`cover`], or by [`packing`].

mod corridors;
mod cover;
mod local;
mod packing;
mod prover;
mod staircase;
#[cfg(test)]
mod tests;
mod whole;

pub use self::prover::{MAX_SMALL_PROVINCES, Prover};
