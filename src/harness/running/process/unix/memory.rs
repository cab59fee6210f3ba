//! Measuring the memory of a solver's processes, from Linux's `/proc`. Elsewhere it reads as 0.

use std::fs;

use rustix::process::Pid;

use super::tree::{ProcessTree, parent_of};
use crate::harness::running::process::MemoryUse;

/// The unreadable pages below a thread's stack are no larger than this.
const MAX_GUARD_BYTES: u64 = 1 << 20;

pub struct MemoryMonitor {
    limit: u64,
    pub peak_bytes: u64,
    /// What the latest look at the processes' mappings found.
    pub main_use: Option<MemoryUse>,
    /// The peak at which they are looked at next.
    next_look: u64,
}

impl MemoryMonitor {
    pub fn new(limit: u64) -> Self {
        Self { limit, peak_bytes: 0, main_use: None, next_look: limit / 2 }
    }

    pub fn sample(&mut self, tree: &ProcessTree) {
        let members = tree.members();
        let peaks = members.iter().copied().chain([tree.leader()]).map(peak_resident_bytes);
        self.peak_bytes = peaks.fold(self.peak_bytes, u64::max);
        if members.len() > 1 {
            let mut total = total_resident_bytes(&members);
            // The processes change while they are read, so a total that would decide is taken twice.
            if total > self.limit {
                total = total.min(total_resident_bytes(&members));
            }
            self.peak_bytes = self.peak_bytes.max(total);
        }
        // Looking is slow, so it is done only a few times. Waiting for the limit would be too
        // late: a stack as large as the limit overflows before the next sample.
        if self.peak_bytes > self.next_look {
            self.next_look = (self.peak_bytes + self.limit / 4).min(self.limit);
            self.main_use = self.find_main_use(&members).or(self.main_use);
        }
    }

    fn find_main_use(&self, members: &[Pid]) -> Option<MemoryUse> {
        let mappings: String = members.iter().map(|&member| read(member, "smaps")).collect();
        if stack_bytes(&mappings) >= self.limit / 4 {
            Some(MemoryUse::Stack)
        } else {
            mappings.contains("/libjvm.so").then_some(MemoryUse::JavaHeap)
        }
    }
}

/// The most that one process has had in memory. Address space that is only reserved is not counted.
pub fn peak_resident_bytes(process: Pid) -> u64 {
    sum_of_field(&read(process, "status"), "VmHWM:")
}

/// The proportional set size divides each shared page among its users, so that it counts once.
///
/// The processes are read one after the other. If one ends or starts a program meanwhile, its share
/// is counted again in the next. So none counts for more than it still has when all have been read.
fn total_resident_bytes(members: &[Pid]) -> u64 {
    let owners = members.iter().filter(|&&member| !uses_parents_address_space(member));
    let share = |&member: &Pid| (member, sum_of_field(&read(member, "smaps_rollup"), "Pss:"));
    let shares: Vec<_> = owners.map(share).collect();
    let resident = |member| sum_of_field(&read(member, "status"), "VmRSS:");
    shares.into_iter().map(|(member, share)| share.min(resident(member))).sum()
}

/// A child of `vfork`, as `system` and `posix_spawn` make, runs in its parent's address space until
/// it starts a program, and each of the two reports all of that space as its own.
///
/// Such a child has the same counts of pages as its parent. A child of `fork` does not, since it
/// begins with none of the program's files in memory. The `kcmp` call would tell directly, but
/// containers forbid it.
fn uses_parents_address_space(child: Pid) -> bool {
    let Some(parent) = parent_of(child) else { return false };
    // The parent is read twice, because its other threads may be changing the counts.
    let [before, own, after] = [parent, child, parent].map(|process| {
        let counts = read(process, "statm");
        counts.split_whitespace().filter_map(|count| count.parse().ok()).collect::<Vec<u64>>()
    });
    let is_between = |((a, b), own): ((&u64, &u64), &u64)| (a.min(b)..=a.max(b)).contains(&own);
    before.len() == own.len()
        && after.len() == own.len()
        && before.iter().zip(&after).zip(&own).all(is_between)
}

/// The resident bytes of all stacks in the text of `smaps`.
///
/// The main stack has a name. That of a thread follows a small guard and, since Linux 6.7, has the
/// flag `nh` (no huge pages), which also keeps it from merging with a block of the heap.
fn stack_bytes(mappings: &str) -> u64 {
    let (mut total, mut follows_guard) = (0, false);
    // The flags are the last line of each mapping.
    let lines: Vec<&str> = mappings.lines().collect();
    for mapping in lines.split_inclusive(|line| line.starts_with("VmFlags:")) {
        let (heading, flags, fields) = (mapping[0], mapping[mapping.len() - 1], mapping.join("\n"));
        if heading.ends_with("[stack]") || follows_guard && flags.contains(" nh") {
            total += sum_of_field(&fields, "Rss:");
        }
        follows_guard =
            heading.contains(" ---p ") && sum_of_field(&fields, "Size:") <= MAX_GUARD_BYTES;
    }
    total
}

/// Empty if the process has ended.
fn read(process: Pid, file: &str) -> String {
    String::from_utf8_lossy(&fs::read(format!("/proc/{process}/{file}")).unwrap_or_default()).into()
}

/// The bytes that lines such as "Pss: 120 kB" stand for.
fn sum_of_field(text: &str, label: &str) -> u64 {
    let kibibytes = |line: &str| line.strip_prefix(label)?.split_whitespace().next()?.parse().ok();
    text.lines().filter_map(kibibytes).map(|kibibytes: u64| kibibytes * 1024).sum()
}

#[cfg(test)]
mod tests {
    #[test]
    fn stacks_are_told_from_the_heap() {
        let mapping = |heading, size, resident, flags| {
            format!("0-1 {heading}\nSize: {size} kB\nRss: {resident} kB\nVmFlags: {flags}\n")
        };
        let mappings = [
            mapping("rw-p 0 00:00 0 [heap]", 900, 1, "rd wr nh"),
            mapping("---p 0 00:00 0", 4, 0, "mr"),
            mapping("rw-p 0 00:00 0", 900, 20, "rd wr nh"),
            mapping("---p 0 00:00 0", 4, 0, "mr"),
            mapping("rw-p 0 00:00 0", 900, 300, "rd wr"),
            mapping("---p 0 00:00 0", 65000, 0, "mr"),
            mapping("rw-p 0 00:00 0", 9000, 4000, "rd wr nh"),
            mapping("rw-p 0 00:00 0 [stack]", 90000, 50000, "rd wr gd"),
        ];
        assert_eq!(super::stack_bytes(&mappings.concat()), 50020 * 1024);
    }
}
