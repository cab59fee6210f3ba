//! Folders and archives as lists of entries. Nothing is written to disk.

mod code_page;
mod data;
mod entry;
mod folder;
pub mod limits;
mod listing;
mod padding;
mod plausibility;
mod stream;
mod zip;

pub use entry::{EntryType, SubmittedFile};
pub use listing::Container;

pub use crate::suite::archive_kind::{Kind, damaged, read_head};
