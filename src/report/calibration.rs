//! The thresholds that were chosen, and why.
