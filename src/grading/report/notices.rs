//! Notices as plain text.

use console::measure_text_width as width;

use crate::grading::model::{Concerned, Notice};
use crate::support::message::{Message, for_command};

const MAX_FILES_SHOWN: usize = 8;

/// It names every student, however many there are: on a line each if there is more to say of them.
pub fn with_students(notice: &Notice) -> Message {
    let labels = Vec::from_iter(notice.students.iter().map(|it| it.identity.label()));
    let students = if labels.is_empty() {
        String::new()
    } else if notice.students.iter().all(|it| it.detail.is_none()) {
        format!(": {}", labels.join(", "))
    } else {
        columns(&Vec::from_iter(
            labels.iter().map(String::as_str).zip(notice.students.iter().map(detail)),
        ))
    };
    (notice.message.without_hint() + students).or_hint(notice.message.hint().cloned())
}

/// On one line, without the hint and the other students.
pub fn of_one_student(notice: &Notice, student: &Concerned) -> String {
    let message = notice.message.without_hint().line(for_command);
    let detail = student.detail.iter().map(|detail| format!(", {detail}"));
    format!("{message}: {}{}", student.identity.label(), String::from_iter(detail))
}

fn detail(student: &Concerned) -> &str {
    student.detail.as_deref().unwrap_or_default()
}

/// For a notice on one submission's files, whose name goes before it.
pub fn with_files(notice: &Notice) -> String {
    let files = notice.files.iter().take(MAX_FILES_SHOWN).map(|(file, holds)| (&**file, &**holds));
    let mut text =
        notice.message.without_hint().line(for_command) + &columns(&Vec::from_iter(files));
    text.extend(notice.message.hint().map(|hint| format!("\n  {}", hint.line(for_command))));
    text.extend(notice.rows.iter().map(|row| format!("\n    {row}")));
    text
}

/// Each line begins with a line break. Numbers at the start of the second column line up.
fn columns(lines: &[(&str, &str)]) -> String {
    let number = |text: &str| text.find(|c: char| !c.is_ascii_digit()).unwrap_or(0);
    let taken = |(left, right): &(&str, &str)| width(left) + number(right);
    let widest = lines.iter().map(taken).max().unwrap_or(0);
    let line = |line @ (left, right): &(&str, &str)| {
        format!("\n  {left}{}   {right}", " ".repeat(widest - taken(line))).trim_end().to_owned()
    };
    lines.iter().map(line).collect()
}
