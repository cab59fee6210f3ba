//! Choosing what to show of a failed solver's standard error.
//!
//! The last lines are often not the useful ones: a sanitizer ends with a legend, and Java and Go
//! with the outermost calls. So this looks for headlines, the lines on which a language's runtime
//! says what went wrong. A headline only explains a failure. It never decides one.

use std::collections::BTreeSet;

use crate::support::text::shortened;

/// How much of the end of standard error is searched. It holds the longest stack traces.
pub const SEARCHED_BYTES: usize = 4 << 20;
/// The lines that are shown of the end and of the last headline, together.
const SHOWN_LINES: usize = 10;
/// Of those, this many are of the end if the last headline comes before them all.
const MIN_LAST_LINES: usize = 3;
/// One error can cause another, as with Java's "Caused by" or a panic in a joined thread.
const MAX_HEADLINES: usize = 3;
const MAX_LINE_LENGTH: usize = 300;

/// A line that holds one of these is a headline.
const MARKERS: [&str; 21] = [
    // The sanitizers of GCC and Clang
    ": runtime error: ",
    "==ERROR: ",
    "WARNING: ThreadSanitizer",
    "WARNING: MemorySanitizer",
    // C and C++
    "terminate called ",
    "terminating due to uncaught exception",
    ": Assertion `",
    ": Assertion '",
    "Assertion failed: ",
    // glibc, when the heap or the stack is corrupted
    "free(): ",
    "malloc(): ",
    "double free or corruption",
    "*** stack smashing detected",
    // Rust
    " panicked at ",
    " has overflowed its stack",
    "memory allocation of ",
    // Java
    "Exception in thread \"",
    "Caused by: ",
    // Go
    "panic: ",
    "fatal error: ",
    // Python's faulthandler
    "Fatal Python error: ",
];
/// Python prints its headline after this line and the indented calls that follow it.
const PYTHON_TRACEBACK: &str = "Traceback (most recent call last):";

/// Printable lines, without colours.
#[derive(Default)]
pub struct Excerpt {
    /// The last headline.
    pub cause: Option<String>,
    /// The last headlines and the last lines, with "..." for what lies between them.
    pub lines: Vec<String>,
}

impl Excerpt {
    pub fn of(stderr: &[u8]) -> Self {
        let end = String::from_utf8_lossy(&stderr[stderr.len().saturating_sub(SEARCHED_BYTES)..]);
        let text = anstream::adapter::strip_str(&end).to_string();
        let lines: Vec<&str> =
            text.split(['\n', '\r']).filter(|line| !line.trim().is_empty()).collect();
        let headlines = last_headlines(&lines);
        let cause = headlines.first().map(|&index| {
            let parts = (index..=end_of_headline(&lines, index)).map(|index| lines[index].trim());
            parts.map(shown).collect::<Vec<_>>().join(" ")
        });

        let mut excerpt = Self { cause, lines: Vec::new() };
        let mut next = None;
        for index in chosen_lines(&lines, &headlines) {
            if next.is_some_and(|next| next < index) {
                excerpt.lines.push("...".into());
            }
            excerpt.lines.push(shown(lines[index]));
            next = Some(index + 1);
        }
        excerpt
    }

    pub fn names_stack_overflow(&self) -> bool {
        self.cause.as_ref().is_some_and(|cause| cause.contains("stack overflow"))
    }
}

/// Their indices, the last first.
fn last_headlines(lines: &[&str]) -> Vec<usize> {
    let is_indented = |line: &str| line.starts_with([' ', '\t']);
    let ends_traceback = |index: usize| {
        let mut earlier = lines[..index].iter().rev().skip_while(|line| is_indented(line));
        earlier.next().is_some_and(|line| line.ends_with(PYTHON_TRACEBACK))
    };
    let is_headline = |&index: &usize| {
        let line = lines[index];
        !is_indented(line)
            && (marker_offset(line).is_some() || names_an_exception(line) || ends_traceback(index))
    };
    (0..lines.len()).rev().filter(is_headline).take(MAX_HEADLINES).collect()
}

fn marker_offset(line: &str) -> Option<usize> {
    MARKERS.iter().find_map(|marker| line.find(marker))
}

/// Such as "java.io.IOException: closed" from `printStackTrace`, or the "Error: attempt to ..." of
/// the C++ library's debug mode.
fn names_an_exception(line: &str) -> bool {
    let first_word = line.split(' ').next().unwrap_or_default().trim_end_matches(':');
    first_word.ends_with("Error") || first_word.ends_with("Exception")
}

/// Rust and C++ put the message itself on the next line.
fn end_of_headline(lines: &[&str], index: usize) -> usize {
    let continues = |next: &&str| lines[index].ends_with(':') || next.starts_with("  what():");
    index + usize::from(lines.get(index + 1).is_some_and(continues))
}

fn chosen_lines(lines: &[&str], headlines: &[usize]) -> BTreeSet<usize> {
    let last = |count: usize| lines.len().saturating_sub(count)..lines.len();
    let mut chosen: BTreeSet<usize> = match headlines.first() {
        // The lines after a headline say where it happened.
        Some(&cause) if !last(SHOWN_LINES).contains(&cause) => {
            (cause..).take(SHOWN_LINES - MIN_LAST_LINES).chain(last(MIN_LAST_LINES)).collect()
        }
        _ => last(SHOWN_LINES).collect(),
    };
    chosen.extend(headlines.iter().flat_map(|&index| index..=end_of_headline(lines, index)));
    chosen
}

/// A headline may follow a long log that did not end its line. Then the log is what is cut.
fn shown(line: &str) -> String {
    match marker_offset(line).and_then(|offset| offset.checked_sub(MAX_LINE_LENGTH / 2)) {
        Some(cut @ 1..) => {
            let rest = &line[line.floor_char_boundary(cut + MAX_LINE_LENGTH / 4)..];
            format!("...{}", shortened(rest, MAX_LINE_LENGTH))
        }
        _ => shortened(line, MAX_LINE_LENGTH),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The beginnings of reports as each runtime prints them, and the causes in them.
    const REPORTS: [(&str, &str); 12] = [
        (
            "=====\n==71==ERROR: AddressSanitizer: heap-buffer-overflow on address 0x60\nREAD of size 4",
            "==71==ERROR: AddressSanitizer: heap-buffer-overflow on address 0x60",
        ),
        (
            "\x1b[1ms.cpp:5:9:\x1b[31m runtime error: \x1b[0msigned integer overflow",
            "s.cpp:5:9: runtime error: signed integer overflow",
        ),
        (
            "terminate called after throwing an instance of 'std::out_of_range'\n  what():  map::at",
            "terminate called after throwing an instance of 'std::out_of_range' what():  map::at",
        ),
        (
            "s: s.cpp:3: int main(): Assertion `k > 1' failed.",
            "s: s.cpp:3: int main(): Assertion `k > 1' failed.",
        ),
        (
            "thread 'main' (7) panicked at s.rs:2:5:\nattempt to add with overflow\nstack backtrace:",
            "thread 'main' (7) panicked at s.rs:2:5: attempt to add with overflow",
        ),
        (
            "Exception in thread \"main\" java.lang.StackOverflowError",
            "Exception in thread \"main\" java.lang.StackOverflowError",
        ),
        ("java.io.IOException: closed", "java.io.IOException: closed"),
        (
            "Traceback (most recent call last):\n  File \"s.py\", line 1\n    panic: int = f()\nStuck: no move",
            "Stuck: no move",
        ),
        (
            "panic: runtime error: index out of range [3]\n\ngoroutine 1 [running]:",
            "panic: runtime error: index out of range [3]",
        ),
        (
            "runtime: goroutine stack exceeds 1000000000-byte limit\nfatal error: stack overflow",
            "fatal error: stack overflow",
        ),
        ("free(): double free detected in tcache 2", "free(): double free detected in tcache 2"),
        ("memory allocation of 99 bytes failed", "memory allocation of 99 bytes failed"),
    ];

    #[test]
    fn the_cause_is_found_between_a_long_log_and_a_deep_trace() {
        let log = "step 1: no error\nValueError: handled\n".repeat(2000);
        let trace = "\tat Solver.visit(Solver.java:9)\n".repeat(2000);
        for (report, cause) in REPORTS {
            let excerpt = Excerpt::of(format!("{log}{report}\n{trace}the end\n").as_bytes());
            assert_eq!(excerpt.cause.as_deref(), Some(cause));
            assert!(excerpt.lines.iter().any(|line| cause.starts_with(line)), "{cause}");
            assert_eq!(excerpt.lines.last().unwrap(), "the end");
            assert!(excerpt.lines.len() < 20);
        }
    }

    #[test]
    fn a_plain_log_shows_its_last_lines() {
        let log: String = (1..=30).map(|number| format!("runtime error {number}\r\n")).collect();
        let excerpt = Excerpt::of(log.as_bytes());
        assert_eq!(excerpt.cause, None);
        assert_eq!(excerpt.lines, log.lines().skip(20).collect::<Vec<_>>());
    }

    #[test]
    fn a_chain_of_errors_shows_each() {
        let trace = "\tat f\n".repeat(50);
        let text = format!("Exception in thread \"main\" Outer\n{trace}Caused by: Inner\n{trace}");
        let mut lines = Excerpt::of(text.as_bytes()).lines;
        lines.dedup();
        let outer = "Exception in thread \"main\" Outer";
        assert_eq!(lines, [outer, "...", "Caused by: Inner", " at f", "...", " at f"]);
    }

    #[test]
    fn a_log_without_a_line_end_does_not_hide_the_cause() {
        let excerpt = Excerpt::of(format!("{}panic: no plan", "é".repeat(5000)).as_bytes());
        assert!(excerpt.cause.unwrap().ends_with("panic: no plan"));
        assert!(excerpt.lines[0].ends_with("panic: no plan"));
    }
}
