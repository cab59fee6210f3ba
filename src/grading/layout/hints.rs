//! What is known about a download besides its names.

use super::Layout;
use crate::grading::names::matching::Matcher;

#[derive(Clone, Copy)]
pub struct Hints<'a> {
    pub matcher: &'a Matcher,
    /// What the user asked for.
    pub layout: Option<Layout>,
    /// Whether the user said that each folder or archive is a student's.
    pub is_class: bool,
    /// Whether an id is in a Canvas gradebook that the user gave.
    pub is_canvas_user: &'a (dyn Fn(&str) -> bool + Sync),
}
