//! The stack of the solvers.

use std::thread;

use rustix::process::{Resource, Rlimit, getrlimit, setrlimit};

/// Sets the limit that solvers inherit to `bytes`, or as near as can be, and returns it.
///
/// It is set on this process, whose threads have sizes of their own. Setting it in each child would
/// take unsafe code and a slower way of starting one.
pub fn set_stack_limit(bytes: u64) -> Option<u64> {
    let Rlimit { current, maximum } = getrlimit(Resource::Stack);
    let mut bytes = bytes.min(maximum.unwrap_or(u64::MAX));
    // glibc reserves this much for every thread, and Linux refuses more than the machine has.
    while bytes > current.unwrap_or(0) && !can_start_thread(bytes) {
        bytes /= 2;
    }
    let is_set = setrlimit(Resource::Stack, Rlimit { current: Some(bytes), maximum }).is_ok();
    Some(if is_set { bytes } else { current.unwrap_or(u64::MAX) })
}

fn can_start_thread(stack_bytes: u64) -> bool {
    let Ok(size) = usize::try_from(stack_bytes) else { return false };
    thread::Builder::new().stack_size(size).spawn(|| ()).is_ok_and(|thread| thread.join().is_ok())
}
