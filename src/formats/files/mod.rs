//! Files on the disk. Only the programs write them.

#[cfg(feature = "cli")]
mod lock;
#[cfg(feature = "cli")]
mod paths;
mod read;
#[cfg(feature = "cli")]
mod temporary;
#[cfg(feature = "cli")]
mod write;

pub use self::read::*;
#[cfg(feature = "cli")]
pub use self::{
    paths::{require_empty_folder, require_no_input, resolve},
    temporary::remove_temporaries,
    write::{update, write, write_folder, write_in_place},
};

pub const MIB: u64 = 1 << 20;
pub const MAX_FILE_BYTES: u64 = 256 * MIB;
