//! The comment that Moodle shows beside a grade: writing it, and knowing it again in the worksheet.
//!
//! A comment begins with its heading and ends with a check code. The worksheet has it without its
//! HTML and with other spacing, so the code covers only letters and digits. Whoever adds, changes or
//! removes a word makes it a person's comment.

mod edited;
mod heading;
mod read;
mod without_code;
mod write;

pub use edited::{has_our_marks, persons_words};
pub use read::OwnComment;
pub use write::Comment;
