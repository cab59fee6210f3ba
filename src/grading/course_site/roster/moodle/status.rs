//! What the words of a status say, as in "Submitted for grading - 2 hours late - Graded".

pub struct Language {
    /// Nearly every status has one of these.
    common_words: &'static [&'static str],
    /// Whether a part of a status says so. Work that is still missing is "overdue" instead.
    says_late: fn(&str) -> bool,
}

pub const KNOWN_LANGUAGES: &str = "English, German, French or Japanese";

static LANGUAGES: [Language; 4] = [
    Language {
        common_words: &["Submitted", "No submission", "Draft"],
        says_late: |part| part.ends_with(" late"),
    },
    Language {
        common_words: &["bgegeben", "Abgabe"],
        says_late: |part| part.ends_with(" zu spät") || part.ends_with(" später"),
    },
    Language {
        common_words: &["Remis pour", "travail remis", "Brouillon"],
        says_late: |part| part.starts_with("En retard"),
    },
    Language { common_words: &["提出"], says_late: |part| part.ends_with("遅く提出") },
];

impl Language {
    pub fn of(status: &str) -> Option<&'static Self> {
        LANGUAGES.iter().find(|it| it.common_words.iter().any(|word| status.contains(word)))
    }

    pub fn is_late(&self, status: &str) -> bool {
        status.split(" - ").any(|part| (self.says_late)(part.trim()))
    }
}

/// Whether the student has handed in again since they were graded. Only English is known.
pub fn is_resubmitted(status: &str) -> bool {
    status.ends_with("resubmitted") || status.ends_with("follow up submission received")
}
