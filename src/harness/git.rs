//! The git repository around the current folder. It is only ever read.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use tempfile::TempDir;

use crate::support::error::{Error, Result};
use crate::support::text::quoted;

/// The mode of a submodule in git's index.
const GITLINK: &str = "160000 ";

/// "3fa9c1d", or "3fa9c1d-dirty" if a tracked file has changed. `None` outside a repository.
pub fn head_label() -> Option<String> {
    let commit = output(git().args(["rev-parse", "--short", "HEAD"])).ok()?;
    let changes = output(git().args(["status", "--porcelain", "--untracked-files=no"])).ok()?;
    Some(if changes.is_empty() { commit } else { commit + "-dirty" })
}

/// The files of one commit, in a temporary folder that goes when this is dropped.
pub struct Checkout {
    /// The commit's short name.
    pub commit: String,
    /// The top of the user's own working tree.
    pub work_tree: PathBuf,
    /// The copy of the current folder.
    pub folder: PathBuf,
    /// Submodules that the user has not fetched, and that are empty in the copy too.
    pub absent_submodules: Vec<String>,
    scratch: TempDir,
}

impl Checkout {
    pub fn new(revision: &str) -> Result<Self> {
        let ask = |question| output(git().args(["rev-parse", question]));
        let work_tree = PathBuf::from(ask("--show-toplevel")?);
        let find = [
            "rev-parse",
            "--verify",
            "--short",
            "--end-of-options",
            &format!("{revision}^{{commit}}"),
        ];
        let commit = output(git().args(find)).map_err(|_| {
            let unknown = format!("git knows no commit {}", quoted(revision));
            match ask("--is-shallow-repository").is_ok_and(|answer| answer == "true") {
                true => Error::new(unknown + ", and this is a shallow clone").with_hint(
                    "run `git fetch --unshallow`; in GitHub Actions, give the checkout `fetch-depth: 0`",
                ),
                false => Error::new(unknown),
            }
        })?;

        let scratch =
            tempfile::tempdir().map_err(|error| Error::io("make a temporary folder", error))?;
        let (top, subfolder) = (scratch.path().join(&commit), ask("--show-prefix")?);
        let folder = top.join(&subfolder);
        let mut checkout =
            Self { commit, work_tree, folder, absent_submodules: Vec::new(), scratch };
        let (commit, work_tree) = (checkout.commit.clone(), checkout.work_tree.clone());
        checkout.extract(Path::new(&ask("--absolute-git-dir")?), &commit, &work_tree, &top)?;
        if !checkout.folder.is_dir() {
            return Err(Error::new(format!("commit {commit} has no folder {subfolder}")));
        }
        Ok(checkout)
    }

    /// Through an index of our own, so that the repository records nothing. `git worktree` would,
    /// and `git archive` leaves out submodules and what is marked `export-ignore`.
    fn extract(&mut self, git_dir: &Path, commit: &str, work_tree: &Path, to: &Path) -> Result<()> {
        fs::create_dir_all(to).map_err(|error| Error::io("make it", error).in_file(to))?;
        let index = self.scratch.path().join("index");
        let in_copy = |arguments: &[&str]| {
            let mut git = git();
            git.current_dir(to)
                .env("GIT_DIR", git_dir)
                .env("GIT_WORK_TREE", to)
                .env("GIT_INDEX_FILE", &index);
            output(
                git.args(["-c", "core.splitIndex=false", "-c", "core.sparseCheckout=false"])
                    .args(arguments),
            )
        };
        in_copy(&["read-tree", "--no-recurse-submodules", commit])?;
        in_copy(&["checkout-index", "--all"])?;
        let entries = in_copy(&["ls-files", "--stage", "-z"])?;
        let links =
            entries.split('\0').filter_map(|entry| entry.strip_prefix(GITLINK)?.split_once(" 0\t"));
        for (commit, path) in links {
            // A submodule that was removed since is still under `modules`.
            let places = [work_tree.join(path).join(".git"), git_dir.join("modules").join(path)];
            let Some(place) = places.iter().find(|place| place.exists()) else {
                self.absent_submodules.push(path.into());
                continue;
            };
            self.extract(place, commit, &work_tree.join(path), &to.join(path)).map_err(
                |error| {
                    error
                        .in_file(work_tree.join(path))
                        .or_hint(Some("run `git fetch` in this submodule"))
                },
            )?;
        }
        Ok(())
    }
}

fn git() -> Command {
    let mut git = Command::new("git");
    // Otherwise `status` would write the index, and a monitor of changes could be started.
    git.args(["--no-optional-locks", "-c", "core.fsmonitor=false"]).stdin(Stdio::null());
    git
}

fn output(git: &mut Command) -> Result<String> {
    let output = git.output().map_err(|error| Error::io("run git", error))?;
    let text = |bytes| String::from_utf8_lossy(bytes).trim_end_matches('\n').to_owned();
    if !output.status.success() {
        let said = text(&output.stderr);
        let first = said.lines().next().unwrap_or_default();
        return Err(Error::new(format!("git says: {}", first.trim_start_matches("fatal: "))));
    }
    Ok(text(&output.stdout))
}
