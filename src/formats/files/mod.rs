//! Files on the disk. Only the programs write them.

#[cfg(feature = "cli")]
mod paths;
mod read;
#[cfg(feature = "cli")]
mod system;
#[cfg(feature = "cli")]
mod temporary;
#[cfg(feature = "cli")]
mod write;

pub use self::read::*;
#[cfg(feature = "cli")]
pub use self::{
    paths::{
        is_stream, require_empty_folder, require_replaceable, require_writable_folder, resolve,
    },
    temporary::remove_temporaries,
    write::{update, write, write_folder, write_in_place},
};

pub const MIB: u64 = 1 << 20;
pub const MAX_FILE_BYTES: u64 = 256 * MIB;
