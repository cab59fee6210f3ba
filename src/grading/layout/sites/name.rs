//! What a course site's name for a file says.

use unicode_normalization::UnicodeNormalization;

/// A student, or a group that hands in together.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Owner {
    pub name: String,
    pub id: Option<String>,
}

/// What one name says.
#[derive(Clone, Debug)]
pub struct SiteName<'a> {
    pub owner: Owner,
    /// The name that its owner gave the file. It is empty for a folder that the site made.
    pub file: &'a str,
    pub attempt: Attempt<'a>,
    pub is_late: bool,
    /// Whether the site wrote the file itself, as a record of the attempt.
    pub is_receipt: bool,
    /// The number that Canvas gives to each uploaded file.
    pub attachment: Option<&'a str>,
}

/// When a file was handed in, on the sites that keep every attempt.
#[derive(Clone, Copy, Debug, Default)]
pub struct Attempt<'a> {
    /// As the site wrote it.
    pub label: &'a str,
    /// From the year to the second, if the label could be read.
    pub time: Option<[u32; 6]>,
}

impl Owner {
    pub fn new(name: &str, id: Option<&str>) -> Self {
        let name = Some(name).filter(|name| !name.is_empty()).or(id).unwrap_or_default();
        Self { name: name.nfc().collect(), id: id.map(String::from) }
    }
}

impl<'a> SiteName<'a> {
    pub fn new(owner: Owner, file: &'a str) -> Self {
        let attempt = Attempt::default();
        Self { owner, file, attempt, is_late: false, is_receipt: false, attachment: None }
    }

    /// Empty if the owner has none.
    pub fn id(&self) -> &str {
        self.owner.id.as_deref().unwrap_or_default()
    }
}

pub fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}
