//! The students of a download and the files of each, once its layout is known.

use std::collections::{BTreeSet, HashMap};

use super::level::{Item, Level, joined};
use super::sites::{Owner, SiteName};
use crate::grading::archives::SubmittedFile;
use crate::grading::model::Layout;
use crate::suite::names::kinds::archive_stem;

pub struct Student {
    pub owner: Owner,
    pub is_late: bool,
    /// The path of their first entry in the download.
    pub entry: String,
    /// In the container's order.
    pub files: Vec<SubmittedFile>,
    /// The names of the files that the site added to theirs.
    pub receipts: Vec<String>,
}

pub struct Split {
    pub layout: Layout,
    pub students: Vec<Student>,
    /// The paths of what belongs to no student.
    pub ignored: Vec<String>,
}

impl Split {
    pub fn by_folders(level: &Level) -> Self {
        Self::new(Layout::Folders, level, &[], true)
    }

    /// `names` has the site's reading of each item. If `is_class`, a folder or an archive that has
    /// none is a student too.
    pub(super) fn new(
        layout: Layout,
        level: &Level,
        names: &[Option<SiteName>],
        is_class: bool,
    ) -> Self {
        let (mut students, mut ignored) = (Vec::new(), level.outside.clone());
        let mut by_owner: HashMap<&Owner, Vec<(&Item, &SiteName)>> = HashMap::new();
        for (index, item) in level.items.iter().enumerate() {
            match names.get(index).and_then(Option::as_ref) {
                Some(name) => by_owner.entry(&name.owner).or_default().push((item, name)),
                None if is_class && item.is_bundle => {
                    let stem = archive_stem(item.name).filter(|_| !item.is_folder);
                    let name = SiteName::new(Owner::new(stem.unwrap_or(item.name), None), "");
                    students.push(Student::new(level, &[(item, &name)]));
                }
                None => ignored.push(level.path_of(item)),
            }
        }
        students.extend(by_owner.values().map(|items| Student::new(level, items)));
        students.sort_by(|a, b| a.entry.cmp(&b.entry));
        Self { layout, students, ignored }
    }
}

impl Student {
    fn new(level: &Level, items: &[(&Item, &SiteName)]) -> Self {
        let times: BTreeSet<_> = items.iter().map(|(_, name)| name.attempt.time).collect();
        let times = Vec::from_iter(times);
        let labels: BTreeSet<_> = items.iter().map(|(_, name)| name.attempt.label).collect();
        // Attempts that cannot be put in order count as one, so none is picked by chance.
        let is_ordered = !times.contains(&None);
        let (mut files, mut receipts) = (Vec::new(), Vec::new());
        for (item, name) in items {
            if name.is_receipt {
                receipts.push(item.name.into());
                continue;
            }
            let later = times.len() - times.partition_point(|&time| time <= name.attempt.time);
            let later_attempts = if is_ordered { later } else { 0 };
            let folder = if labels.len() > 1 { name.attempt.label } else { "" };
            let root = joined(folder, name.file);
            let file = |(index, path)| SubmittedFile { index, path, later_attempts };
            files.extend(item.paths(&root).map(file));
        }
        files.sort_by_key(|file| file.index);
        Self {
            owner: items[0].1.owner.clone(),
            is_late: items.iter().any(|(_, name)| name.is_late),
            entry: level.path_of(items[0].0),
            files,
            receipts,
        }
    }
}
