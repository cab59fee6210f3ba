//! Text for a user that knows which settings it mentions, so that each front end can word them: the
//! command as a flag, the library as a field, and the web page as a control.

mod wording;

use std::fmt;
use std::ops::{Add, AddAssign, Deref, Range};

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

/// Made by adding up text and mentions. As a string, and in every saved file, it has the command's
/// words.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(from = "String")]
pub struct Message {
    text: String,
    mentions: Vec<(Range<usize>, Mention)>,
}

impl Message {
    pub fn worded(&self, wording: Wording) -> String {
        let word = |(text, mention): (&str, Option<&Mention>)| {
            text.to_owned() + &mention.map(wording).unwrap_or_default()
        };
        self.parts().map(word).collect()
    }

    /// The same message, with its text made [`printable`].
    pub fn printable(&self) -> Self {
        self.parts().fold(Self::default(), |message, (text, mention)| {
            message + printable(text) + mention.cloned().map(Self::from).unwrap_or_default()
        })
    }

    /// Each stretch of plain text, with the mention that follows it.
    fn parts(&self) -> impl Iterator<Item = (&str, Option<&Mention>)> {
        let starts = [0].into_iter().chain(self.mentions.iter().map(|(range, _)| range.end));
        let ends = self.mentions.iter().map(|(range, mention)| (range.start, Some(mention)));
        let ends = ends.chain([(self.text.len(), None)]);
        starts.zip(ends).map(|(start, (end, mention))| (&self.text[start..end], mention))
    }
}

impl From<Mention> for Message {
    fn from(mention: Mention) -> Self {
        let text = for_command(&mention);
        Self { mentions: vec![(0..text.len(), mention)], text }
    }
}

impl From<String> for Message {
    fn from(text: String) -> Self {
        Self { text, mentions: Vec::new() }
    }
}

impl<T: AsRef<str> + ?Sized> From<&T> for Message {
    fn from(text: &T) -> Self {
        text.as_ref().to_owned().into()
    }
}

impl<T: Into<Self>> AddAssign<T> for Message {
    fn add_assign(&mut self, more: T) {
        let (more, offset) = (more.into(), self.text.len());
        let moved =
            |(at, mention): (Range<usize>, _)| (offset + at.start..offset + at.end, mention);
        self.mentions.extend(more.mentions.into_iter().map(moved));
        self.text += &more.text;
    }
}

impl<T: Into<Self>> Add<T> for Message {
    type Output = Self;

    fn add(mut self, more: T) -> Self {
        self += more;
        self
    }
}

impl Deref for Message {
    type Target = str;

    fn deref(&self) -> &str {
        &self.text
    }
}

impl fmt::Display for Message {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.text.fmt(out)
    }
}

impl Serialize for Message {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        self.text.serialize(out)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_mention_changes_with_the_front_end() {
        let choose = Mention::Choose(Setting::IdField, "a or b".into());
        let hint =
            Message::from("é\n--id-field: ") + choose + ", or " + Mention::Name(Setting::IdField);
        let hint = (Message::from("hint: ") + hint).printable();
        assert_eq!(&*hint, "hint: é\u{fffd}--id-field: pass --id-field with a or b, or --id-field");
        assert_eq!(hint.worded(for_command), *hint);
        assert_eq!(
            hint.worded(for_library),
            "hint: é\u{fffd}--id-field: set `ReadOptions::id_field` to a or b, or `ReadOptions::id_field`"
        );
    }
}
