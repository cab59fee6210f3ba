//! Ctrl-C and other requests to end, as a flag that long work looks at.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use super::status::Status;
use crate::formats::files;
use crate::harness::running::process::{before_fatal_signal, on_stop_request};
use crate::support::error::{Error, Result};

/// For a command that writes files, and has no [`Interrupt`] to end it in order.
pub fn leave_no_drafts() {
    // Without the listener, the command can still do its work.
    let _ = before_fatal_signal(files::remove_temporaries);
}

#[derive(Default)]
pub struct Interrupt {
    pub stop: Arc<AtomicBool>,
    signal: Arc<AtomicUsize>,
}

impl Interrupt {
    pub fn install() -> Result<Self> {
        let interrupt = Self::default();
        on_stop_request(Arc::clone(&interrupt.signal), Arc::clone(&interrupt.stop))
            .map_err(|error| Error::io("listen for Ctrl-C", error))?;
        Ok(interrupt)
    }

    /// What a shell reports for a program that the signal had ended.
    pub fn status(&self) -> Status {
        Status::Code(128 + self.signal.load(Relaxed) as u8)
    }
}
