//! Names that say what a file is for.

use std::fmt;

/// What people leave beside their plans, under the same names.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum FileKind {
    Input,
    Log,
    Backup,
    EditorsBackup,
    Document,
    Picture,
    Data,
    Program,
}

impl fmt::Display for FileKind {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::Input => "an input",
            Self::Log => "a log",
            Self::Backup => "a backup",
            Self::EditorsBackup => "an editor's backup",
            Self::Document => "a document",
            Self::Picture => "a picture",
            Self::Data => "a data file",
            Self::Program => "a program",
        })
    }
}

/// The extensions of each kind.
const NON_PLANS: [(FileKind, &str); 7] = [
    (FileKind::Input, "in input graph"),
    (FileKind::Log, "err log"),
    (FileKind::Backup, "bak tmp swp orig"),
    (FileKind::Document, "md pdf html xls xlsx ods doc docx odt ppt pptx"),
    (FileKind::Picture, "png jpg jpeg svg"),
    (FileKind::Data, "json toml"),
    (
        FileKind::Program,
        "exe o obj class jar pyc c cc cpp cxx h hpp cs go hs java js kt pas py rb rs sh bat ps1 ts \
         ipynb",
    ),
];
const ARCHIVES: &str = "zip tar gz tgz bz2 tbz tbz2 xz txz zst rar 7z";
const SYSTEM_FILES: [&str; 7] =
    ["__MACOSX", ".DS_Store", "Thumbs.db", "desktop.ini", "$RECYCLE.BIN", "Icon\r", "__pycache__"];

fn is_among(list: &str, extension: &str) -> bool {
    list.split(' ').any(|other| other.eq_ignore_ascii_case(extension))
}

fn kind_of_extension(extension: &str) -> Option<FileKind> {
    NON_PLANS.iter().find(|(_, list)| is_among(list, extension)).map(|(kind, _)| *kind)
}

pub fn non_plan_kind(name: &str) -> Option<FileKind> {
    kind_of_extension(name.rsplit_once('.')?.1)
}

pub fn is_never_a_plan(extension: &str) -> bool {
    kind_of_extension(extension).is_some() || is_among(ARCHIVES, extension)
}

/// `work` for `work.tar.gz`, and `None` for a name that is no archive's.
pub fn archive_stem(name: &str) -> Option<&str> {
    let (stem, _) = name.rsplit_once('.').filter(|(_, last)| is_among(ARCHIVES, last))?;
    Some(stem.rsplit_once('.').filter(|(_, last)| is_among("tar", last)).map_or(stem, |it| it.0))
}

/// This is only asked of files. A folder whose name ends in `~` is an ordinary folder.
pub fn is_backup(name: &str) -> bool {
    name.ends_with('~')
}

/// Whether a part of a path is something that an operating system or Office left.
pub fn is_system_file(name: &str) -> bool {
    name.starts_with("._")
        || name.starts_with("~$")
        || SYSTEM_FILES.iter().any(|known| name.eq_ignore_ascii_case(known))
}

pub fn is_hidden(name: &str) -> bool {
    // A site's names begin with a group's name or a title, which may be `.NET`.
    let is_a_sites = name.contains("_assignsubmission_") || name.contains("_attempt_");
    name.starts_with('.') && name != "." && name != ".." && !is_a_sites
}

pub fn last_part(path: &str) -> &str {
    path.rsplit('/').next().unwrap_or(path)
}
