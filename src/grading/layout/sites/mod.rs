//! Parsers for the names that course sites give to the entries of a download, one file a site.

mod blackboard;
mod brightspace;
mod canvas;
mod moodle;
mod name;

pub use self::canvas::ANONYMOUS;
pub use self::name::{Owner, SiteName};

use super::hints::Hints;
use crate::grading::model::Layout;

/// What each name says, if it has this site's pattern.
pub fn read<'a>(site: Layout, names: &[&'a str], hints: Hints) -> Vec<Option<SiteName<'a>>> {
    match site {
        Layout::Moodle => names.iter().copied().map(moodle::read).collect(),
        Layout::Canvas => canvas::read_all(names, hints),
        Layout::Blackboard => blackboard::read_all(names),
        Layout::Brightspace => brightspace::read_all(names),
        Layout::Single | Layout::Folders => vec![None; names.len()],
    }
}

/// The site whose pattern one name has, seen without its neighbours.
pub fn site_of_name(name: &str, hints: Hints) -> Option<Layout> {
    let fits = |&site: &Layout| read(site, &[name], hints)[0].is_some();
    [Layout::Moodle, Layout::Blackboard, Layout::Brightspace, Layout::Canvas].into_iter().find(fits)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::suite::names::matching::Matcher;

    /// Reads the names together. Each is expected as `owner|id|file`, with `|late` if it is late.
    #[track_caller]
    fn assert_read(site: Layout, table: &[(&str, &str)]) {
        let matcher = Matcher::new([("01", false), ("run_100_5_1", false)].into_iter());
        let hints = Hints::none(&matcher);
        let names = Vec::from_iter(table.iter().map(|row| row.0));
        for (read, (name, wanted)) in read(site, &names, hints).iter().zip(table) {
            let shown = read.as_ref().map(|SiteName { owner, file, is_late, .. }| {
                let (id, late) = (owner.id.as_deref(), if *is_late { "|late" } else { "" });
                format!("{}|{}|{file}{late}", owner.name, id.unwrap_or_default())
            });
            assert_eq!(shown.unwrap_or_default(), *wanted, "{name}");
        }
    }

    #[test]
    fn moodles_names_are_read() {
        let table = [
            ("Student A_101_assignsubmission_file_", "Student A|101|"),
            ("Student A_101_assignsubmission_file", "Student A|101|"),
            ("Student A_101_assignsubmission_file_out_01.txt", "Student A|101|out_01.txt"),
            ("Group 1-Student A_7_assignsubmission_onlinetext_", "Group 1-Student A|7|"),
            ("Default group_assignsubmission_file_01.txt", "Default group||01.txt"),
            ("A_1_assignsubmission_file_B_2_assignsubmission_x", "A|1|B_2_assignsubmission_x"),
            ("01.txt", ""),
        ];
        assert_read(Layout::Moodle, &table);
    }

    #[test]
    fn canvass_names_are_read_alone() {
        for row in [
            ("a_3143_207797_01.txt", "a|3143|01.txt"),
            ("a_LATE_3143_207797_2_out.txt", "a|3143|2_out.txt|late"),
            ("a_late_3143_text.html", "a|3143|text.html|late"),
            ("a_3143_207797_text.html", "a|3143|text.html"),
            ("a_3143_207797_2026_12_20_01.txt", "a|3143|2026_12_20_01.txt"),
            ("a_3143_207797_b_3144_207799_01.txt", "a|3143|b_3144_207799_01.txt"),
            ("a_3143_207797_20231001_plans.zip", "a|3143|20231001_plans.zip"),
            ("team_1_3143_207797_01.txt", "team_1|3143|01.txt"),
            ("team_101_3143_207797_plans.zip", "team_101|3143|plans.zip"),
            ("red_2026_3144_207799_01.txt", "red_2026|3144|01.txt"),
            ("team_1_3143_text.html", "team_1|3143|text.html"),
            ("team_1_LATE_3143_link.html", "team_1|3143|link.html|late"),
            ("anon_Ab3dE_207797_01.txt", "anon|Ab3dE|01.txt"),
            ("anon_LATE_3143_207797_01.txt", "anon|3143|01.txt|late"),
            ("LATE_anon_Ab3dE_207797_01.txt", "anon|Ab3dE|01.txt|late"),
        ] {
            assert_read(Layout::Canvas, &[row]);
        }
        for name in ["run_2026_01_01.txt", "output_1_2.txt", "a_1_2_", "run_100_5_1.cpp"] {
            assert_read(Layout::Canvas, &[(name, "")]);
        }
    }

    #[test]
    fn the_other_names_settle_where_a_canvas_name_is_cut() {
        let table = [
            ("a_3143_207797_01.txt", "a|3143|01.txt"),
            ("a_3143_207798_153000_01.txt", "a|3143|153000_01.txt"),
            ("b_3144_207799_153000_01.txt", "b|3144|153000_01.txt"),
            ("red_2026_3145_207800_plans.zip", "red_2026|3145|plans.zip"),
        ];
        assert_read(Layout::Canvas, &table);
        let table = [
            ("red_2026_3145_207800_a.zip", "red_2026|3145|a.zip"),
            ("red_2026_3145_207801_b.zip", "red_2026|3145|b.zip"),
        ];
        assert_read(Layout::Canvas, &table);
        let table = [
            ("team_2028_7957272_81658567_a.zip", "team_2028|7957272|a.zip"),
            ("team_101_55_81658569_2026_12_20.zip", "team_101|55|2026_12_20.zip"),
        ];
        assert_read(Layout::Canvas, &table);
    }

    #[test]
    fn blackboards_names_lose_their_shared_title() {
        let table = [
            ("Week_2_s_a_attempt_2026-03-02-10-11-12.txt", "s_a||"),
            ("Week_2_s_a_attempt_2026-03-02-10-11-12_01.txt", "s_a||01.txt"),
            ("Week_2_Group 1_attempt_2026-03-02-10-11-12_a_b.zip", "Group 1||a_b.zip"),
            ("gradebook_course_Week_2026-03-02-10-11-12.zip", ""),
        ];
        let dated_title = "Week_2_due_2026-03-01-23-59-00_a_attempt_2026-03-02-10-11-12_01.txt";
        assert_read(Layout::Blackboard, &[(dated_title, "a||01.txt")]);
        assert_read(Layout::Blackboard, &table);
    }

    #[test]
    fn blackboards_word_may_be_translated_where_a_file_has_its_receipt() {
        let table = [
            ("Week_a_poging_2026-03-02-10-11-12_01.txt", "a||01.txt"),
            ("Week_a_poging_2026-03-02-10-11-12.txt", "a||"),
        ];
        assert_read(Layout::Blackboard, &table);
        assert_read(Layout::Blackboard, &[(table[0].0, "")]);
        let run = "my_best_run_2026-03-02-10-11-12";
        assert_read(Layout::Blackboard, &[(run, ""), (&format!("{run}.txt"), "")]);
    }

    #[test]
    fn brightspaces_names_are_read() {
        let table = [
            ("10001-555 - Student A - Mar 2, 2026 1011 AM", "Student A|10001|"),
            ("10001-555 - Student A- Mar 2, 2026 105 PM - a - b.zip", "Student A|10001|a - b.zip"),
            (
                "10002-555 - Team 2026 - B - 2 March 2026 2211 - 01.txt",
                "Team 2026 - B|10002|01.txt",
            ),
            ("10002-555 - Team 2026 - C - 3 March 2026 2211", "Team 2026 - B|10002|"),
            ("2026-03 - notes", ""),
        ];
        assert_read(Layout::Brightspace, &table);
    }

    #[test]
    fn brightspaces_times_are_put_in_order() {
        let dates = "Dec 31, 2025 1159 PM|Mar 2, 2026 1201 AM|2 mars 2026 9 h 05|\
            Mar 2, 2026 1011 AM|2 March, 2026 1230 p.m.|Mar 2, 2026 1_05 PM|2026-03-02 2026|\
            Mar 10, 2026 900 AM|Apr 1, 2026 900 AM";
        let time = |date| brightspace::read(&format!("1-2 - A - {date}")).unwrap().attempt.time;
        let times: Vec<_> = dates.split('|').map(|date| time(date).expect(date)).collect();
        assert!(times.is_sorted_by(|a, b| a < b), "{times:?}");
        assert_eq!(time("02-03-2026 1011"), None);
    }
}
