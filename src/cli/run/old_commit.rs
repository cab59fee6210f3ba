//! The old solver of `--against-commit`: the same build and command, in a copy of that commit.

use std::env::{self, consts::EXE_EXTENSION};
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::SystemTime;

use crate::cli::console;
use crate::cli::solver_flags::SolverFlags;
use crate::harness::git::Checkout;
use crate::harness::running::process::Environment;
use crate::support::error::{Error, Result};
use crate::support::text::listed;

const CARGO_TARGET_DIR: &str = "CARGO_TARGET_DIR";
const HINT: &str = "build the solver inside the repository, and name it by a relative path";

pub struct OldCommit {
    pub checkout: Checkout,
    pub environment: Environment,
    /// The user's folders that hold the new solver, resolved.
    own_folders: Vec<PathBuf>,
    /// A file that has changed since is one that a build wrote.
    before_builds: SystemTime,
}

impl OldCommit {
    pub fn check_out(revision: &str) -> Result<Self> {
        let checkout = Checkout::new(revision)?;
        if !checkout.absent_submodules.is_empty() {
            let names = listed(&checkout.absent_submodules);
            let warning =
                Error::new(format!("these submodules are not fetched, and stay empty: {names}"));
            console::warn(
                warning.with_hint("run `git submodule update --init --recursive`").message(),
            );
        }
        // Cargo would build both solvers into one file.
        let shared_target =
            env::var_os(CARGO_TARGET_DIR).map(PathBuf::from).filter(|it| it.is_absolute());
        let own_target =
            shared_target.iter().map(|_| (CARGO_TARGET_DIR, checkout.folder.join("target").into()));
        let environment =
            Environment { folder: Some(checkout.folder.clone()), variables: own_target.collect() };
        let own_folders = shared_target.iter().chain([&checkout.work_tree]);
        let own_folders = own_folders.map(|it| it.canonicalize().unwrap_or(it.clone())).collect();
        // By the clock of the file system, which may lag behind ours.
        let before_builds = modified(&checkout.folder).unwrap_or_else(SystemTime::now);
        Ok(Self { checkout, environment, own_folders, before_builds })
    }

    /// The new solver must be built already.
    pub fn build(&self, solver: &SolverFlags, stop: &AtomicBool) -> Result<()> {
        // First, so that the old build does not overwrite the user's program.
        self.require_two_solvers(solver)?;
        solver.build(&format!("commit {}", self.checkout.commit), &self.environment, stop)?;
        let doubt = self.require_two_solvers(solver)?;
        doubt
            .filter(|_| !stop.load(Relaxed))
            .iter()
            .for_each(|doubt| console::warn(doubt.message()));
        Ok(())
    }

    /// Refuses a command that runs the new solver from the copy too, and gives a doubt if it may.
    fn require_two_solvers(&self, solver: &SolverFlags) -> Result<Option<Error>> {
        let is_common = |path: &Path| {
            path.canonicalize().ok() == self.checkout.folder.join(path).canonicalize().ok()
        };
        let is_built = |path: &Path| modified(path) >= Some(self.before_builds);
        let is_users = |path: &Path| {
            let file = path.canonicalize().unwrap_or_default();
            is_built(path) || self.own_folders.iter().any(|folder| file.starts_with(folder))
        };
        let program = program_file(&solver.command[0]);
        let words = solver.command.iter().flat_map(|word| files_in(&word.to_string_lossy()));
        let mut files = Vec::from_iter(program.clone().into_iter().chain(words));
        let has_own_file = !files.iter().all(|path| is_common(path));
        files.extend(solver.build.iter().flat_map(|line| files_in(line)));
        let Some(shared) = files.into_iter().find(|path| is_common(path) && is_users(path)) else {
            let doubt = "the command names no file of the repository, so the old and the new solver \
                         may be the same program";
            return Ok((!has_own_file).then(|| Error::new(doubt).with_hint(HINT)));
        };
        let error = Error::new("the old and the new solver would both use this one file");
        let error = error.in_file(&shared).with_hint(HINT);
        // Beside a file of each side's own, it may be only an interpreter or a file of parameters.
        let is_certain = !has_own_file || is_built(&shared) && program == Some(shared);
        if is_certain { Err(error) } else { Ok(Some(error)) }
    }
}

fn modified(path: &Path) -> Option<SystemTime> {
    path.metadata().ok()?.modified().ok()
}

/// The files that the text names, whole or in a part, as the argument of `sh -c` does.
fn files_in(text: &str) -> Vec<PathBuf> {
    let parts = text.split(|c: char| c.is_whitespace() || "=;<>|&()'\"".contains(c));
    parts.chain([text]).map(PathBuf::from).filter(|path| path.is_file()).collect()
}

fn program_file(name: &OsStr) -> Option<PathBuf> {
    let is_here = cfg!(windows) || Path::new(name).components().nth(1).is_some();
    let search_path = env::var_os("PATH").unwrap_or_default();
    let folders = is_here.then(PathBuf::new).into_iter().chain(env::split_paths(&search_path));
    let spellings = |path: PathBuf| [path.with_added_extension(EXE_EXTENSION), path];
    folders.flat_map(|folder| spellings(folder.join(name))).find(|path| path.is_file())
}
