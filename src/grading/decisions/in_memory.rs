//! A table and the files that it names, where there is no disk.

use std::cell::RefCell;
use std::collections::HashMap;
use std::sync::Arc;

use super::table;
use crate::grading::model::{SharedBytes, SuppliedFile, with_slashes};
use crate::grading::sheet;
use crate::support::error::{Error, Result};
use crate::support::text::{listed, quoted};

type NamedBytes = (String, SharedBytes);

/// The table is found by its header. A browser tells only the last parts of a path, so a row's
/// `mail/e.zip` may be here as `e.zip`.
pub struct Files {
    files: Vec<NamedBytes>,
    table: NamedBytes,
    /// The path that each file has been taken for.
    meanings: RefCell<HashMap<String, String>>,
}

impl Files {
    pub fn new(files: Vec<(String, Vec<u8>)>) -> Result<Self> {
        let files = Vec::from_iter(files.into_iter().map(|(path, it)| (path, Arc::new(it))));
        Ok(Self { table: find_table(&files)?.clone(), files, meanings: RefCell::default() })
    }

    pub fn table(&self) -> &NamedBytes {
        &self.table
    }

    pub fn open(&self, written: &str) -> Result<SuppliedFile> {
        let (table, path) = (&self.table.0, with_slashes(written));
        let in_folder = format!("{}{path}", &table[..table.rfind('/').map_or(0, |at| at + 1)]);
        let ends = path.match_indices('/').map(|(slash, _)| &path[slash + 1..]);
        let mut places = [&*in_folder, &*path].into_iter().chain(ends);
        let found = places.find_map(|it| Some((it, SuppliedFile::among(&self.files, it, &path)?)));
        let (place, supplied) = found.ok_or_else(|| {
            Error::new(format!("found no file {}", quoted(written)))
                .with_hint("choose it together with the table")
        })?;
        match self.meanings.borrow_mut().insert(place.to_owned(), path.clone()) {
            Some(other) if other != path => {
                Err(Error::new(format!("{place} could be {other} or {path}"))
                    .with_hint("give the files different names"))
            }
            _ => Ok(SuppliedFile {
                found_as: (place.len() < path.len()).then(|| place.into()),
                ..supplied
            }),
        }
    }
}

pub fn is_table_of_decisions(bytes: &[u8]) -> bool {
    sheet::decode(bytes).is_ok_and(|text| table::find(&text).is_some())
}

fn find_table(files: &[NamedBytes]) -> Result<&NamedBytes> {
    let is_table = |(_, bytes): &&NamedBytes| is_table_of_decisions(bytes);
    match (files, &Vec::from_iter(files.iter().filter(is_table))[..]) {
        ([only], _) | (_, &[only]) => Ok(only),
        (_, []) => Err(Error::new("none of these files has the columns student and reason")),
        (_, several) => {
            let names = listed(several.iter().map(|(name, _)| name));
            Err(Error::new(format!("the decisions are one table, but there are several: {names}")))
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::grading::Decisions;
    use crate::support::message::for_command;

    fn refusal(rows: &str, files: &[&str]) -> Option<String> {
        let table = ("d.csv".to_owned(), format!("student,file,reason\n{rows}").into_bytes());
        let files = files.iter().map(|&name| (name.to_owned(), b"1 2".to_vec())).chain([table]);
        let mut decisions = Decisions::from_files(files.collect()).unwrap();
        let error = decisions.require_good_rows(Vec::new()).err()?;
        Some(error.message().without_hint().line(for_command))
    }

    #[test]
    fn a_file_is_found_by_the_end_of_its_path_if_that_is_clear() {
        let rows = "1,mail/a/01.txt,sent\n2,mail/b/01.txt,sent\n3,mail/b,sent\n";
        assert_eq!(refusal(rows, &["a/01.txt", "b/01.txt"]), None);
        let doubt = "d.csv: row 3: 01.txt could be mail/a/01.txt or mail/b/01.txt";
        let rows = "1,mail/a/01.txt,sent\n2,mail/b/01.txt,sent\n";
        assert_eq!(refusal(rows, &["01.txt"]).unwrap(), doubt);
        assert_eq!(
            refusal(rows, &["b/01.txt"]).unwrap(),
            "d.csv: row 2: found no file \"mail/a/01.txt\""
        );
    }
}
