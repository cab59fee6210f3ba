//! Reading gzip and bzip2 files that have several members, or zeros after the last one.
//!
//! A tar that was written in blocks, as for a tape or a pipe, is padded with zeros. The decoders'
//! own readers of several members take those for a damaged member.

use std::io::{self, BufRead, Read};

pub struct Members<R, D> {
    decoder: Option<D>,
    start: fn(R) -> D,
    finish: fn(D) -> R,
}

impl<R: BufRead, D: Read> Members<R, D> {
    /// `start` makes the decoder of one member, and `finish` gives back the rest of the input.
    pub fn new(packed: R, start: fn(R) -> D, finish: fn(D) -> R) -> Self {
        Self { decoder: Some(start(packed)), start, finish }
    }
}

impl<R: BufRead, D: Read> Read for Members<R, D> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(decoder) = &mut self.decoder {
            let count = decoder.read(buffer)?;
            if count > 0 || buffer.is_empty() {
                return Ok(count);
            }
            if let Some(mut rest) = self.decoder.take().map(self.finish)
                && has_more_than_zeros(&mut rest)?
            {
                self.decoder = Some((self.start)(rest));
            }
        }
        Ok(0)
    }
}

/// Skips the zeros.
fn has_more_than_zeros(rest: &mut impl BufRead) -> io::Result<bool> {
    loop {
        let bytes = rest.fill_buf()?;
        match bytes.iter().take_while(|&&byte| byte == 0).count() {
            0 => return Ok(!bytes.is_empty()),
            zeros => rest.consume(zeros),
        }
    }
}
