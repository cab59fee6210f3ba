//! What the title of a column, or the name of a node field, suggests about its contents.
//!
//! Each list is separated by spaces. A stem matches inside a word; a word must match whole.

const DISTRICT_STEMS: &str = "district assignment partition congress senat constituenc wahlkreis \
    bezirk circonscription distrit distrett округ 選挙区 选区 選區 선거구";
const DISTRICT_WORDS: &str = "cd sd hd dist cong sen house sldu sldl plan part seat";
/// What people call one plan among several. A title must have no other word, unlike `new_homes`.
const PLAN_WORDS: &str = "mine my our ours new old proposed proposal draft alt alternative student \
    solution answer submission official enacted adopted current map";
/// Quantities, also of a district, as in `district_pop`.
const MEASURE_STEMS: &str = "pop vap vot tot area size color colour share percent pct income \
    aland awater deviation weight einwohner 人口";
/// What else is known about a province.
const DESCRIPTION_STEMS: &str = "name county state comment remark descr municipal precinct";
const DESCRIPTION_WORDS: &str = "note notes source date year party tract blkgrp city town country \
    place prefecture lat lon latitude longitude nom nombre status type urban rural \
    winner incumbent author version bundesland gemeinde";
const ID_WORDS: &str = "id geoid geocode blockid nodeid gisjoin fips code node vertex province";
/// As pandas, R, spreadsheets and GIS programs title the numbers of their rows.
const INDEX_WORDS: &str = "unnamed index level x row rowid no nr fid objectid";
/// Columns that count the nodes in some other order than their ids do.
const RANK_STEMS: &str = "rank rang order sort position";

/// The runs of letters in lower case, so that `GEOID20` is `geoid`.
fn words(title: &str) -> impl Iterator<Item = String> {
    title.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()).map(str::to_lowercase)
}

fn is_in(list: &str, word: &str) -> bool {
    list.split(' ').any(|listed| listed == word)
}

fn has_word(title: &str, list: &str) -> bool {
    words(title).any(|word| is_in(list, &word))
}

fn has_stem(title: &str, list: &str) -> bool {
    words(title).any(|word| list.split(' ').any(|stem| word.contains(stem)))
}

/// A title that leaves no doubt, whatever the other columns hold.
pub fn is_district(title: &str) -> bool {
    is_in("district assignment", &title.to_lowercase())
}

pub fn is_like_district(title: &str) -> bool {
    (has_word(title, DISTRICT_WORDS) || has_stem(title, DISTRICT_STEMS))
        && !is_like_measure(title)
        && !has_stem(title, "name")
        // Districtr titles its ids as in `id-iowa-counties-4-CongressionalDistricts`.
        && !title.starts_with("id-")
}

/// Wider than [`is_like_district`], and used only to choose among a table's columns.
pub fn is_like_plan(title: &str) -> bool {
    is_like_district(title)
        || words(title).next().is_some() && words(title).all(|word| is_in(PLAN_WORDS, &word))
}

/// `plan_pop` and `DistrictPop` are quantities, but `voting_district` and `VotingDistrict` are not.
pub fn is_like_measure(title: &str) -> bool {
    let names_district = |word: String| {
        let mut endings = DISTRICT_STEMS.split(' ').filter_map(|stem| word.rsplit_once(stem));
        is_in(DISTRICT_WORDS, &word) || endings.any(|(_, ending)| !mentions_measure(ending))
    };
    mentions_measure(title) && !words(title).last().is_some_and(names_district)
}

pub fn mentions_measure(title: &str) -> bool {
    has_stem(title, MEASURE_STEMS)
}

pub fn is_like_description(title: &str) -> bool {
    (has_stem(title, DESCRIPTION_STEMS) || has_word(title, DESCRIPTION_WORDS))
        && !is_like_district(title)
}

pub fn is_like_id(title: &str) -> bool {
    has_word(title, ID_WORDS) && !is_like_district(title)
}

/// An empty title is one too.
pub fn is_like_index(title: &str) -> bool {
    title.parse::<u32>().is_err() && words(title).all(|word| is_in(INDEX_WORDS, &word))
}

pub fn is_like_rank(title: &str) -> bool {
    has_stem(title, RANK_STEMS)
}
