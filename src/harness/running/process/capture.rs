//! Keeping what a solver prints, in bounded memory.

use super::Launch;

#[derive(Clone, Copy)]
pub enum Stream {
    Stdout,
    Stderr,
}

/// The beginning of standard output, and the end of standard error.
pub struct Capture {
    stdout: Vec<u8>,
    stderr: Vec<u8>,
    /// All bytes of standard output, kept or not.
    printed_bytes: u64,
    max_stdout_bytes: usize,
    max_stderr_bytes: usize,
}

impl Capture {
    pub fn new(&Launch { max_stdout_bytes, max_stderr_bytes, .. }: &Launch) -> Self {
        let (stdout, stderr) = (Vec::new(), Vec::new());
        Self { stdout, stderr, printed_bytes: 0, max_stdout_bytes, max_stderr_bytes }
    }

    pub fn add(&mut self, stream: Stream, bytes: &[u8]) {
        match stream {
            Stream::Stdout => {
                self.printed_bytes += bytes.len() as u64;
                let room = self.max_stdout_bytes - self.stdout.len();
                self.stdout.extend(&bytes[..bytes.len().min(room)]);
            }
            Stream::Stderr => {
                self.stderr.extend(bytes);
                // Not at every read, which would move all that is kept each time.
                if self.stderr.len() / 2 > self.max_stderr_bytes {
                    self.trim_stderr();
                }
            }
        }
    }

    pub fn printed_bytes(&self) -> u64 {
        self.printed_bytes
    }

    pub fn into_stdout_and_stderr(mut self) -> (Vec<u8>, Vec<u8>) {
        self.trim_stderr();
        (self.stdout, self.stderr)
    }

    fn trim_stderr(&mut self) {
        self.stderr.drain(..self.stderr.len().saturating_sub(self.max_stderr_bytes));
    }
}
