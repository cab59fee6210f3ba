//! What the page calls each setting: its control, or else its key in `suite.toml`.

use crate::grading::Layout;
use crate::support::message::{Mention, Message, Setting};

const LAYOUT: &str = "“How are the plans laid out?”";
const ZERO_BASED: &str = "“The plans count districts from 0”";

pub fn for_page(mention: &Mention) -> String {
    match mention {
        Mention::Set(Setting::Class) => set_layout(&[Layout::Folders.name()]),
        Mention::SetTo(Setting::Layout, value) => set_layout(&[value]),
        Mention::SetToOneOf(Setting::Layout, values) => set_layout(values),
        Mention::Unset(Setting::Class | Setting::Layout) | Mention::UnsetBoth(..) => {
            format!("set {LAYOUT} back to “automatic”")
        }
        Mention::Set(Setting::ZeroBased) => format!("tick {ZERO_BASED}"),
        Mention::Unset(Setting::ZeroBased) => format!("untick {ZERO_BASED}"),
        Mention::Set(Setting::RoundVoters) => "set `round_voters = true` in suite.toml".into(),
        Mention::Name(setting) => name(*setting),
        Mention::Set(setting) => format!("set {}", name(*setting)),
        Mention::SetTo(setting, value) | Mention::Choose(setting, value) => {
            format!("set {} to {value}", name(*setting))
        }
        Mention::SetToOneOf(setting, values) => {
            format!("set {} to {}", name(*setting), values.join(" or "))
        }
        Mention::Unset(setting) => format!("leave out {}", name(*setting)),
    }
}

/// The students' page has no settings, so a hint says what to change in the plan.
pub fn for_handout(mention: &Mention) -> String {
    match mention {
        Mention::Set(Setting::ZeroBased) => "add 1 to every district",
        Mention::Name(_) => "only a setting of your teacher's",
        _ => "write only the districts, one on each line",
    }
    .into()
}

fn name(setting: Setting) -> String {
    let key = |key| format!("`{key}` in suite.toml");
    match setting {
        Setting::Districts => key("districts"),
        Setting::VotersField => key("voters_field"),
        Setting::RoundVoters => key("round_voters"),
        Setting::DistrictField => key("district_field"),
        Setting::IdField => key("id_field"),
        Setting::ZeroBased => ZERO_BASED.into(),
        Setting::Class | Setting::Layout => LAYOUT.into(),
        Setting::Roster => "the chooser “Roster”".into(),
        Setting::Assignment => "“Which assignment is this?”".into(),
        Setting::Decisions => "the table under “Decisions”".into(),
        Setting::FeedbackFolder => "the list “Show”".into(),
    }
}

fn set_layout(names: &[impl AsRef<str>]) -> String {
    let layouts = names.iter().filter_map(|name| Layout::from_name(name.as_ref()));
    let choices = Vec::from_iter(layouts.map(|layout| format!("“{}”", layout.description())));
    format!("set {LAYOUT} to {}", choices.join(" or "))
}

pub fn worded(messages: impl IntoIterator<Item = Message>) -> Vec<String> {
    messages.into_iter().map(|message| message.paragraph(for_page)).collect()
}
