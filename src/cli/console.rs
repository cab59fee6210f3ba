//! Standard output, standard error and progress. Colour follows the terminal and `NO_COLOR`.

use std::io::{self, Write};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use ::console::Term;
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle, TermLike};

use crate::report::BAD;
use crate::support::error::{Error, Result};
use crate::support::message::{Message, for_command};

/// Prints a result that may hold colours.
pub fn print_styled(text: &str) -> Result<()> {
    match anstream::AutoStream::choice(&io::stdout()) {
        anstream::ColorChoice::Never => print(&anstream::adapter::strip_str(text).to_string()),
        _ => written(anstream::stdout().write_all(text.as_bytes())),
    }
}

pub fn print(text: &str) -> Result<()> {
    let mut stdout = io::stdout().lock();
    written(stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()))
}

/// A reader that has left is no error, and must not change the verdict in the exit code.
fn written(result: io::Result<()>) -> Result<()> {
    match result {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::io("write to standard output", error))
        }
        _ => Ok(()),
    }
}

/// Prints a line of diagnostics. There is nowhere to report that this failed.
pub fn note(line: &str) {
    let _ = anstream::stderr().write_all(format!("{line}\n").as_bytes());
}

pub fn error(message: &Message) {
    note(&format!("{BAD}error{BAD:#}: {}", message.paragraph(for_command)));
}

pub fn warn(warning: impl Into<Message>) {
    const WARNING: anstyle::Style = anstyle::AnsiColor::Yellow.on_default().bold();
    note(&format!("{WARNING}warning{WARNING:#}: {}", warning.into().paragraph(for_command)));
}

/// Hidden unless standard error is a terminal.
pub fn progress_bar(length: u64, template: &str) -> ProgressBar {
    let style =
        ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar =
        ProgressBar::new(length).with_style(style).with_finish(indicatif::ProgressFinish::AndClear);
    if !bar.is_hidden() {
        let terminal = Box::new(WithMargin(Term::buffered_stderr()));
        bar.set_draw_target(ProgressDrawTarget::term_like_with_hz(terminal, 20));
        bar.enable_steady_tick(std::time::Duration::from_millis(100));
    }
    bar
}

pub const COUNTING: &str = "{bar:30} {pos}/{len} {elapsed} {wide_msg}";

/// A bar in a terminal, and a line for each step in a log.
pub struct StepLog {
    bar: ProgressBar,
    done: AtomicUsize,
    steps: usize,
}

impl StepLog {
    pub fn new(steps: usize) -> Self {
        Self { bar: progress_bar(steps as u64, COUNTING), done: AtomicUsize::new(0), steps }
    }

    pub fn advance(&self, line: String) {
        let done = self.done.fetch_add(1, Relaxed) + 1;
        if self.bar.is_hidden() {
            note(&format!("[{done}/{}] {line}", self.steps));
        }
        self.bar.set_message(line);
        self.bar.inc(1);
    }

    pub fn clear(&self) {
        self.bar.finish_and_clear();
    }
}

/// A terminal that seems narrower than it is. A bar fills its line, so the `^C` that the terminal
/// echoes would begin another, and only that one would be cleared.
#[derive(Debug)]
struct WithMargin(Term);

impl TermLike for WithMargin {
    fn width(&self) -> u16 {
        self.0.width().saturating_sub(8).max(1)
    }

    fn move_cursor_up(&self, lines: usize) -> io::Result<()> {
        self.0.move_cursor_up(lines)
    }

    fn move_cursor_down(&self, lines: usize) -> io::Result<()> {
        self.0.move_cursor_down(lines)
    }

    fn move_cursor_right(&self, columns: usize) -> io::Result<()> {
        self.0.move_cursor_right(columns)
    }

    fn move_cursor_left(&self, columns: usize) -> io::Result<()> {
        self.0.move_cursor_left(columns)
    }

    fn write_line(&self, line: &str) -> io::Result<()> {
        self.0.write_line(line)
    }

    fn write_str(&self, text: &str) -> io::Result<()> {
        self.0.write_str(text)
    }

    fn clear_line(&self) -> io::Result<()> {
        self.0.clear_line()
    }

    fn flush(&self) -> io::Result<()> {
        self.0.flush()
    }
}
