//! The notices that go to standard error.

use anstyle::{AnsiColor, Style};

use crate::cli::console;
use crate::grading::report::notices::with_students;
use crate::grading::{Grading, Notice, NoticeKind, Stake};
use crate::support::message::for_command;

const NOTE: Style = AnsiColor::Cyan.on_default();

pub struct Notices<'a> {
    warnings: Vec<&'a Notice>,
    advice: Vec<&'a Notice>,
    has_grades_file: bool,
}

impl<'a> Notices<'a> {
    /// Advice on a file that is not written is left out.
    pub fn choose(grading: &'a Grading, has_grades_file: bool, has_zip: bool) -> Self {
        let applies = |notice: &&Notice| match notice.kind {
            NoticeKind::HowToUpload => has_grades_file,
            NoticeKind::NoPageInZip => has_zip,
            _ => true,
        };
        let with = |stake| {
            grading.notices.iter().filter(applies).filter(|it| it.stake() == stake).collect()
        };
        Self { warnings: with(Stake::Grade), advice: with(Stake::Advice), has_grades_file }
    }

    pub fn warn(&self) {
        self.warnings.iter().for_each(|notice| console::warn(with_students(notice)));
        if !self.warnings.is_empty() {
            console::note("");
        }
    }

    pub fn advise(&self) {
        let note = |text: String| console::note(&format!("{NOTE}note{NOTE:#}: {text}"));
        self.advice.iter().for_each(|notice| note(with_students(notice).paragraph(for_command)));
        // In a large class they have left the screen by now.
        if self.has_grades_file && !self.warnings.is_empty() {
            note("before you upload, read the warnings above".into());
        }
    }
}
