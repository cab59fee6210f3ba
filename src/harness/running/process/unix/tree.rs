//! A solver with every process that it starts.
//!
//! A process group covers the usual case on any Unix. On Linux, `/proc` also finds the processes
//! that left the group; elsewhere those reads find nothing.

use std::fs;
use std::io;
use std::os::fd::OwnedFd;
use std::os::unix::process::ExitStatusExt;
use std::process::ExitStatus;
use std::time::Duration;

use rustix::process::{self, Pid, Signal};

/// Inherited by everything that a solver starts, which tells whose an orphan is.
pub const MARK_VARIABLE: &str = "DISPARITY_JOB";

/// What the kernel recorded of a process, and of the children that it waited for.
pub struct Reaped {
    pub status: ExitStatus,
    pub peak_memory_bytes: u64,
    pub cpu_time: Duration,
}

#[derive(Clone)]
pub struct ProcessTree {
    leader: Pid,
    mark: String,
}

impl ProcessTree {
    pub fn new(leader: Pid, mark: &str) -> Self {
        Self { leader, mark: format!("{MARK_VARIABLE}={mark}") }
    }

    pub fn leader(&self) -> Pid {
        self.leader
    }

    fn owns(&self, orphan: Pid) -> bool {
        let is_marked = |variables: Vec<u8>| {
            variables.split(|&byte| byte == 0).any(|entry| entry == self.mark.as_bytes())
        };
        group_of(orphan) == Some(self.leader)
            || fs::read(format!("/proc/{orphan}/environ")).is_ok_and(is_marked)
    }

    /// Its orphans, the leader if it is not yet reaped, and all their descendants, parents first.
    pub fn members(&self) -> Vec<Pid> {
        let mut members = own_children();
        members.retain(|&child| self.owns(child));
        let mut done = 0;
        while let Some(&member) = members.get(done) {
            members.extend(children(member));
            done += 1;
        }
        members
    }

    /// Sends a signal to them all, and returns those that were found.
    pub fn signal(&self, signal: Signal) -> Vec<Pid> {
        let members = self.members();
        // A process that is gone already is no failure, here or below.
        let _ = process::kill_process_group(self.leader, signal);
        send(signal, &[self.leader]);
        send(signal, &members);
        members
    }

    /// Kills and reaps them all. Returns the leader's record, with the CPU time of the others too.
    pub fn kill_and_reap(&self) -> io::Result<Reaped> {
        let mut members = self.signal(Signal::KILL);
        let mut leader = reap(self.leader)?;
        members.retain(|&member| member != self.leader);
        while let Some(cpu_time) = reap_all(&members) {
            leader.cpu_time += cpu_time;
            members = self.members();
            send(Signal::KILL, &members);
        }
        Ok(leader)
    }
}

/// Not rustix's `getpgid`, which cannot return the 0 that stands for a group outside our container.
fn group_of(member: Pid) -> Option<Pid> {
    id_in_stat(member, 2)
}

pub fn parent_of(member: Pid) -> Option<Pid> {
    id_in_stat(member, 1)
}

/// In `/proc/PID/stat`, a process's name is followed by its state, its parent and its group.
fn id_in_stat(member: Pid, position: usize) -> Option<Pid> {
    let bytes = fs::read(format!("/proc/{member}/stat")).ok()?;
    let text = String::from_utf8_lossy(&bytes);
    let id: u32 = text.rsplit_once(')')?.1.split_whitespace().nth(position)?.parse().ok()?;
    Pid::from_raw(id as i32)
}

fn send(signal: Signal, members: &[Pid]) {
    for &member in members {
        let _ = process::kill_process(member, signal);
    }
}

/// Parents must come first: a process is ours to reap once its parent is dead. Returns their CPU
/// time, if any was ours.
fn reap_all(members: &[Pid]) -> Option<Duration> {
    let times = members.iter().filter_map(|&member| Some(reap(member).ok()?.cpu_time));
    times.reduce(|sum, time| sum + time)
}

#[expect(unsafe_code, reason = "only wait4 gives one child's peak memory, and rustix lacks it")]
fn reap(child: Pid) -> io::Result<Reaped> {
    const PEAK_UNIT: u64 = if cfg!(target_vendor = "apple") { 1 } else { 1024 };
    let mut status = 0;
    // SAFETY: `rusage` holds only integers, for which zero is a value.
    let mut usage: libc::rusage = unsafe { std::mem::zeroed() };
    // SAFETY: both pointers are to live locals of the types that wait4 fills.
    while unsafe { libc::wait4(child.as_raw_pid(), &raw mut status, 0, &raw mut usage) } < 0 {
        let error = io::Error::last_os_error();
        if error.kind() != io::ErrorKind::Interrupted {
            return Err(error);
        }
    }
    let duration = |time: libc::timeval| {
        Duration::from_secs(time.tv_sec as u64) + Duration::from_micros(time.tv_usec as u64)
    };
    Ok(Reaped {
        status: ExitStatus::from_raw(status),
        peak_memory_bytes: usage.ru_maxrss as u64 * PEAK_UNIT,
        cpu_time: duration(usage.ru_utime) + duration(usage.ru_stime),
    })
}

/// Makes orphans our children rather than init's, so that they can be found.
pub fn adopt_orphans() {
    #[cfg(target_os = "linux")]
    let _ = process::set_child_subreaper(Some(process::getpid()));
}

/// For when no solver runs any more: ends the orphans that hid whose they were.
pub fn kill_all_orphans(spared: &[Pid]) {
    loop {
        let mut orphans = own_children();
        orphans.retain(|orphan| !spared.contains(orphan));
        send(Signal::KILL, &orphans);
        if reap_all(&orphans).is_none() {
            return;
        }
    }
}

/// A descriptor that becomes readable when the process exits, where the system has those.
pub fn exit_signal(child: Pid) -> Option<OwnedFd> {
    #[cfg(target_os = "linux")]
    return process::pidfd_open(child, process::PidfdFlags::empty()).ok();
    #[cfg(not(target_os = "linux"))]
    return Some(child).and(None);
}

pub fn own_children() -> Vec<Pid> {
    children(process::getpid())
}

fn children(parent: Pid) -> Vec<Pid> {
    let threads = fs::read_dir(format!("/proc/{parent}/task")).into_iter().flatten().flatten();
    let lists: String = threads
        .filter_map(|thread| fs::read_to_string(thread.path().join("children")).ok())
        .collect();
    lists.split_whitespace().filter_map(|number| Pid::from_raw(number.parse().ok()?)).collect()
}
