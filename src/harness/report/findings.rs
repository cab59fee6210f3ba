//! All that the reports on a run tell.

use crate::harness::gate::compare::Comparison;
use crate::harness::gate::conclusion::Conclusion;
use crate::harness::running::best_plans::FolderSummary;
use crate::harness::running::saved_run::Run;

#[derive(Clone, Copy)]
pub struct Findings<'a> {
    pub run: &'a Run,
    pub comparison: Option<&'a Comparison<'a>>,
    pub conclusion: Conclusion<'a>,
    pub context: &'a RunContext,
}

/// What is known of a run that has just been made, and is not saved with it.
#[derive(Default)]
pub struct RunContext {
    /// The folder of `--plans`.
    pub plans: Option<FolderSummary>,
    /// A command that makes the same comparison again.
    pub reproduce: Option<String>,
    /// A case that failed beside other cases, and then passed alone.
    pub passes_alone: Option<String>,
}
