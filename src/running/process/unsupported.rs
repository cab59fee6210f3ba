//! Systems on which limits cannot be enforced yet.

use std::io;

use super::{Execution, Launch};

pub struct Supervisor;

impl Supervisor {
    pub fn new() -> Self {
        Self
    }

    pub fn execute(&self, _: Launch) -> io::Result<Execution> {
        Err(io::Error::other("running solvers needs a Unix system; on Windows, use WSL"))
    }
}
