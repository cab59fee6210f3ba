//! What a file's name says: what kind of file it is, and which case it answers.

mod copy_marks;
pub mod kinds;
pub mod matching;
mod whole_words;
