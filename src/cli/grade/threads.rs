//! How many submissions are graded at once.

use crate::cli::flags::cores;
use crate::formats::files::MIB;
use crate::grading::MAX_HELD_BYTES;

/// More would only let more large archives be in memory at once.
const MAX_THREADS: usize = 16;
/// A thread's open archives, its plan, and the address space that the allocator sets aside for it.
const MEMORY_PER_THREAD: u64 = MAX_HELD_BYTES + 192 * MIB;

/// Starts no more threads than can all meet the largest submission under `ulimit -v`.
pub fn start() {
    let asked = std::env::var("RAYON_NUM_THREADS").ok().and_then(|count| count.parse().ok());
    let wanted = asked.filter(|&count| count > 0).unwrap_or_else(|| cores().min(MAX_THREADS));
    let affordable =
        address_space().map_or(usize::MAX, |bytes| (bytes / MEMORY_PER_THREAD) as usize);
    // If this fails, rayon starts its threads on first use, as it otherwise does.
    let _ =
        rayon::ThreadPoolBuilder::new().num_threads(wanted.min(affordable).max(1)).build_global();
}

#[cfg(unix)]
fn address_space() -> Option<u64> {
    rustix::process::getrlimit(rustix::process::Resource::As).current
}

#[cfg(not(unix))]
fn address_space() -> Option<u64> {
    None
}
