//! Standard output, standard error and progress. Colour follows the terminal and `NO_COLOR`.

use std::io::{self, IsTerminal, Write};

use indicatif::{ProgressBar, ProgressStyle};

use crate::error::{Error, Result};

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
            Err(Error::io("write to standard output", &error))
        }
        _ => Ok(()),
    }
}

/// Prints a line of diagnostics. There is nowhere to report that this failed.
pub fn note(line: &str) {
    let _ = anstream::stderr().write_all(format!("{line}\n").as_bytes());
}

/// Hidden unless standard error is a terminal.
pub fn progress_bar(length: u64, template: &str) -> ProgressBar {
    let style =
        ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar =
        ProgressBar::new(length).with_style(style).with_finish(indicatif::ProgressFinish::AndClear);
    if io::stderr().is_terminal() {
        bar.enable_steady_tick(std::time::Duration::from_millis(100));
    }
    bar
}

pub const COUNTING: &str = "{bar:30} {pos}/{len} {elapsed} {wide_msg}";
