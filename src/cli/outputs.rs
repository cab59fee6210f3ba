//! Checking the files that a command will write, before it does any work.

use std::path::{Path, PathBuf};

use crate::error::{Error, Result};
use crate::formats::files;

/// No output may be an input, lie in a folder that is one, be a folder or be another output.
pub fn require_safe<'a>(
    outputs: impl IntoIterator<Item = &'a PathBuf>,
    inputs: &[PathBuf],
) -> Result<()> {
    let mut seen = Vec::new();
    for output in outputs {
        files::require_no_input(output, inputs)?;
        if output.is_dir() {
            return Err(Error::new("this is a folder, expected the name of a file to write")
                .in_file(output));
        }
        require_folder(output.parent().unwrap_or(output)).map_err(|error| error.in_file(output))?;
        let identity = identity(output);
        if seen.contains(&identity) {
            return Err(Error::new("two outputs would be written to this one file").in_file(output));
        }
        seen.push(identity);
    }
    Ok(())
}

/// A folder to write into may not lie in an input, where a later run would read what it holds.
pub fn require_folder_outside(folder: &Path, inputs: &[PathBuf]) -> Result<()> {
    require_folder(folder).map_err(|error| error.in_file(folder))?;
    let absolute = identity(folder);
    let nearest = absolute.ancestors().find_map(|ancestor| ancestor.canonicalize().ok());
    let nearest = nearest.unwrap_or(absolute);
    match inputs.iter().find(|input| nearest.starts_with(identity(input))) {
        Some(input) => Err(Error::new(format!("this lies within the input {}", input.display()))
            .with_hint("name a folder outside it")
            .in_file(folder)),
        None => Ok(()),
    }
}

/// It must be a folder, or be one that can be made.
fn require_folder(path: &Path) -> Result<()> {
    match path.ancestors().find(|ancestor| ancestor.exists()) {
        Some(file) if !file.is_dir() => {
            Err(Error::new(format!("cannot write it: {} is no folder", file.display())))
        }
        _ => Ok(()),
    }
}

fn identity(path: &Path) -> PathBuf {
    path.canonicalize().or_else(|_| std::path::absolute(path)).unwrap_or_else(|_| path.into())
}
