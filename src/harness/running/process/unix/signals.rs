//! Ctrl-C, Ctrl-Z, and the signals that a caller may have set to be ignored.

use std::io;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Arc, Mutex, MutexGuard, Once, PoisonError, RwLock, RwLockReadGuard};
use std::thread;
use std::time::{Duration, Instant};

use rustix::process::Signal;
use signal_hook::consts::{SIGCHLD, SIGCONT, SIGHUP, SIGTSTP, TERM_SIGNALS};
use signal_hook::flag;
use signal_hook::iterator::Signals;
use signal_hook::low_level::emulate_default_handler;

use super::tree::ProcessTree;

/// If this much time passes between two readings of a stopwatch, there may have been a pause.
const MIN_PAUSE: Duration = Duration::from_millis(100);

/// Signals belong to the whole process, so this does too. It is locked throughout a pause.
pub struct Shared {
    pub running: Vec<ProcessTree>,
    pauses: u64,
}

pub fn shared() -> MutexGuard<'static, Shared> {
    static SHARED: Mutex<Shared> = Mutex::new(Shared { running: Vec::new(), pauses: 0 });
    SHARED.lock().unwrap_or_else(PoisonError::into_inner)
}

static LAUNCHES: RwLock<()> = RwLock::new(());

/// A pause waits while this is held, so that it misses no solver that has just been started.
pub fn delay_pause() -> RwLockReadGuard<'static, ()> {
    LAUNCHES.read().unwrap_or_else(PoisonError::into_inner)
}

/// From here on, Ctrl-Z pauses the solvers too, which the terminal does not know of.
pub fn listen() {
    static ONCE: Once = Once::new();
    ONCE.call_once(|| {
        // While SIGCHLD is ignored, the kernel discards how children end. Any handler stops that.
        let wanted = [SIGCHLD, SIGCONT].into_iter().chain(unless_ignored(SIGTSTP));
        let Ok(mut signals) = Signals::new(wanted) else { return };
        thread::spawn(move || {
            signals.forever().filter(|&signal| signal != SIGCHLD).for_each(pause)
        });
    });
}

/// SIGCONT alone tells of a pause that could not be caught, such as a scheduler's SIGSTOP.
fn pause(signal: i32) {
    let _no_launches = LAUNCHES.write();
    let mut shared = shared();
    shared.pauses += 1;
    if signal == SIGTSTP {
        shared.running.iter().for_each(|tree| drop(tree.signal(Signal::STOP)));
        let _ = emulate_default_handler(SIGTSTP);
        shared.running.iter().for_each(|tree| drop(tree.signal(Signal::CONT)));
    }
}

/// Wall-clock time without the pauses. It must be read often, because a lap, the time between two
/// readings, is left out whole if it holds a pause.
pub struct Stopwatch {
    elapsed: Duration,
    lap_start: Instant,
    pauses: u64,
}

impl Stopwatch {
    pub fn start() -> Self {
        let pauses = shared().pauses;
        Self { elapsed: Duration::ZERO, lap_start: Instant::now(), pauses }
    }

    pub fn elapsed(&mut self) -> Duration {
        let now = Instant::now();
        let lap = now - std::mem::replace(&mut self.lap_start, now);
        if lap > MIN_PAUSE {
            // The listener needs a moment to hear of SIGCONT.
            thread::sleep(MIN_PAUSE / 2);
        }
        let shared = shared();
        if shared.pauses == self.pauses {
            self.elapsed += lap;
        } else {
            (self.pauses, self.lap_start) = (shared.pauses, Instant::now());
        }
        self.elapsed
    }
}

/// On Ctrl-C and other requests to end, stores the signal's number and then raises `stop`. SIGHUP
/// is one, unless `nohup` has said that the work is to go on.
pub fn on_stop_request(signal: Arc<AtomicUsize>, stop: Arc<AtomicBool>) -> io::Result<()> {
    for &number in TERM_SIGNALS.iter().chain(&unless_ignored(SIGHUP)) {
        flag::register_usize(number, Arc::clone(&signal), number as usize)?;
        flag::register(number, Arc::clone(&stop))?;
    }
    Ok(())
}

/// A request to end still ends the program at once, but `clean_up` runs first.
pub fn before_fatal_signal(clean_up: fn()) -> io::Result<()> {
    let fatal = TERM_SIGNALS.iter().chain(&[SIGHUP]).filter_map(|&signal| unless_ignored(signal));
    let mut signals = Signals::new(fatal)?;
    let wait = move || {
        if let Some(signal) = signals.forever().next() {
            clean_up();
            let _ = emulate_default_handler(signal);
        }
    };
    thread::Builder::new().stack_size(1 << 18).spawn(wait).map(drop)
}

#[expect(unsafe_code, reason = "neither signal-hook nor rustix can read how a signal is handled")]
fn unless_ignored(signal: i32) -> Option<i32> {
    // SAFETY: all zeros is a `sigaction`. Without a new action, the call only fills in the old one.
    let action = unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &raw mut action);
        action
    };
    (action.sa_sigaction != libc::SIG_IGN).then_some(signal)
}
