//! What all CSV reports share.

use crate::support::text::printable;

pub fn write_rows(rows: impl Iterator<Item = Vec<String>>) -> String {
    let mut writer = csv::Writer::from_writer(Vec::new());
    for row in rows {
        writer.write_record(row).expect("rows of one length can be written to memory");
    }
    String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into_owned()
}

/// A leading apostrophe keeps a spreadsheet from running the cell as a formula. One follows each
/// semicolon too, where a spreadsheet that splits at semicolons would start a cell.
pub fn as_text(text: &str) -> String {
    let guarded = |part: &str| {
        let is_formula = part.trim_start_matches([' ', '"']).starts_with(['=', '+', '-', '@']);
        if is_formula { format!("'{part}") } else { part.to_owned() }
    };
    printable(text).split(';').map(guarded).collect::<Vec<_>>().join(";")
}
