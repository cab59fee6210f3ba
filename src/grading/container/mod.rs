//! Folders and archives as lists of entries. Nothing is written to disk.

mod data;
mod entry;
mod folder;
mod kind;
mod listing;
mod padding;
mod stream;
mod zip;

pub use data::{Data, SharedBytes};
pub use entry::{EntryType, SubmittedFile};
pub use kind::{Kind, damaged, read_head};
pub use listing::Container;
