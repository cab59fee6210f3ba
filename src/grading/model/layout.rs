//! How a download is divided among students.

use serde::{Serialize, Serializer};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Layout {
    /// All of it is one student's.
    #[default]
    Single,
    /// A folder or an archive for each student.
    Folders,
    Moodle,
    Canvas,
    Blackboard,
    Brightspace,
}

impl Layout {
    pub const ALL: [Self; 6] = [
        Self::Single,
        Self::Folders,
        Self::Moodle,
        Self::Canvas,
        Self::Blackboard,
        Self::Brightspace,
    ];

    /// As `--layout` and the JSON spell it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Single => "single",
            Self::Folders => "folders",
            Self::Moodle => "moodle",
            Self::Canvas => "canvas",
            Self::Blackboard => "blackboard",
            Self::Brightspace => "brightspace",
        }
    }

    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|layout| layout.name() == name)
    }

    pub fn description(self) -> &'static str {
        match self {
            Self::Single => "one student's work",
            Self::Folders => "one folder or archive for each student",
            Self::Moodle => "a Moodle download",
            Self::Canvas => "a Canvas download",
            Self::Blackboard => "a Blackboard download",
            Self::Brightspace => "a Brightspace download",
        }
    }

    /// What a name at the top level looks like, if a course site writes it.
    pub fn name_pattern(self) -> Option<&'static str> {
        match self {
            Self::Single | Self::Folders => None,
            Self::Moodle => Some("NAME_ID_assignsubmission_file"),
            Self::Canvas => Some("NAME_ID_NUMBER_FILE"),
            Self::Blackboard => Some("TITLE_USER_attempt_2026-03-02-10-11-12_FILE"),
            Self::Brightspace => Some("ID-NUMBER - NAME - Mar 2, 2026 1011 AM"),
        }
    }

    pub fn is_site(self) -> bool {
        self.name_pattern().is_some()
    }
}

impl Serialize for Layout {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}
