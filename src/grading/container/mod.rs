//! Folders and archives as lists of entries. Nothing is written to disk.

mod data;
mod entry;
mod folder;
mod kind;
mod listing;
mod stream;
mod zip;

pub use entry::{File, Nature};
pub use kind::{Kind, damaged, read_head};
pub use listing::Container;
