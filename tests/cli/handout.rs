//! Tests of the handout.
