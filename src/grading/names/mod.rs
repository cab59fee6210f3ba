//! What a file's name says: how it is spelt, what kind of file it is, and which case it answers.

pub mod code_page;
mod copy_marks;
pub mod kinds;
pub mod matching;
mod plausibility;
mod whole_words;
