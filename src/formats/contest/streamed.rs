//! The fast path of instance reading: a plain contest file, streamed through one small buffer.
//!
//! This saves holding the whole text, which takes as much memory as the instance. Whatever is
//! unusual or wrong gives `None`, and `layout` then starts again, so this never reports an error.

use std::fs::File;
use std::io::Read;
use std::ops::RangeInclusive;
use std::path::Path;

use super::last_line::read_last_line;
use super::layout::{Header, read_header};
use crate::formats::files::{MAX_FILE_BYTES, is_stdin};
use crate::formats::text::bulk_digits::{self, LOOKAHEAD};
use crate::formats::text::numbers::Numbers;
use crate::model::{Grid, Instance, Limits};

const CHUNK: usize = 16 << 10;

pub fn load(path: &Path) -> Option<Instance> {
    // A pipe cannot be read twice, and even opening one takes from it.
    let size = path.metadata().ok().filter(|found| found.is_file() && !is_stdin(path))?.len();
    read(File::open(path).ok().filter(|_| size <= MAX_FILE_BYTES)?, size as usize, CHUNK)
}

fn read(source: impl Read, size: usize, chunk: usize) -> Option<Instance> {
    let buffer = Vec::with_capacity(chunk + 2 * LOOKAHEAD);
    let mut stream = Stream { source, size, chunk, buffer, at: 0, has_ended: false };
    stream.refill()?;
    let Header { height, width, provinces, districts } =
        stream.read_with_careful_reader(|numbers| read_header(numbers, &Limits::PRODUCT).ok())?;
    let blocks =
        stream.many(height * width, &(1..=provinces as u64), |number| number as u32 - 1)?;
    let voters = stream.many(provinces, &Limits::PRODUCT.voters, |voters| voters)?;
    if !stream.has_ended {
        stream.refill().filter(|()| stream.has_ended)?;
    }
    let thresholds =
        stream.read_with_careful_reader(|numbers| read_last_line(numbers, provinces).ok())?;
    let instance = Instance::on_grid(Grid { width, blocks }, voters, districts).ok()?;
    Some(instance.with_thresholds(thresholds))
}

struct Stream<R> {
    source: R,
    size: usize,
    chunk: usize,
    buffer: Vec<u8>,
    at: usize,
    has_ended: bool,
}

impl<R: Read> Stream<R> {
    fn refill(&mut self) -> Option<()> {
        self.buffer.drain(..std::mem::take(&mut self.at));
        let added =
            self.source.by_ref().take(self.chunk as u64).read_to_end(&mut self.buffer).ok()?;
        self.has_ended = added < self.chunk;
        if self.has_ended {
            self.buffer.extend([b' '; LOOKAHEAD]);
        }
        Some(())
    }

    /// Has the careful reader take what comes next, if that is plain too.
    fn read_with_careful_reader<T>(
        &mut self,
        read: impl Fn(&mut Numbers) -> Option<T>,
    ) -> Option<T> {
        let text = str::from_utf8(&self.buffer[self.at..]).ok()?;
        let mut numbers = Numbers::new(text);
        let value = read(&mut numbers)?;
        let (taken, rest) = text.split_at(numbers.offset());
        let is_blank = |c| matches!(c, ' ' | '\t' | '\r' | '\n');
        let is_plain = taken.chars().all(|c| c.is_ascii_digit() || c == '.' || is_blank(c));
        self.at += taken.len();
        (is_plain && rest.chars().next().map_or(self.has_ended, is_blank)).then_some(value)
    }

    fn many<T>(
        &mut self,
        count: usize,
        range: &RangeInclusive<u64>,
        convert: impl Fn(u64) -> T,
    ) -> Option<Vec<T>> {
        let mut numbers = Vec::with_capacity(count.min(self.size));
        loop {
            self.at =
                bulk_digits::read(&self.buffer, self.at, range, count, &mut numbers, &convert);
            if numbers.len() == count {
                return Some(numbers);
            }
            if self.has_ended || self.buffer.len() - self.at >= LOOKAHEAD {
                return None;
            }
            self.refill()?;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::contest::write_instance;
    use crate::formats::instance::{ReadOptions, read_instance};
    use crate::generate::{GenerateOptions, generate};
    use crate::support::random::Random;

    #[test]
    fn it_reads_clean_files_and_never_disagrees_with_the_careful_reader() {
        const DAMAGE: [&str; 10] =
            ["", " ", "\r", "0", "7", ",", ".0", "\0", "\u{a0}", "123456789"];
        let random = &mut Random::new(1, 0);
        for seed in 0..5000 {
            let options = GenerateOptions { seed, provinces: Some(1..=30), ..Default::default() };
            let clean = write_instance(&generate(&options).unwrap().instance).unwrap();
            let mut text = clean.trim_end().to_owned() + random.pick(&["", "\n", "\r\n1.5 3\r\n"]);
            let is_damaged = !random.one_in(4);
            if is_damaged {
                let at = random.below(text.len());
                text.replace_range(at..at + random.below(2), random.pick(&DAMAGE));
            }
            let fast = read(text.as_bytes(), text.len(), 16 + random.below(200));
            assert!(fast.is_some() || is_damaged, "{text:?}");
            if let Some(fast) = fast {
                let careful = read_instance(text.as_bytes(), &ReadOptions::default()).unwrap();
                assert_eq!(write_instance(&fast), write_instance(&careful), "{text:?}");
            }
        }
    }
}
