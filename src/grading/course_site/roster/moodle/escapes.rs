//! Turning what Moodle writes into ordinary CSV.
//!
//! Moodle does not double a quote that follows a backslash. So in a student's online text, `\"` is
//! either a quote, or a backslash and the end of the cell.

const ESCAPED_QUOTE: &str = "\\\"";

/// `None` if there is nothing to repair, or if this is not how Moodle writes.
pub fn repaired(text: &str) -> Option<String> {
    let text = text.replace("\r\n", "\n");
    // Moodle ends its lines with LF, so a CR is part of a cell.
    if !(text.contains(ESCAPED_QUOTE) || text.contains('\r') && text.contains('\n')) {
        return None;
    }
    let (text, mut repaired) = (text.replace('\r', " "), String::new());
    let mut rest = text.as_str();
    while let Some((before, from_cell)) = rest.split_once('"') {
        let (cell, after) = from_cell.split_at(cell_length(from_cell)?);
        repaired.extend([before, "\"", &cell.replace(ESCAPED_QUOTE, "\\\"\""), "\""]);
        rest = &after[1..];
    }
    Some(repaired + rest)
}

/// The length of a cell whose opening quote has been read.
///
/// Each `\"` is first taken for a quote. If that leads into the opening quote of another cell, the
/// last `\"` that could end a cell did so.
fn cell_length(text: &str) -> Option<usize> {
    let bytes = text.as_bytes();
    let can_end = |quote: usize| matches!(bytes.get(quote + 1), None | Some(b',' | b'\n'));
    let (mut at, mut escaped_end) = (0, None);
    while at < bytes.len() {
        match bytes[at..] {
            [b'\\', b'"', ..] => {
                at += 1;
                escaped_end = Some(at).filter(|&at| can_end(at)).or(escaped_end);
            }
            [b'"', b'"', ..] => at += 1,
            [b'"', ..] if can_end(at) => return Some(at),
            [b'"', ..] => break,
            _ => {}
        }
        at += 1;
    }
    escaped_end
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    /// As Moodle writes a cell.
    fn written(cell: &str) -> String {
        let parts = Vec::from_iter(cell.split("\\\"").map(|part| part.replace('"', "\"\"")));
        format!("\"{}\"", parts.join("\\\""))
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 3000, failure_persistence: None, ..ProptestConfig::default() })]

        #[test]
        fn any_text_comes_back(texts in prop::array::uniform2(r#"[\\",\n a-]{0,10}"#)) {
            let row = |text| format!("\"Participant 1\",{},-,\n", written(text));
            let text = row(&texts[0]) + &row(&texts[1]);
            let text = super::repaired(&text).unwrap_or(text);
            let mut reader = csv::ReaderBuilder::new().has_headers(false).from_reader(text.as_bytes());
            let read = Vec::from_iter(reader.records().map(|row| row.unwrap()[1].to_owned()));
            prop_assert_eq!(read, texts);
        }
    }
}
