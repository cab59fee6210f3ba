//! What the command and the library call each setting. The page's words are in `web`.

use super::{Mention, Setting};

pub fn for_command(mention: &Mention) -> String {
    match mention {
        Mention::Name(Setting::VotersField) => {
            "--voters-field or `voters_field` in suite.toml".into()
        }
        Mention::Set(Setting::Districts) => {
            "pass --districts K, or set `districts` in suite.toml".into()
        }
        Mention::Set(Setting::RoundVoters) => {
            "pass --round-voters, or set `round_voters = true` in suite.toml".into()
        }
        Mention::Name(setting) => flag(*setting).into(),
        Mention::Set(setting) => format!("pass {}", flag(*setting)),
        Mention::SetTo(setting, value) => format!("pass {} {value}", flag(*setting)),
        Mention::Choose(setting, values) => format!("pass {} with {values}", flag(*setting)),
        Mention::Unset(setting) => format!("leave out {}", flag(*setting)),
        Mention::SetToOneOf(setting, values) => {
            let flags = values.iter().map(|value| format!("{} {value}", flag(*setting)));
            format!("pass {}", Vec::from_iter(flags).join(" or "))
        }
        Mention::UnsetBoth(one, other) => format!("leave out {} and {}", flag(*one), flag(*other)),
    }
}

pub fn for_library(mention: &Mention) -> String {
    let field = |setting| format!("`ReadOptions::{}`", flag(setting)[2..].replace('-', "_"));
    match mention {
        // The library's plans always count from 1.
        Mention::Set(Setting::ZeroBased) => "add 1 to every district".into(),
        Mention::Name(setting) => field(*setting),
        Mention::Set(setting) => format!("set {}", field(*setting)),
        Mention::SetTo(setting, value) | Mention::Choose(setting, value) => {
            format!("set {} to {value}", field(*setting))
        }
        Mention::Unset(setting) => format!("leave out {}", field(*setting)),
        // The library does not grade.
        Mention::SetToOneOf(..) | Mention::UnsetBoth(..) => for_command(mention),
    }
}

fn flag(setting: Setting) -> &'static str {
    match setting {
        Setting::Districts => "--districts",
        Setting::VotersField => "--voters-field",
        Setting::RoundVoters => "--round-voters",
        Setting::DistrictField => "--district-field",
        Setting::IdField => "--id-field",
        Setting::ZeroBased => "--zero-based",
        Setting::Class => "--class",
        Setting::Layout => "--layout",
        Setting::Roster => "--roster",
        Setting::Assignment => "--assignment",
        Setting::Decisions => "--decisions",
        Setting::FeedbackFolder => "--feedback DIR",
    }
}
