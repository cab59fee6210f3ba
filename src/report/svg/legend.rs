//! The words above and below a map.

use maud::html;

use super::canvas::{LINE_HEIGHT, Panel, WIDTH, rounded};
use super::scene::Scene;
use crate::support::text::shortened;

/// As many letters as fit on a line on a phone. Bold ones are wider.
const LETTERS_PER_LINE: usize = 54;
const BOLD_LETTERS_PER_LINE: usize = 46;

/// The first of the `lines` is the title.
pub fn heading(lines: &[String]) -> Option<Panel> {
    let (first, others) = lines.split_first()?;
    let title = wrapped(first, BOLD_LETTERS_PER_LINE).into_iter().map(|line| (Some("bold"), line));
    let others =
        others.iter().flat_map(|line| wrapped(line, LETTERS_PER_LINE)).map(|line| (None, line));
    let lines: Vec<_> = title.chain(others).collect();
    let markup = html! {
        @for (index, (weight, line)) in lines.iter().enumerate() {
            text y=(14.0 + LINE_HEIGHT * index as f64) font-weight=[weight] { (line) }
        }
    };
    Some(Panel { height: LINE_HEIGHT * lines.len() as f64, markup })
}

/// About three lines at most, broken at spaces.
fn wrapped(text: &str, letters: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in shortened(text, 3 * letters).split(' ') {
        match lines.last_mut() {
            Some(line) if line.chars().count() + word.chars().count() < letters => {
                *line += &format!(" {word}");
            }
            _ => lines.push(shortened(word, letters)),
        }
    }
    lines
}

pub fn draw(scene: &Scene) -> Panel {
    let top = if scene.scale.is_empty() { 0.0 } else { 16.0 + LINE_HEIGHT };
    let swatch = WIDTH / scene.scale.len().max(1) as f64;
    let markup = html! {
        @for (index, (colour, label)) in scene.scale.iter().enumerate() {
            @let left = rounded(index as f64 * swatch);
            rect x=(left) width=(rounded(swatch)) height="12" fill=(colour) {}
            // Numbers of more than eight digits are squeezed into their swatch.
            text x=(left) y="33" font-size="85%" textLength=[(label.len() > 8).then_some(rounded(swatch - 8.0))] lengthAdjust="spacingAndGlyphs" { (label) }
        }
        @for (index, (mark, label)) in scene.key.iter().enumerate() {
            @let middle = top + LINE_HEIGHT * (index as f64 + 0.5);
            @if let Some(mark) = mark { (mark.symbol([9.0, middle], 8.0)) }
            text x=(if mark.is_some() { 28 } else { 0 }) y=(middle + 6.0) { (label) }
        }
    };
    Panel { height: top + LINE_HEIGHT * scene.key.len() as f64, markup }
}
