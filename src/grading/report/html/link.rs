//! Links to a submission's part of the class's page.

use maud::{Markup, html};

/// The web page shows the student's own page for this anchor.
pub fn anchor(place: usize) -> String {
    format!("student-{place}")
}

/// An absent student has no place in the ranking, and so no link.
pub fn link_to(place: Option<usize>, name: &str) -> Markup {
    html! { @if let Some(place) = place { a href={ "#" (anchor(place)) } { (name) } } @else { (name) } }
}
