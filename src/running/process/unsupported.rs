//! Systems on which limits cannot be enforced yet.

use std::io;

use super::{Execution, Launch};

pub fn hangup() -> Option<i32> {
    None
}

pub fn set_stack_limit(bytes: u64) -> u64 {
    bytes
}

pub struct Supervisor;

impl Supervisor {
    pub fn new() -> Self {
        Self
    }

    pub fn execute(&self, _: Launch) -> io::Result<Execution> {
        Err(io::Error::other("running solvers needs a Unix system; on Windows, use WSL"))
    }
}
