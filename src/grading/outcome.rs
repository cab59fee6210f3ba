//! The result of a grading, and what of it may be sent to the course site.

use std::sync::Arc;

use super::course_site::delivery::{self, PageInZip};
use super::course_site::regrade::{Effect, SiteGrade};
use super::course_site::roster::{Roster, RosterRow, Upload};
use super::decisions::Decisions;
use super::marking::same_plans::SamePlans;
use super::marking::sources::Sources;
use super::model::{Graded, Layout, Notice, Rubric, SiteScale};
use crate::check::Checked;
use crate::suite::names::matching::Closeness;
use crate::support::error::{Error, Result};
use crate::support::text::listed;

pub struct Grading {
    pub rubric: Arc<Rubric>,
    /// Best first.
    pub ranking: Vec<Graded>,
    /// `None` if the inputs differ in it.
    pub layout: Option<Layout>,
    pub roster: Option<Roster>,
    /// Its rows have gone to their students.
    pub decisions: Option<Decisions>,
    /// `None` without a roster's maximum, or without thresholds.
    pub site_scale: Option<SiteScale>,
    /// The grades on that scale, in the order of the roster.
    pub site_grades: Vec<SiteGrade>,
    pub same_plans: Vec<SamePlans>,
    /// What is in a class but belongs to no student.
    pub ignored_files: Vec<String>,
    /// The inputs that were left out because they are rosters.
    pub misplaced_rosters: Vec<String>,
    /// Whether every input was graded as one student's work, and yet looks like several students'.
    pub looks_like_a_class: bool,
    /// All that whoever grades must know, with the most at stake first.
    pub notices: Vec<Notice>,
    pub(super) sources: Sources,
}

impl Grading {
    /// Whether it is one person's work, which they have probably given themselves.
    pub fn is_one_student(&self) -> bool {
        self.layout == Some(Layout::Single) && self.ranking.len() == 1
    }

    /// It fails if no file of the whole class answers any case. Where any name will do, a file
    /// shows that only by having a district for each province.
    pub fn require_right_suite(&self) -> Result<()> {
        let is_meant = |path: &String| {
            !matches!(
                self.rubric.matcher.find(path),
                Some((_, Closeness::OnlyCase | Closeness::OnlyFile))
            )
        };
        let has_answer = |graded: &Graded| {
            let mut conflicting = graded.errors.iter().flat_map(|error| error.files());
            graded.cases.iter().any(|it| it.has_plan || it.file.as_ref().is_some_and(is_meant))
                || conflicting.any(|(path, _)| is_meant(path))
        };
        if self.is_one_student() || self.ranking.iter().any(has_answer) {
            return Ok(());
        }
        let cases = listed(self.rubric.cases.iter().map(|case| &case.name));
        let files = self.ranking.iter().flat_map(|graded| &graded.unmatched_files);
        let example = files.take(1).map(|file| format!(", but the files have names like {file}"));
        let cause =
            "no file of the whole class matches any case, so this seems to be the wrong suite";
        Err(Error::new(cause)
            .with_hint(format!("its cases are {cases}{}", String::from_iter(example))))
    }

    /// The columns and the scale of the file for the site, if there is a roster. It fails where no
    /// grades may be written.
    pub fn upload(&self) -> Result<Option<(&Upload, &SiteScale)>> {
        let upload = self.roster.as_ref().map(|roster| roster.upload.as_ref()).transpose();
        let upload = upload.map_err(Error::clone)?;
        if upload.is_some() && self.site_scale.is_none() {
            let error = Error::new("grades need thresholds, and no case has any");
            return Err(error.with_hint("`disparity calibrate SUITE` chooses them"));
        }
        self.require_right_suite()?;
        Ok(upload.zip(self.site_scale.as_ref()))
    }

    /// The places in the ranking whose pages the feedback zip has. It fails where no zip may be
    /// written.
    pub fn places_in_zip(&self) -> Result<Vec<usize>> {
        self.require_right_suite()?;
        let pages = delivery::pages_in_zip(&self.ranking, &self.site_grades);
        Ok((0..pages.len()).filter(|&place| pages[place] == PageInZip::Included).collect())
    }

    /// The site's scale, if each student at this place has their grade there after the upload.
    pub fn site_scale_of(&self, place: usize) -> Option<&SiteScale> {
        let has_grade = |row: &usize| {
            let found = self.site_grades.binary_search_by_key(row, |grade| grade.row);
            found.is_ok_and(|index| !self.site_grades[index].effect.is_left_out())
        };
        let rows = &self.ranking[place].roster_rows;
        self.site_scale.as_ref().filter(|_| !rows.is_empty() && rows.iter().all(has_grade))
    }

    /// Those on the roster who have no submission.
    pub fn absent(&self) -> Vec<&RosterRow> {
        let absent = self.roster.iter().flat_map(|roster| roster.absent(&self.ranking));
        absent.map(|(_, row)| row).collect()
    }

    /// The grades with such an effect, each with its row of the roster.
    pub fn grades_with(&self, is_wanted: impl Fn(Effect) -> bool) -> Vec<(&RosterRow, &SiteGrade)> {
        let grades = self.site_grades.iter().filter(|grade| is_wanted(grade.effect));
        grades.filter_map(|grade| Some((&self.roster.as_ref()?.rows[grade.row], grade))).collect()
    }

    /// Reads the plans of these places in the ranking again, since grading keeps none. `each` gets
    /// a place and the graded file of each case.
    pub fn reread_plans<T: Send>(
        &self,
        places: impl Iterator<Item = usize>,
        each: impl Fn(usize, Vec<Option<Checked>>) -> T + Sync,
    ) -> Vec<T> {
        self.sources.mark(&self.rubric, &self.ranking, places, |place, it| each(place, it.checked))
    }
}
