//! The calling conventions of judge systems, one file a protocol.
//!
//! A protocol turns a call into a [`Reply`]. Whatever is wrong with the contestant's output is a
//! verdict; whatever is wrong with anything else is the checker's failure, and never a score.

mod ahc;
mod call;
mod cms;
mod kattis;
pub mod kattis_package;
mod lemon;
mod testlib;

use std::path::PathBuf;

pub use self::call::Call;

use self::call::{Reply, judge_safe};
use crate::support::error::{Error, Result};
use crate::support::message::for_command;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Protocol {
    Testlib,
    Cms,
    Kattis,
    KattisInput,
    Lemon,
    Ahc,
}

impl Protocol {
    /// The files that a call reads and those that it writes, if it writes any.
    pub fn inputs_and_outputs(self, call: &Call) -> Option<(&[PathBuf], Vec<PathBuf>)> {
        let arguments = &call.arguments[..];
        match (self, arguments) {
            (Self::Testlib, [_, _, _, report]) => Some((&arguments[..3], vec![report.clone()])),
            (Self::Lemon, [_, _, _, _, files @ ..]) => Some((&arguments[..3], files.into())),
            (Self::Kattis, [_, _, feedback]) => {
                let names = [kattis::MESSAGE_FILE, kattis::SCORE_FILE];
                Some((&arguments[..2], names.map(|name| feedback.join(name)).into()))
            }
            _ => None,
        }
    }

    /// `call` is an error if the command line could not be understood, or its outputs were refused.
    pub fn answer(self, call: Result<Call>) -> Reply {
        let (answer, failure_code): (fn(&Call) -> Result<Reply>, u8) = match self {
            Self::Testlib => (testlib::answer, testlib::FAILURE),
            Self::Cms => (cms::answer, 1),
            Self::Kattis => (kattis::validate_output, 1),
            Self::KattisInput => (kattis::validate_input, 1),
            Self::Lemon => (lemon::answer, 1),
            Self::Ahc => (ahc::answer, 1),
        };
        let answer = |call: Call| {
            if call.wants_whole_points && self != Self::Testlib {
                return Err(Error::new("--whole-points is for the protocol testlib only"));
            }
            answer(&call)
        };
        call.and_then(answer).unwrap_or_else(|error| Reply {
            exit_code: failure_code,
            stdout: String::new(),
            stderr: format!("FAIL {}\n", judge_safe(&error.message().line(for_command))),
        })
    }
}
