//! Making inputs of what is chosen under Plans: one student's work with its updates, or downloads.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::sync::Arc;

use super::messages::{Files, PlanFiles};
use crate::grading::{
    GradeError, Input, Layout, Replacement, Rubric, SharedFiles, is_archive, update,
};
use crate::suite::names::matching::Closeness;
use crate::support::message::Message;
use crate::support::text::{listed, printable};

pub struct Plans {
    pub inputs: Vec<Input>,
    pub files: PlanFiles,
    /// What took the place of what.
    pub replaced: Option<Message>,
}

impl Plans {
    /// `batches` has the batch of each file.
    pub fn new(
        files: Files,
        batches: &[usize],
        rubric: &Rubric,
        layout: Option<Layout>,
    ) -> Result<Self, GradeError> {
        let all = Vec::from_iter(files.into_iter().map(|(path, bytes)| (path, Arc::new(bytes))));
        let mut by_batch = BTreeMap::<usize, SharedFiles>::new();
        for (file, &batch) in all.iter().zip(batches) {
            by_batch.entry(batch).or_default().push(file.clone());
        }
        let is_a_class = |files: &SharedFiles| match layout {
            Some(layout) => layout != Layout::Single,
            None => Input::from_files(files.clone()).is_a_class(rubric),
        };
        let (inputs, replacements) = match by_batch.len() < 2 || by_batch.values().any(is_a_class) {
            true => (inputs(all.clone(), rubric, layout), Vec::new()),
            false => updated_work(by_batch.into_values(), rubric)?,
        };

        let earlier: HashSet<_> = replacements.iter().flat_map(|it| &it.earlier).collect();
        let may_be_plan = |path: &str| {
            rubric
                .matcher
                .find(path)
                .is_some_and(|it| it.1 != Closeness::OnlyFile || all.len() == 1)
        };
        let mut files = PlanFiles::default();
        for (path, bytes) in &all {
            if earlier.contains(path) {
                files.replaced.push(path.clone());
            } else if may_be_plan(path) || is_archive(path, bytes) {
                files.used.push(path.clone());
            }
        }
        let lines = replacements.iter().map(|Replacement { added, earlier }| {
            printable(&format!("{added} takes the place of {}", listed(earlier)))
        });
        let replaced = lines.reduce(|lines, line| lines + "\n" + &line).map(Message::from);
        Ok(Self { inputs, files, replaced })
    }
}

/// The added files join the first choice, so that the work keeps its name.
fn updated_work(
    mut batches: impl Iterator<Item = SharedFiles>,
    rubric: &Rubric,
) -> Result<(Vec<Input>, Vec<Replacement>), GradeError> {
    let (mut work, mut replacements) = (batches.next().unwrap_or_default(), Vec::new());
    let name = Input::from_files(work.clone()).path().to_string_lossy().into_owned();
    for added in batches {
        replacements.extend(update(&mut work, added, rubric)?);
    }
    for (path, _) in &mut work {
        if !path.starts_with(&format!("{name}/")) {
            *path = format!("{name}/{path}");
        }
    }
    Ok((vec![Input::from_files(work)], replacements))
}

/// Downloads that are chosen together are an input each, as on the command line. Anything else is
/// one folder.
fn inputs(files: SharedFiles, rubric: &Rubric, layout: Option<Layout>) -> Vec<Input> {
    let mut seen = HashSet::new();
    let top_level = files.iter().filter_map(|(path, _)| path.split('/').next());
    let names = Vec::from_iter(top_level.filter(|name| seen.insert(*name)).map(String::from));
    let whole = Input::from_files(files);
    if names.len() < 2 || layout == Some(Layout::Single) {
        return vec![whole];
    }
    let mut by_name = folders_and_archives(&whole);
    let parts = Vec::from_iter(names.iter().filter_map(|name| by_name.remove(name)));
    let classes = parts.iter().filter(|part| part.is_a_class(rubric)).count();
    // A download may have one student's zip beside it, but a layout that is set is that of each.
    let needed = if layout.is_some() { parts.len() } else { parts.len().div_ceil(2) };
    if parts.len() > 1 && classes >= needed { parts } else { vec![whole] }
}

fn folders_and_archives(whole: &Input) -> HashMap<String, Input> {
    let Input::Folder(_, files) = whole else { return HashMap::new() };
    let mut parts = HashMap::new();
    for (path, bytes) in files {
        if let Some((folder, below)) = path.split_once('/') {
            let part =
                parts.entry(folder.into()).or_insert(Input::Folder(folder.into(), Vec::new()));
            if let Input::Folder(_, files) = part {
                files.push((below.into(), bytes.clone()));
            }
        } else if is_archive(path, bytes) {
            parts.insert(path.clone(), Input::Archive(path.clone(), bytes.clone()));
        }
    }
    parts
}
