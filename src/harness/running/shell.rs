//! Command lines as the user's shell writes them: splitting one into words, and quoting words.

use crate::support::text::printable;

#[derive(Clone, Copy)]
pub enum Shell {
    Posix,
    PowerShell,
}

/// PowerShell takes typographic quotes for plain ones.
const POWERSHELL_QUOTES: [char; 5] = ['\'', '\u{2018}', '\u{2019}', '\u{201a}', '\u{201b}'];

impl Shell {
    pub const NATIVE: Self = if cfg!(windows) { Self::PowerShell } else { Self::Posix };

    /// `None` if a quote is not closed.
    pub fn split(self, line: &str) -> Option<Vec<String>> {
        match self {
            Self::Posix => shlex::split(line),
            // A backslash is part of a path here. NUL, which no argument can hold, hides it.
            Self::PowerShell => {
                let words = shlex::split(&line.replace('\\', "\0"))?;
                Some(words.iter().map(|word| word.replace('\0', "\\")).collect())
            }
        }
    }

    /// The word as it can be pasted into this shell. Its only control character is the line feed.
    pub fn quote(self, word: &str) -> String {
        let word = word.split('\n').map(printable).collect::<Vec<_>>().join("\n");
        match self {
            Self::Posix => shlex::try_quote(&word).unwrap_or_default().into_owned(),
            Self::PowerShell if is_bare_in_powershell(&word) => word,
            Self::PowerShell => {
                let doubled = POWERSHELL_QUOTES.iter().fold(word, |word, &quote| {
                    word.replace(quote, &String::from_iter([quote, quote]))
                });
                format!("'{doubled}'")
            }
        }
    }
}

fn is_bare_in_powershell(word: &str) -> bool {
    // It would cut `-Dlog.level` in two at the dot.
    let allowed = if word.starts_with('-') { "-_=" } else { "-_=./\\:" };
    !word.is_empty() && word.chars().all(|c| c.is_alphanumeric() || allowed.contains(c))
}

#[cfg(test)]
mod tests {
    use super::Shell;

    #[test]
    fn a_backslash_escapes_only_in_a_posix_shell() {
        let line = r#".\old.exe "C:\My plans\" '\\host\a b' {seed}"#;
        let words = [r".\old.exe", r"C:\My plans\", r"\\host\a b", "{seed}"];
        assert_eq!(Shell::PowerShell.split(line).unwrap(), words);
        assert_eq!(Shell::Posix.split(r"./my\ solver").unwrap(), ["./my solver"]);
    }

    #[test]
    fn powershell_gets_quotes_where_it_would_read_a_word_otherwise() {
        for (word, quoted) in [
            (r".\solver.exe", r".\solver.exe"),
            ("--time-limit", "--time-limit"),
            ("{input}", "'{input}'"),
            ("-Dlog.level=1", "'-Dlog.level=1'"),
            ("it's $HOME", "'it''s $HOME'"),
            ("a,b", "'a,b'"),
            ("", "''"),
        ] {
            assert_eq!(Shell::PowerShell.quote(word), quoted);
        }
    }
}
