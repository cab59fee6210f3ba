//! Thresholds for instances that have none.
