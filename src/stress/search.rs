//! Going through a schedule until the solver fails.

use super::trial::Trial;
use super::{Coverage, Failure, Repeats, Schedule, Tester};
use crate::error::Result;
use crate::generate::{Generated, Recipe, generate};

pub struct Search {
    pub passed: u64,
    pub coverage: Coverage,
    pub is_interrupted: bool,
    pub finding: Option<Finding>,
}

pub struct Finding {
    pub recipe: Recipe,
    pub failure: Box<Failure>,
    pub repeats: Repeats,
}

pub fn search(tester: &Tester, schedule: &Schedule, passed_one: impl Fn()) -> Result<Search> {
    let mut search =
        Search { passed: 0, coverage: Coverage::new(), is_interrupted: false, finding: None };
    for recipe in schedule.recipes() {
        let Generated { instance, plan } = generate(&recipe.options())?;
        match tester.trial(instance, plan)? {
            Trial::Passed => {
                search.passed += 1;
                search.coverage.add(&recipe);
                passed_one();
            }
            Trial::Stopped => return Ok(Search { is_interrupted: true, ..search }),
            Trial::Failed(failure) => {
                let repeats = tester.repeat(&failure)?;
                return Ok(Search {
                    finding: Some(Finding { recipe, failure, repeats }),
                    ..search
                });
            }
        }
    }
    Ok(search)
}
