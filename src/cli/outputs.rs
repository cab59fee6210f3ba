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
        let nearest = output.ancestors().skip(1).find(|ancestor| ancestor.exists());
        if let Some(file) = nearest.filter(|ancestor| !ancestor.is_dir()) {
            return Err(Error::new(format!("cannot write it: {} is no folder", file.display()))
                .in_file(output));
        }
        let identity = identity(output);
        if seen.contains(&identity) {
            return Err(Error::new("two outputs would be written to this one file").in_file(output));
        }
        seen.push(identity);
    }
    Ok(())
}

fn identity(path: &Path) -> PathBuf {
    path.canonicalize().or_else(|_| std::path::absolute(path)).unwrap_or_else(|_| path.into())
}
