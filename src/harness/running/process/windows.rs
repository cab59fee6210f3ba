//! Running a solver on Windows: in a job object, with a thread for each of its pipes.
//!
//! A job holds every process that the solver starts, and none can leave it. The system kills them
//! all when the job's last handle closes, so they end even if this program is killed.

mod usage;

use std::ffi::{OsStr, OsString};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::process::{ExitStatus, Stdio};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, mpsc};
use std::thread;
use std::time::Instant;

use process_wrap::std::{
    ChildWrapper, CommandWrap, CreationFlags, JobObject, JobObjectChild, KillOnDrop,
};
use windows_sys::Win32::Foundation as status;
use windows_sys::Win32::System::Diagnostics::Debug::{
    SEM_FAILCRITICALERRORS, SEM_NOGPFAULTERRORBOX, SetErrorMode,
};
use windows_sys::Win32::System::Threading::CREATE_NEW_PROCESS_GROUP;

use self::usage::JobUsage;
use super::capture::{Capture, Stream};
use super::{Ending, Execution, Launch, MemoryUse, SAMPLING_INTERVAL, Usage};

/// The exit codes that the system gives to a program that crashed.
const CRASHES: [(i32, &str); 8] = [
    (status::STATUS_ACCESS_VIOLATION, "an access violation"),
    (status::STATUS_STACK_OVERFLOW, "a stack overflow"),
    (status::STATUS_INTEGER_DIVIDE_BY_ZERO, "a division by zero"),
    (status::STATUS_INTEGER_OVERFLOW, "an integer overflow"),
    (status::STATUS_ILLEGAL_INSTRUCTION, "an illegal instruction"),
    (status::STATUS_HEAP_CORRUPTION, "a corrupted heap"),
    (status::STATUS_STACK_BUFFER_OVERRUN, "an abort or a buffer overrun"),
    (status::STATUS_DLL_NOT_FOUND, "a missing DLL"),
];

/// Runs solvers.
pub struct Supervisor;

impl Supervisor {
    #[expect(unsafe_code, reason = "the standard library cannot set the error mode")]
    pub fn new() -> Self {
        // Solvers inherit this. Without it, a crash would wait in a dialog until the time limit.
        // SAFETY: the call only sets flags of this process.
        unsafe { SetErrorMode(SEM_FAILCRITICALERRORS | SEM_NOGPFAULTERRORBOX) };
        Self
    }

    pub fn execute(&self, launch: Launch) -> io::Result<Execution> {
        let mut command = launch
            .prepare(&find_program(&launch.command[0], launch.environment.folder.as_deref()))?;
        command.stdout(Stdio::piped()).stderr(Stdio::piped());
        // In a group of its own it does not get Ctrl-C, which would look like a crash.
        let mut child = CommandWrap::from(command)
            .wrap(CreationFlags(CREATE_NEW_PROCESS_GROUP))
            .wrap(KillOnDrop)
            .wrap(JobObject)
            .spawn()?;
        let started = Instant::now();
        let child = (&mut *child as &mut dyn std::any::Any).downcast_mut::<JobObjectChild>();
        let child = child.ok_or_else(|| io::Error::other("it was not started in a job"))?;
        let job = child.job_handle().clone();
        let mut job_usage = JobUsage::new(job.clone(), child.id());
        let capture = Mutex::new(Capture::new(&launch));
        let (stdout, stderr) = (child.stdout().take(), child.stderr().take());

        let mut usage = Usage::default();
        let reason_to_kill = thread::scope(|scope| {
            let (exit_sender, exit) = mpsc::channel();
            let (leader, capture) = (child.inner_mut(), &capture);
            scope.spawn(move || exit_sender.send(leader.wait()));
            scope.spawn(|| stdout.map(|pipe| read_to_end(pipe, Stream::Stdout, capture)));
            scope.spawn(|| stderr.map(|pipe| read_to_end(pipe, Stream::Stderr, capture)));
            let reason_to_kill = loop {
                let has_exited = exit.recv_timeout(SAMPLING_INTERVAL).is_ok();
                usage.time = started.elapsed();
                usage.peak_memory_bytes = job_usage.sample_peak_memory();
                usage.printed_bytes = locked(capture).printed_bytes();
                // Even if it has exited: Ctrl-Break reaches the solver too, and that is no crash.
                let reason = launch.reason_to_kill(usage);
                if has_exited || reason.is_some() {
                    break reason;
                }
            };
            // This also closes the pipes, which ends the threads.
            job.terminate(1).map(|()| reason_to_kill)
        })?;
        // It waits for the whole job, so that no process still holds a temporary file.
        let status = child.wait()?;

        let capture = capture.into_inner().unwrap_or_else(PoisonError::into_inner);
        usage.printed_bytes = capture.printed_bytes();
        let ending = reason_to_kill
            .or_else(|| launch.exceeded_limit(usage))
            .unwrap_or_else(|| ending_of(status));
        let has_overflowed = status.code() == Some(status::STATUS_STACK_OVERFLOW);
        let (stdout, stderr_tail) = capture.into_stdout_and_stderr();
        Ok(Execution {
            ending,
            memory_use: has_overflowed.then_some(MemoryUse::Stack),
            time: usage.time,
            cpu_time: job_usage.cpu_time(),
            peak_memory_bytes: usage.peak_memory_bytes,
            stdout,
            stderr_tail,
        })
    }
}

fn locked(capture: &Mutex<Capture>) -> MutexGuard<'_, Capture> {
    capture.lock().unwrap_or_else(PoisonError::into_inner)
}

fn read_to_end(mut pipe: impl Read, stream: Stream, capture: &Mutex<Capture>) {
    let mut buffer = [0; 1 << 16];
    while let Ok(length @ 1..) = pipe.read(&mut buffer) {
        locked(capture).add(stream, &buffer[..length]);
    }
}

/// Looks in the solver's folder first and adds an extension, as the command prompt does. Any other
/// name is left for the standard library to find on the `PATH`.
fn find_program(name: &OsStr, folder: Option<&Path>) -> OsString {
    let path = folder.unwrap_or(Path::new(".")).join(name);
    let with_extension = ["exe", "bat", "cmd"].map(|ending| path.with_added_extension(ending));
    let mut candidates = path.extension().map(|_| path.clone()).into_iter().chain(with_extension);
    candidates.find(|path| path.is_file()).map_or(name.into(), PathBuf::into_os_string)
}

fn ending_of(status: ExitStatus) -> Ending {
    let code = status.code().unwrap_or_default();
    match CRASHES.iter().find(|(known, _)| *known == code) {
        _ if code == 0 => Ending::Succeeded,
        Some((_, name)) => Ending::Crashed(format!("was ended by {name} ({code:#X})")),
        // The system's codes are looked up in hexadecimal. A program's own -1 is not.
        None if code < -0xFFFF => Ending::Crashed(format!("exited with code {code:#X}")),
        None => Ending::Crashed(format!("exited with code {code}")),
    }
}

/// What to do about a program that exists but did not start.
pub fn launch_hint(program: &str, _: &io::Error) -> Option<String> {
    let is_script = Path::new(program).is_file() && !program.to_lowercase().ends_with(".exe");
    is_script.then(|| "name its interpreter first, such as python or java -jar".into())
}

/// On Ctrl-C or Ctrl-Break, stores the number of SIGINT and then raises `stop`.
///
/// Not with signal-hook, whose handler crashes with the msvcrt.dll of Wine.
pub fn on_stop_request(signal: Arc<AtomicUsize>, stop: Arc<AtomicBool>) -> io::Result<()> {
    const SIGINT: usize = 2;
    let handler = move || {
        signal.store(SIGINT, SeqCst);
        stop.store(true, SeqCst);
    };
    ctrlc::set_handler(handler).map_err(io::Error::other)
}

/// Ctrl-C still ends the program at once, but `clean_up` runs first.
pub fn before_fatal_signal(clean_up: fn()) -> io::Result<()> {
    let handler = move || {
        clean_up();
        std::process::exit(windows_sys::Win32::Foundation::STATUS_CONTROL_C_EXIT);
    };
    ctrlc::set_handler(handler).map_err(io::Error::other)
}

/// `None`: the size of a program's stack is fixed when it is linked.
pub fn set_stack_limit(_bytes: u64) -> Option<u64> {
    None
}
