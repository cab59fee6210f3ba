//! The task's statement.
