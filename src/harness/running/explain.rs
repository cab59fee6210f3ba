//! The verdict and the message for a solver that gave no plan, and hints on what to do.

use std::ffi::OsString;
use std::path::Path;

use super::process::{Ending, Execution, MemoryUse, ProcessLimits};
use crate::formats::files::{self, MIB};
use crate::suite::record::Verdict;

const LOOK_FOR_RECURSION: &str = "look for endless recursion or a huge local array";

/// What the solver did, to follow the words "the solver". `None` unless it crashed or hit a limit.
pub fn failure(execution: &Execution, limits: ProcessLimits) -> Option<(Verdict, String)> {
    Some(match &execution.ending {
        Ending::Succeeded | Ending::Stopped => return None,
        Ending::Crashed(how) => (Verdict::Crashed, how.clone()),
        Ending::TimeLimit => {
            (Verdict::TimeLimit, format!("ran longer than {} s", limits.time.as_secs_f64()))
        }
        Ending::MemoryLimit => {
            let is_stack = execution.memory_use == Some(MemoryUse::Stack);
            let purpose = if is_stack { ", much of it for its stack" } else { "" };
            let limit = limits.memory_bytes / MIB;
            (Verdict::MemoryLimit, format!("used more than {limit} MiB{purpose}"))
        }
        Ending::OutputLimit => {
            (Verdict::OutputLimit, format!("wrote more than {} MiB", limits.output_bytes / MIB))
        }
    })
}

pub fn memory_hint(
    execution: &Execution,
    limits: ProcessLimits,
    command: &[OsString],
) -> Option<String> {
    let is_java = Path::new(&command[0]).file_stem().is_some_and(|name| name == "java");
    match (&execution.ending, execution.memory_use) {
        (Ending::MemoryLimit, Some(MemoryUse::Stack)) => {
            Some(format!("{LOOK_FOR_RECURSION}, or raise --memory-limit"))
        }
        (Ending::MemoryLimit, found) if is_java || found == Some(MemoryUse::JavaHeap) => {
            // The rest is left for the virtual machine itself.
            let heap = limits.memory_bytes / MIB * 2 / 3;
            Some(format!(
                "Java does not know of this limit, and lets its heap grow to -Xmx, by default a \
                 quarter of the machine's memory; run it with -Xmx{heap}m, or raise --memory-limit"
            ))
        }
        (Ending::MemoryLimit, _) if command.iter().any(lifts_recursion_limit) => Some(
            "Python keeps its calls on the heap, so after setrecursionlimit this may be endless \
             recursion; if it is not, raise --memory-limit"
                .into(),
        ),
        (Ending::Crashed(_), Some(MemoryUse::Stack)) if cfg!(windows) => Some(format!(
            "{LOOK_FOR_RECURSION}, or link it with a larger stack: -Wl,--stack,268435456 for g++, \
             /STACK:268435456 for Microsoft's linker"
        )),
        (Ending::Crashed(_), Some(MemoryUse::Stack)) => Some(format!(
            "it may have overflowed its stack of {} MiB; {LOOK_FOR_RECURSION}, or raise \
             --stack-limit",
            limits.stack_bytes / MIB
        )),
        _ => None,
    }
}

/// Whether this argument is Python code that lifts the limit on recursion, or a file of such code.
fn lifts_recursion_limit(word: &OsString) -> bool {
    let path = Path::new(word);
    let source = path.is_file().then(|| files::read_up_to(path, MIB).ok()).flatten();
    let code = String::from_utf8_lossy(source.as_deref().unwrap_or(word.as_encoded_bytes()));
    code.contains("setrecursionlimit(")
}
