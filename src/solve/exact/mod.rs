//! Proofs that a plan is optimal, or that no plan is better than some bound.
//!
//! Every proof has one form. A *window* is a range of voters, and a plan *fits* it if every
//! district lies in that range. A method *refutes* a window by showing that no plan fits it.
//! [`refuted`] collects those windows and derives the bound. A plan is optimal when the bound
//! reaches its disparity.
//!
//! So a bound is true if each method refutes only windows that no plan fits, and if [`refuted`]
//! reasons rightly. Everything else here chooses which window to try next. A bad choice wastes
//! time, but cannot make a bound false.
//!
//! | Method | Maps | How it refutes a window |
//! |---|---|---|
//! | [`paths`] | A path, or paths around one province | Dynamic programming finds no plan |
//! | [`exhaustive`] | Up to 128 provinces | The whole map has no exact [`cover`] |
//! | [`neighbourhoods`] | Larger ones | A small part of the map has no exact [`cover`] |
//! | [`packing`] | Those with articulation points or hubs | Counting shows that K districts do not fit |
//!
//! [`prover`] chooses among them. Start reading at [`refuted`].

mod cover;
mod exhaustive;
mod neighbourhoods;
mod packing;
mod paths;
mod prover;
mod refuted;
#[cfg(test)]
mod tests;

pub use self::prover::MAX_SMALL_PROVINCES;
pub use self::prover::Prover;
