//! Whole reports, each compared with its file in the folder `snapshots`.
//!
//! To accept a change, run `INSTA_UPDATE=always cargo test --test cli snapshots` and read `git diff`.

mod contest;
mod grading;
mod harness;
mod help;
mod single_plan;

use regex_lite::Regex;

use crate::support::{Dir, Ran};

/// Compares the parts with `snapshots/{path}.snap`.
fn assert_snapshot(path: &str, parts: &[String]) {
    let (folder, name) = path.split_once('/').unwrap();
    // Other programs need these two, but insta would hide a carriage return, and an editor the mark.
    let text = parts.join("\n").replace('\r', "<CR>").replace('\u{feff}', "<BOM>");
    insta::with_settings!({
        snapshot_path => format!("snapshots/{folder}"),
        prepend_module_to_snapshot => false,
        omit_expression => true,
    }, {
        insta::assert_snapshot!(name, text);
    });
}

impl Dir {
    /// Runs `disparity`, and shows the command, its exit code and what it printed.
    fn transcript(&self, arguments: &str) -> String {
        let Ran { code, stdout, stderr } = self.run(arguments);
        let mut text = format!("$ disparity {arguments}\nexit code: {}\n", code.unwrap());
        for (stream, printed) in [("stdout", stdout), ("stderr", stderr)] {
            if !printed.is_empty() {
                text += &section(stream, &printed);
            }
        }
        text
    }

    /// Shows a file under its name.
    fn file(&self, name: &str) -> String {
        let text = self.read(name);
        section(name, &if name.ends_with(".html") { page_outline(&text) } else { text })
    }

    /// Shows the paths of all files in a folder.
    fn listing(&self, folder: &str) -> String {
        let find = format!("find {folder} -type f | LC_ALL=C sort");
        section(&format!("files in {folder}"), &self.shell(&find).exits(0).stdout)
    }
}

fn section(title: &str, text: &str) -> String {
    let end = if text.ends_with('\n') { "" } else { "\n(no line feed at the end)\n" };
    format!("--- {title}\n{text}{end}")
}

/// A page without its style sheet and the inside of its pictures, with a line for each block.
fn page_outline(page: &str) -> String {
    let blocks = "html|head|meta|title|style|body|h[1-4]|section|div|p|pre|ul|ol|li|table|tr|details|\
        summary|figure|figcaption|svg";
    replaced(
        page,
        &[
            (r"(?s)<style>.*?</style>", "<style>...</style>"),
            (r"(?s)<svg.*?</svg>\n?", "<svg>...</svg>"),
            (&format!(r"<({blocks})\b"), "\n<$1"),
        ],
    )
}

/// Applies each pattern and its replacement in turn.
fn replaced(text: &str, rules: &[(&str, &str)]) -> String {
    rules.iter().fold(text.into(), |text, (pattern, replacement)| {
        Regex::new(pattern).unwrap().replace_all(&text, *replacement).into()
    })
}
