//! What the page in `web/` asks of the library. This is no part of the library's interface.

mod demo;
mod graded;
mod handout;
mod messages;
mod misplaced;
mod plans;
mod progress;
mod session;
mod suite;
mod wording;

pub use messages::Reply;
pub use session::Session;
