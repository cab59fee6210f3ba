//! Going through a schedule until the solver fails.

use super::trial::Trial;
use super::{Coverage, Failure, Repeats, Schedule, Tester};
use crate::error::Result;
use crate::generate::{Generated, Recipe, generate};

pub struct Search {
    pub passed: u64,
    /// Instances whose optimum was needed, and was not found quickly.
    pub skipped: u64,
    pub coverage: Coverage,
    pub is_interrupted: bool,
    pub finding: Option<Finding>,
}

pub struct Finding {
    pub recipe: Recipe,
    pub failure: Box<Failure>,
    pub repeats: Repeats,
}

pub fn search(tester: &Tester, schedule: &Schedule, on_progress: impl Fn()) -> Result<Search> {
    let mut search = Search {
        passed: 0,
        skipped: 0,
        coverage: Coverage::new(),
        is_interrupted: false,
        finding: None,
    };
    for recipe in schedule.recipes() {
        let Generated { instance, plan } = generate(&recipe.options())?;
        match tester.trial(instance, plan)? {
            Trial::Passed => {
                search.passed += 1;
                search.coverage.add(&recipe);
            }
            Trial::Skipped => search.skipped += 1,
            Trial::Stopped => return Ok(Search { is_interrupted: true, ..search }),
            Trial::Failed(failure) => {
                let repeats = tester.repeat(&failure)?;
                return Ok(Search {
                    finding: Some(Finding { recipe, failure, repeats }),
                    ..search
                });
            }
        }
        on_progress();
    }
    Ok(search)
}
