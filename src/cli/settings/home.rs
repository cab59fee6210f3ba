//! The `~` of a path, which no shell has expanded when it stands in a file.

use std::path::is_separator;
use std::process::Command;

/// Puts a home folder in place of a leading `~` or `~user`.
pub fn expanded(word: &str) -> String {
    let (first, rest) = word.split_at(word.find(is_separator).unwrap_or(word.len()));
    first.strip_prefix('~').and_then(home_of).map_or(word.into(), |home| home + rest)
}

fn home_of(user: &str) -> Option<String> {
    if user.is_empty() {
        return std::env::home_dir()?.into_os_string().into_string().ok();
    }
    // The shell knows every user, also those of a network. It leaves an unknown name as it is.
    let is_name = user.chars().all(|c| c.is_ascii_alphanumeric() || "._-".contains(c));
    let ask = || Command::new("/bin/sh").args(["-c", &format!("printf %s ~{user}")]).output();
    String::from_utf8(is_name.then(ask)?.ok()?.stdout).ok()
}
