//! Names that say what a file is for.

use super::sites::MOODLE_MARK;

/// What people leave beside their plans, under the same names.
const NOT_PLANS: &str = "in input err log bak tmp swp orig md pdf png jpg jpeg svg html json graph \
    toml xls xlsx doc docx exe o obj class jar pyc c cc cpp cxx h hpp cs go hs java js kt pas py \
    rb rs sh bat ps1 ts ipynb";
const ARCHIVES: &str = "zip tar gz tgz bz2 tbz tbz2 xz txz zst rar 7z";
const LEFT_BY_SYSTEMS: [&str; 6] =
    ["__MACOSX", "Thumbs.db", "desktop.ini", "$RECYCLE.BIN", "Icon\r", "__pycache__"];

fn is_among(list: &str, extension: &str) -> bool {
    list.split(' ').any(|other| other.eq_ignore_ascii_case(extension))
}

pub fn is_never_a_plan(extension: &str) -> bool {
    is_among(NOT_PLANS, extension) || is_among(ARCHIVES, extension)
}

/// `work` for `work.tar.gz`, and `None` for a name that is no archive's.
pub fn archive_stem(name: &str) -> Option<&str> {
    let (stem, _) = name.rsplit_once('.').filter(|(_, last)| is_among(ARCHIVES, last))?;
    Some(stem.rsplit_once('.').filter(|(_, last)| is_among("tar", last)).map_or(stem, |it| it.0))
}

/// Whether a part of a path is something that a system or an editor left.
pub fn is_clutter(name: &str) -> bool {
    // A student or a group may be called anything.
    if name.contains(MOODLE_MARK) {
        return name.starts_with("._");
    }
    name.starts_with('.') && name != "." && name != ".."
        || name.starts_with("~$")
        || name.ends_with('~')
        || LEFT_BY_SYSTEMS.iter().any(|known| name.eq_ignore_ascii_case(known))
}

pub fn last_part(path: &str) -> &str {
    path.rsplit('/').next().unwrap_or(path)
}
