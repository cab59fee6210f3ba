//! Starting a solver, and watching its pipes, its clock and its memory from one loop.

use std::fs::File;
use std::io::{self, Read};
use std::os::fd::{AsFd, OwnedFd};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Command, ExitStatus, Stdio};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::{Duration, SystemTime};

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::process::{Pid, WaitId, WaitIdOptions, getpid, waitid};

use super::signals::{self, Stopwatch};
use super::tree::{self, ProcessTree, Reaped};
use super::watchdog::Watchdog;
use super::{Ending, Execution, Launch};

/// How often memory and the output file are measured.
const TICK: Duration = Duration::from_millis(10);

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
        let child = Command::new(&launch.command[0])
            .args(&launch.command[1..])
            .env(tree::MARK_VARIABLE, &mark)
            .stdin(Stdio::from(launch.stdin.try_clone()?))
            .stdout(stdout_end)
            .stderr(stderr_end)
            .process_group(0)
            .spawn()?;
        let mut watch = Watch {
            tree: ProcessTree::new(Pid::from_child(&child), &mark),
            pipes: [Some(OwnedFd::from(stdout).into()), Some(OwnedFd::from(stderr).into())],
            launch: &launch,
            printed: 0,
            run: Execution {
                ending: Ending::Succeeded,
                time: Duration::ZERO,
                cpu_time: Duration::ZERO,
                peak_memory_bytes: 0,
                stdout: Vec::new(),
                stderr_tail: Vec::new(),
            },
        };
        let leader = watch.tree.leader();
        self.change_running(|running| running.push(watch.tree.clone()));
        drop(launching);
        let watched = watch.until_the_end(stopwatch);
        // Before it is reaped, after which its number may go to another process.
        self.change_running(|running| running.retain(|tree| tree.leader() != leader));
        let Reaped { status, peak_memory_bytes: recorded_peak, cpu_time } = watch.tree.end()?;
        watched?;
        watch.drain()?;
        watch.run.cpu_time = cpu_time;
        // The kernel's record starts at our own peak, so up to that it is only an upper bound.
        if recorded_peak > tree::peak_memory(getpid()) {
            watch.run.peak_memory_bytes = watch.run.peak_memory_bytes.max(recorded_peak);
        }
        if watch.run.ending == Ending::Succeeded {
            watch.run.ending = watch.broken_limit().unwrap_or_else(|| ending_of(status));
        }
        // Too quick to be measured: the bound is shown, but has decided nothing.
        if watch.run.peak_memory_bytes == 0 {
            watch.run.peak_memory_bytes = recorded_peak;
        }
        Ok(watch.run)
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
        tree::end_all_orphans(&self.inherited);
    }
}

struct Watch<'a> {
    tree: ProcessTree,
    /// Standard output and standard error, until they are closed.
    pipes: [Option<File>; 2],
    launch: &'a Launch<'a>,
    printed: u64,
    run: Execution,
}

impl Watch<'_> {
    /// Returns when the solver has exited, whoever still holds its pipes, or must be ended.
    fn until_the_end(&mut self, mut stopwatch: Stopwatch) -> io::Result<()> {
        let leader = self.tree.leader();
        let exit_signal = tree::exit_signal(leader);
        let mut next_measurement = TICK;
        loop {
            // Without a signal for the exit, it is looked for more often.
            self.read_ready(
                exit_signal.as_ref(),
                if exit_signal.is_some() { TICK } else { TICK / 10 },
            )?;
            self.run.time = stopwatch.elapsed();
            // The solver is not reaped yet, so that its number cannot go to another process.
            if waitid(
                WaitId::Pid(leader),
                WaitIdOptions::EXITED | WaitIdOptions::NOHANG | WaitIdOptions::NOWAIT,
            )?
            .is_some()
            {
                return Ok(());
            }
            if self.run.time >= next_measurement {
                self.run.peak_memory_bytes = self.run.peak_memory_bytes.max(self.tree.memory());
                next_measurement = stopwatch.elapsed() + TICK;
            }
            let stopped = self.launch.stop.load(Relaxed).then_some(Ending::Stopped);
            if let Some(ending) = stopped.or_else(|| self.broken_limit()) {
                self.run.ending = ending;
                return Ok(());
            }
        }
    }

    fn broken_limit(&self) -> Option<Ending> {
        let Launch { limits, output_file, .. } = self.launch;
        let written =
            output_file.and_then(|file| file.metadata().ok()).map_or(0, |found| found.len());
        if self.printed.max(written) > limits.output_bytes {
            Some(Ending::OutputLimit)
        } else if self.run.peak_memory_bytes > limits.memory_bytes {
            Some(Ending::MemoryLimit)
        } else {
            (self.run.time > limits.time).then_some(Ending::TimeLimit)
        }
    }

    /// Reads what the pipes still hold. The count is bounded in case a writer has escaped.
    fn drain(&mut self) -> io::Result<()> {
        for _ in 0..64 {
            if !self.read_ready(None, Duration::ZERO)? {
                break;
            }
        }
        keep_end(&mut self.run.stderr_tail, self.launch.kept_stderr_bytes);
        Ok(())
    }

    /// Waits for a pipe or `also`, reads each ready pipe once, and says whether any was.
    fn read_ready(&mut self, also: Option<&OwnedFd>, wait: Duration) -> io::Result<bool> {
        let open = self.pipes.iter().flatten().map(File::as_fd).chain(also.map(OwnedFd::as_fd));
        let mut polled: Vec<_> =
            open.map(|fd| PollFd::from_borrowed_fd(fd, PollFlags::IN)).collect();
        let wait = Timespec::try_from(wait).map_err(io::Error::other)?;
        rustix::io::retry_on_intr(|| poll(&mut polled, Some(&wait)))?;
        let mut answers = polled.iter().map(|fd| !fd.revents().is_empty());
        let ready =
            self.pipes.each_ref().map(|pipe| pipe.is_some() && answers.next() == Some(true));

        let mut buffer = [0; 1 << 16];
        for (index, slot) in self.pipes.iter_mut().enumerate() {
            let Some(pipe) = slot.as_mut().filter(|_| ready[index]) else { continue };
            let length = pipe.read(&mut buffer)?;
            let Execution { stdout, stderr_tail, .. } = &mut self.run;
            if length == 0 {
                *slot = None;
            } else if index == 0 {
                self.printed += length as u64;
                stdout.extend(&buffer[..length.min(self.launch.kept_bytes - stdout.len())]);
            } else {
                stderr_tail.extend(&buffer[..length]);
                // Not at every read, which would move all that is kept each time.
                if stderr_tail.len() / 2 > self.launch.kept_stderr_bytes {
                    keep_end(stderr_tail, self.launch.kept_stderr_bytes);
                }
            }
        }
        Ok(ready.contains(&true))
    }
}

fn keep_end(bytes: &mut Vec<u8>, length: usize) {
    bytes.drain(..bytes.len().saturating_sub(length));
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
