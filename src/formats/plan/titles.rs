//! What the title of a column, or the name of a field, suggests.
//!
//! A title that is not known here is no obstacle: the values then decide.

const DISTRICT_STEMS: [&str; 16] = [
    "district",
    "assignment",
    "partition",
    "congress",
    "senat",
    "constituenc",
    "wahlkreis",
    "bezirk",
    "circonscription",
    "distrit",
    "distrett",
    "округ",
    "選挙区",
    "选区",
    "選區",
    "선거구",
];
const DISTRICT_WORDS: [&str; 12] =
    ["cd", "sd", "hd", "dist", "cong", "sen", "house", "sldu", "sldl", "plan", "part", "seat"];
/// What is said of a district without being its number.
const MEASURE_STEMS: [&str; 8] = ["pop", "vap", "vot", "name", "tot", "area", "size", "color"];
const ID_WORDS: [&str; 11] = [
    "id", "geoid", "geocode", "blockid", "nodeid", "gisjoin", "fips", "code", "node", "vertex",
    "province",
];
/// As pandas, R, spreadsheets and GIS programs title the numbers of their rows.
const INDEX_WORDS: [&str; 10] =
    ["unnamed", "index", "level", "x", "row", "rowid", "no", "nr", "fid", "objectid"];

/// Columns that count the nodes in some other order than their ids do.
const RANK_STEMS: [&str; 5] = ["rank", "rang", "order", "sort", "position"];

/// The runs of letters in lower case, so that `GEOID20` is `geoid`.
fn words(title: &str) -> impl Iterator<Item = String> {
    title.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()).map(str::to_lowercase)
}

/// A title that leaves no doubt, whatever the other columns hold.
pub fn is_district(title: &str) -> bool {
    ["district", "assignment"].iter().any(|word| title.eq_ignore_ascii_case(word))
}

pub fn is_like_district(title: &str) -> bool {
    let is_district = |word: String| {
        DISTRICT_WORDS.contains(&&*word) || DISTRICT_STEMS.iter().any(|stem| word.contains(stem))
    };
    // Districtr titles its ids as in `id-iowa-counties-4-CongressionalDistricts`.
    words(title).any(is_district) && !is_like_measure(title) && !title.starts_with("id-")
}

pub fn is_like_measure(title: &str) -> bool {
    words(title).any(|word| MEASURE_STEMS.iter().any(|stem| word.contains(stem)))
}

pub fn is_like_id(title: &str) -> bool {
    words(title).any(|word| ID_WORDS.contains(&&*word)) && !is_like_district(title)
}

pub fn is_like_index(title: &str) -> bool {
    title.parse::<u32>().is_err() && words(title).all(|word| INDEX_WORDS.contains(&&*word))
}

pub fn is_like_rank(title: &str) -> bool {
    words(title).any(|word| RANK_STEMS.iter().any(|stem| word.contains(stem)))
}
