//! Running a solver on Unix: in a process group, with one loop that polls its pipes, its clock and
//! its memory.

mod memory;
mod signals;
mod stack;
mod tree;
mod watchdog;

use std::fs::File;
use std::io::{self, Read};
use std::os::fd::{AsFd, OwnedFd};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::Path;
use std::process::ExitStatus;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::{Duration, SystemTime};

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::process::{Pid, WaitId, WaitIdOptions, getpid, waitid};

pub use self::{
    signals::{before_fatal_signal, on_stop_request},
    stack::set_stack_limit,
};

use self::memory::MemoryMonitor;
use self::signals::Stopwatch;
use self::tree::{ProcessTree, Reaped};
use self::watchdog::Watchdog;
use super::capture::{Capture, Stream};
use super::{Ending, Execution, Launch, MemoryUse, SAMPLING_INTERVAL, Usage};

/// Runs solvers, and ends whatever they left behind when it is dropped.
pub struct Supervisor {
    /// How the mark of each solver begins. No other run has it, even in another container.
    mark: String,
    launches: AtomicU64,
    watchdog: Option<Watchdog>,
    /// Children that a shell started before it became this program, such as `>(tee log)`.
    inherited: Vec<Pid>,
}

impl Supervisor {
    pub fn new() -> Self {
        tree::adopt_orphans();
        signals::listen();
        let inherited = tree::own_children();
        let now = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default();
        let mark = format!("{}-{}-", std::process::id(), now.as_nanos());
        Self { watchdog: Watchdog::start(&mark), mark, launches: AtomicU64::new(0), inherited }
    }

    pub fn execute(&self, launch: Launch) -> io::Result<Execution> {
        let mark = format!("{}{}", self.mark, self.launches.fetch_add(1, Relaxed));
        let (stdout, stdout_end) = io::pipe()?;
        let (stderr, stderr_end) = io::pipe()?;
        let launching = signals::delay_pause();
        let stopwatch = Stopwatch::start();
        let child = (launch.prepare(&launch.command[0])?)
            .env(tree::MARK_VARIABLE, &mark)
            .stdout(stdout_end)
            .stderr(stderr_end)
            .process_group(0)
            .spawn()?;
        let mut monitor = Monitor {
            launch: &launch,
            tree: ProcessTree::new(Pid::from_child(&child), &mark),
            pipes: vec![
                (Stream::Stdout, OwnedFd::from(stdout).into()),
                (Stream::Stderr, OwnedFd::from(stderr).into()),
            ],
            capture: Capture::new(&launch),
            memory: MemoryMonitor::new(launch.limits.memory_bytes),
            time: Duration::ZERO,
        };
        let leader = monitor.tree.leader();
        self.change_running(|running| running.push(monitor.tree.clone()));
        drop(launching);
        let reason_to_kill = monitor.wait(stopwatch);
        // Before it is reaped, after which its number may go to another process.
        self.change_running(|running| running.retain(|tree| tree.leader() != leader));
        let reaped = monitor.tree.kill_and_reap()?;
        monitor.finish(reason_to_kill?, &reaped)
    }

    fn change_running(&self, change: impl FnOnce(&mut Vec<ProcessTree>)) {
        let running = &mut signals::shared().running;
        change(running);
        self.watchdog.iter().for_each(|watchdog| watchdog.guard(running));
    }
}

impl Drop for Supervisor {
    fn drop(&mut self) {
        drop(self.watchdog.take());
        tree::kill_all_orphans(&self.inherited);
    }
}

/// One running solver.
struct Monitor<'a> {
    launch: &'a Launch<'a>,
    tree: ProcessTree,
    /// Those that are not closed yet.
    pipes: Vec<(Stream, File)>,
    capture: Capture,
    memory: MemoryMonitor,
    time: Duration,
}

impl Monitor<'_> {
    /// Returns when the solver has exited, whoever still holds its pipes, or with why to kill it.
    fn wait(&mut self, mut stopwatch: Stopwatch) -> io::Result<Option<Ending>> {
        let leader = self.tree.leader();
        let exit_signal = tree::exit_signal(leader);
        // Without a signal for the exit, it is looked for more often.
        let timeout = SAMPLING_INTERVAL / if exit_signal.is_some() { 1 } else { 10 };
        let mut next_sample = SAMPLING_INTERVAL;
        loop {
            self.read_ready(exit_signal.as_ref(), timeout)?;
            self.time = stopwatch.elapsed();
            // The solver is not reaped yet, so that its number cannot go to another process.
            let peek = WaitIdOptions::EXITED | WaitIdOptions::NOHANG | WaitIdOptions::NOWAIT;
            if waitid(WaitId::Pid(leader), peek)?.is_some() {
                return Ok(None);
            }
            if self.time >= next_sample {
                self.memory.sample(&self.tree);
                next_sample = stopwatch.elapsed() + SAMPLING_INTERVAL;
            }
            if let Some(ending) = self.launch.reason_to_kill(self.usage()) {
                return Ok(Some(ending));
            }
        }
    }

    fn usage(&self) -> Usage {
        let (time, peak_memory_bytes) = (self.time, self.memory.peak_bytes);
        Usage { time, peak_memory_bytes, printed_bytes: self.capture.printed_bytes() }
    }

    fn finish(mut self, reason_to_kill: Option<Ending>, reaped: &Reaped) -> io::Result<Execution> {
        // What the pipes still hold. The count is bounded in case a writer has escaped.
        for _ in 0..64 {
            if !self.read_ready(None, Duration::ZERO)? {
                break;
            }
        }
        let (mut usage, recorded_peak) = (self.usage(), reaped.peak_memory_bytes);
        // The kernel's record starts at our own peak, so up to that it is only an upper bound.
        if recorded_peak > memory::peak_resident_bytes(getpid()) {
            usage.peak_memory_bytes = usage.peak_memory_bytes.max(recorded_peak);
        }
        let ending = reason_to_kill
            .or_else(|| self.launch.exceeded_limit(usage))
            .unwrap_or_else(|| ending_of(reaped.status));
        let may_have_overflowed =
            is_segfault(reaped.status) && recorded_peak >= self.launch.limits.stack_bytes;
        let memory_use = match ending {
            Ending::MemoryLimit | Ending::Crashed(_) if may_have_overflowed => {
                Some(MemoryUse::Stack)
            }
            Ending::MemoryLimit => self.memory.main_use,
            _ => None,
        };
        // Too quick to be sampled: the upper bound is shown, but has decided nothing.
        let peak_memory_bytes =
            if usage.peak_memory_bytes == 0 { recorded_peak } else { usage.peak_memory_bytes };
        let (stdout, stderr_tail) = self.capture.into_stdout_and_stderr();
        let (time, cpu_time) = (usage.time, reaped.cpu_time);
        Ok(Execution { ending, memory_use, time, cpu_time, peak_memory_bytes, stdout, stderr_tail })
    }

    /// Waits for a pipe or `also`, reads each ready pipe once, and says whether any was ready.
    fn read_ready(&mut self, also: Option<&OwnedFd>, timeout: Duration) -> io::Result<bool> {
        let open = self.pipes.iter().map(|(_, pipe)| pipe.as_fd()).chain(also.map(OwnedFd::as_fd));
        let mut polled: Vec<_> =
            open.map(|fd| PollFd::from_borrowed_fd(fd, PollFlags::IN)).collect();
        let timeout = Timespec::try_from(timeout).map_err(io::Error::other)?;
        rustix::io::retry_on_intr(|| poll(&mut polled, Some(&timeout)))?;
        let ready: Vec<usize> =
            (0..self.pipes.len()).filter(|&index| !polled[index].revents().is_empty()).collect();

        let mut buffer = [0; 1 << 16];
        for &index in ready.iter().rev() {
            let (stream, pipe) = &mut self.pipes[index];
            match pipe.read(&mut buffer)? {
                0 => drop(self.pipes.remove(index)),
                length => self.capture.add(*stream, &buffer[..length]),
            }
        }
        Ok(!ready.is_empty())
    }
}

/// A shell passes a child's signal on as an exit code of 128 more.
fn is_segfault(status: ExitStatus) -> bool {
    status.signal() == Some(libc::SIGSEGV) || status.code() == Some(128 + libc::SIGSEGV)
}

fn ending_of(status: ExitStatus) -> Ending {
    match (status.code(), status.signal()) {
        (Some(0), _) => Ending::Succeeded,
        (Some(code), _) => Ending::Crashed(format!("exited with code {code}")),
        (None, signal) => {
            let signal = signal.unwrap_or_default();
            let name = signal_hook::low_level::signal_name(signal);
            Ending::Crashed(format!(
                "was killed by {}",
                name.map_or(format!("signal {signal}"), String::from)
            ))
        }
    }
}

/// What to do about a program that exists but did not start.
pub fn launch_hint(program: &str, error: &io::Error) -> Option<String> {
    match error.kind() {
        io::ErrorKind::NotFound if !Path::new(program).exists() => None,
        io::ErrorKind::NotFound if !program.contains('/') => Some(format!("try ./{program}")),
        io::ErrorKind::NotFound => {
            Some("the interpreter on its first line is missing, or that line ends in CRLF".into())
        }
        io::ErrorKind::PermissionDenied => {
            Some("make it executable, or name its interpreter first".into())
        }
        _ => None,
    }
}
