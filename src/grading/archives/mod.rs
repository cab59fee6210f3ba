//! Folders and archives as lists of entries. Nothing is written to disk.

mod code_page;
mod data;
mod entry;
mod folder;
mod kind;
pub mod limits;
mod listing;
mod padding;
mod plausibility;
mod stream;
mod zip;

pub use entry::{EntryType, SubmittedFile};
pub use kind::{Kind, damaged, read_head};
pub use listing::Container;
