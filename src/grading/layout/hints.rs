//! What is known about a download besides its names.

use crate::grading::model::Layout;
use crate::suite::names::matching::Matcher;

#[derive(Clone, Copy)]
pub struct Hints<'a> {
    pub matcher: &'a Matcher,
    /// What the user asked for.
    pub layout: Option<Layout>,
    /// Whether the user said that each folder or archive is a student's.
    pub is_class: bool,
    /// The ids in a Canvas gradebook, if the user gave one.
    pub canvas_users: Option<&'a (dyn Fn(&str) -> bool + Sync)>,
}

impl<'a> Hints<'a> {
    pub fn none(matcher: &'a Matcher) -> Self {
        Self { matcher, layout: None, is_class: false, canvas_users: None }
    }

    pub fn is_canvas_user(&self, id: &str) -> bool {
        self.canvas_users.is_some_and(|has| has(id))
    }
}
