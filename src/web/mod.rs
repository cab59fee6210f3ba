//! What the page in `web/` asks of the library. This is no part of the library's interface.

mod messages;
mod session;
mod suite;

pub use messages::Reply;
pub use session::Session;
