use super::Status;
use crate::error::{Error, Result};

#[derive(clap::Args)]
#[command(after_help = "disparity calibrate")]
pub struct Args {}

impl Args {
    pub(super) fn run(self) -> Result<Status> {
        Err(Error::new("this command is not built yet"))
    }
}
