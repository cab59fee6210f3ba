//! Writing the students' pages to a folder or a zip. Earlier pages are replaced, and nothing else.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

use indicatif::ProgressBar;

use crate::cli::console;
use crate::cli::outputs::Guard;
use crate::formats::files;
use crate::grading::Grading;
use crate::grading::report::pages;
use crate::support::error::{Error, Result};
use crate::support::text::{counted, printable};

/// Pages that are ready to be written, and where they go.
pub enum Feedback<'a> {
    /// With the path of each student's page.
    Folder(&'a Path, Vec<PathBuf>),
    /// With the number of pages.
    Zip(&'a Path, Vec<u8>, usize),
}

pub fn is_zip(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("zip"))
        && !path.is_dir()
}

/// Inside a submission, the pages would be read as a student's work the next time.
pub fn declare(path: &Path, guard: &mut Guard) -> Result<()> {
    if is_zip(path) { guard.files([path]) } else { guard.folder(path) }?;
    guard.require_outside_inputs(path)
}

impl<'a> Feedback<'a> {
    pub fn prepare(path: &'a Path, grading: &Grading, guard: &mut Guard) -> Result<Self> {
        if is_zip(path) {
            if !is_free(path, is_feedback_zip) {
                let error = Error::new("this is no zip of feedback pages, and is not overwritten");
                return Err(error.with_hint("give --feedback another name").in_file(path));
            }
            let (count, bar) = (grading.places_in_zip()?.len(), progress_bar(grading));
            let zip = pages::feedback_zip(grading, &|| bar.inc(1));
            return Ok(Self::Zip(path, zip.map_err(|error| error.in_file(path))?, count));
        }
        let names = pages::file_names(&grading.ranking);
        let paths: Vec<PathBuf> = names.iter().map(|name| path.join(name)).collect();
        let is_page =
            |path: &Path| files::read_up_to(path, 1024).is_ok_and(|it| pages::is_student_page(&it));
        if let Some(other) = paths.iter().find(|path| !is_free(path, is_page)) {
            let error = Error::new("this is no feedback page, and is not overwritten");
            return Err(error.with_hint("give --feedback a folder of its own").in_file(other));
        }
        guard.files(&paths)?;
        Ok(Self::Folder(path, paths))
    }

    pub fn write(self, grading: &Grading) -> Result<()> {
        let (path, count) = match self {
            Self::Zip(path, zip, count) => {
                files::write(path, zip)?;
                (path, count)
            }
            Self::Folder(folder, paths) => {
                let bar = progress_bar(grading);
                let written = pages::student_pages(grading, 0..paths.len(), |place, page| {
                    bar.inc(1);
                    files::write(&paths[place], page)
                });
                written.into_iter().collect::<Result<()>>()?;
                (folder, paths.len())
            }
        };
        let path = printable(&path.to_string_lossy());
        console::note(&format!("wrote {} to {path}", counted(count, "feedback page")));
        Ok(())
    }
}

fn progress_bar(grading: &Grading) -> ProgressBar {
    console::progress_bar(grading.ranking.len() as u64, console::COUNTING).with_message("pages")
}

fn is_free(path: &Path, is_ours: impl Fn(&Path) -> bool) -> bool {
    path.symlink_metadata()
        .map_or(true, |found| found.is_file() && (found.len() == 0 || is_ours(path)))
}

fn is_feedback_zip(path: &Path) -> bool {
    let ending = || -> io::Result<_> {
        let (mut file, mut ending) = (File::open(path)?, [0; pages::ZIP_COMMENT.len()]);
        file.seek(SeekFrom::End(-(ending.len() as i64)))?;
        file.read_exact(&mut ending).map(|()| ending)
    };
    ending().is_ok_and(|ending| ending == pages::ZIP_COMMENT.as_bytes())
}
