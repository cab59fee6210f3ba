//! Text for a user that knows which settings it mentions, so that each front end can word them: the
//! command as a flag, the library as a field, and the web page as a control.

mod wording;

use std::ops::{Add, AddAssign};

use serde::{Deserialize, Serialize, Serializer};

pub use self::wording::{for_command, for_library};
use super::text::printable;

/// Something that the user can choose.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setting {
    Districts,
    VotersField,
    RoundVoters,
    DistrictField,
    IdField,
    ZeroBased,
    Class,
    Layout,
    Roster,
    Assignment,
    Decisions,
    FeedbackFolder,
}

/// How a message speaks of a setting. The examples are the command's words.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Mention {
    /// "--id-field"
    Name(Setting),
    /// "pass --zero-based"
    Set(Setting),
    /// "pass --layout moodle"
    SetTo(Setting, String),
    /// "pass --id-field with a or b"
    Choose(Setting, String),
    /// "leave out --layout"
    Unset(Setting),
    /// "pass --layout canvas or --layout folders"
    SetToOneOf(Setting, Vec<String>),
    /// "leave out --class and --layout"
    UnsetBoth(Setting, Setting),
}

/// A front end's words for a mention.
pub type Wording = fn(&Mention) -> String;

/// Made by adding up text and mentions. It has no `Display`, since only a front end knows the words.
/// Saved files have it as one line in the command's words.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(from = "String")]
pub struct Message {
    parts: Vec<Part>,
    /// What to do about it. They have no hints of their own.
    hints: Vec<Self>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Part {
    Text(String),
    Mention(Mention),
}

impl Message {
    pub fn with_hint(mut self, hint: impl Into<Self>) -> Self {
        self.hints.push(hint.into().without_hint());
        self
    }

    /// Adds a hint, if there is one to add and the message has none yet.
    pub fn or_hint(self, hint: Option<impl Into<Self>>) -> Self {
        match hint {
            Some(hint) if self.hints.is_empty() => self.with_hint(hint),
            _ => self,
        }
    }

    pub fn hint(&self) -> Option<&Self> {
        self.hints.first()
    }

    pub fn without_hint(&self) -> Self {
        Self { parts: self.parts.clone(), hints: Vec::new() }
    }

    /// With the hint on the same line, for a table's cell or a judge.
    pub fn line(&self, wording: Wording) -> String {
        self.worded(wording, "; hint: ")
    }

    /// With the hint on a line of its own.
    pub fn paragraph(&self, wording: Wording) -> String {
        self.worded(wording, "\n  hint: ")
    }

    fn worded(&self, wording: Wording, before_hint: &str) -> String {
        let text = self.parts.iter().map(|part| match part {
            Part::Text(text) => text.clone(),
            Part::Mention(mention) => wording(mention),
        });
        let hints = self.hints.iter().map(|hint| before_hint.to_owned() + &hint.line(wording));
        text.chain(hints).collect()
    }

    /// The same message, with its text made [`printable`].
    pub fn printable(&self) -> Self {
        let parts = self.parts.iter().map(|part| match part {
            Part::Text(text) => Part::Text(printable(text)),
            mention => mention.clone(),
        });
        let hints = self.hints.iter().map(Self::printable);
        Self { parts: parts.collect(), hints: hints.collect() }
    }
}

impl From<Mention> for Message {
    fn from(mention: Mention) -> Self {
        Self { parts: vec![Part::Mention(mention)], hints: Vec::new() }
    }
}

impl From<String> for Message {
    fn from(text: String) -> Self {
        Self { parts: vec![Part::Text(text)], hints: Vec::new() }
    }
}

impl<T: AsRef<str> + ?Sized> From<&T> for Message {
    fn from(text: &T) -> Self {
        text.as_ref().to_owned().into()
    }
}

/// What is added goes to the very end, which is the last hint if there is one.
impl<T: Into<Self>> AddAssign<T> for Message {
    fn add_assign(&mut self, more: T) {
        let Self { parts, hints } = more.into();
        self.hints.last_mut().map_or(&mut self.parts, |hint| &mut hint.parts).extend(parts);
        self.hints.extend(hints);
    }
}

impl<T: Into<Self>> Add<T> for Message {
    type Output = Self;

    fn add(mut self, more: T) -> Self {
        self += more;
        self
    }
}

impl Serialize for Message {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        self.line(for_command).serialize(out)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_mention_changes_with_the_front_end() {
        let choose = Mention::Choose(Setting::IdField, "a or b".into());
        let cause = Message::from("é\n--id-field").with_hint(choose);
        let message = (Message::from("row 2: ") + cause).printable();
        assert_eq!(
            message.line(for_command),
            "row 2: é\u{fffd}--id-field; hint: pass --id-field with a or b"
        );
        assert_eq!(
            message.paragraph(for_library),
            "row 2: é\u{fffd}--id-field\n  hint: set `ReadOptions::id_field` to a or b"
        );
    }
}
