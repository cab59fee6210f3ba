//! What goes into the page for students, by the functions that `export handout` calls.

use std::io::Write;

use flate2::Compression;
use flate2::write::DeflateEncoder;
use maud::{PreEscaped, html};
use rawzip::{CompressionMethod, ZipArchiveWriter};

use super::messages::{Answer, Files, UnpackedFile};
use super::suite::{Suite, doubt_about_thresholds};
use super::wording::worded;
use crate::contest::handout::Handout;
use crate::contest::report::statement;
use crate::grading::report::pages::ZIP_DATE;
use crate::grading::unpack;
use crate::support::error::{Error, Result};

pub fn make(suite: &Suite) -> Result<Answer> {
    suite.require_whole()?;
    let handout = Handout::new(&suite.cases)?;
    let statement = html! {
        style { (PreEscaped(statement::STYLE)) }
        h2 { "The task" }
        (statement::body(&handout))
    };
    let thresholds = doubt_about_thresholds(handout.cases.iter().map(|case| &case.thresholds));
    Ok(Answer::Handout {
        statement: statement.into_string(),
        warnings: worded(suite.absent_maps().into_iter().chain(thresholds)),
        bytes: zip(&handout.files)
            .map_err(|error| Error::new(format!("cannot pack the suite: {error}")))?,
    })
}

fn zip(files: &Files) -> Result<Vec<u8>, rawzip::Error> {
    let mut zip = ZipArchiveWriter::new(Vec::new());
    for (name, bytes) in files {
        let file = zip.new_file(name).compression_method(CompressionMethod::DEFLATE);
        let (mut entry, settings) = file.last_modified(ZIP_DATE).start()?;
        let mut writer = settings.wrap(DeflateEncoder::new(&mut entry, Compression::default()));
        writer.write_all(bytes)?;
        let (packer, facts) = writer.finish()?;
        packer.finish()?;
        entry.finish(facts)?;
    }
    zip.finish()
}

pub fn unpack_suite(zips: Files) -> Result<Answer> {
    let (mut files, mut bytes) = (Vec::new(), Vec::new());
    for (name, zip) in zips {
        for (name, contents) in unpack(&name, zip)?.unwrap_or_default() {
            files.push(UnpackedFile { name, length: contents.len() });
            bytes.extend(contents);
        }
    }
    Ok(Answer::Unpacked { files, bytes })
}
