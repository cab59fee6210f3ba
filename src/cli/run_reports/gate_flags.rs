//! The choice of gate, which `run`, `merge` and `compare` share.

use crate::cli::console;
use crate::gate::compare::Gate;
use crate::gate::tolerance::Tolerance;

#[derive(clap::Args)]
#[command(next_help_heading = "Gate")]
pub struct GateFlags {
    /// What counts as a regression, beside a case that is no longer ok [default: case]
    #[arg(long, value_name = "RULE")]
    gate: Option<Rule>,
    /// With --gate case, let a case's D rise by this share, such as 0.005 or 0.5% [default: 0]
    #[arg(long, value_name = "SHARE")]
    tolerance: Option<Tolerance>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Rule {
    /// Any case with a greater D; for solvers that always print the same plan
    Case,
    /// The suite as a whole, if it is worse beyond chance; for randomised or timed solvers
    Suite,
}

impl GateFlags {
    /// The flag that was given, if any was.
    pub fn given(&self) -> Option<&str> {
        self.gate.map(|_| "--gate").or(self.tolerance.as_ref().map(|_| "--tolerance"))
    }

    /// Warns of a tolerance that is unlikely to do what was meant.
    pub fn gate(&self) -> Gate {
        if self.gate == Some(Rule::Suite) {
            if self.tolerance.is_some() {
                console::warn(
                    "--tolerance has no effect on --gate suite, which measures the noise",
                );
            }
            return Gate::Suite;
        }
        let tolerance = self.tolerance.clone().unwrap_or_default();
        tolerance.warning().iter().for_each(|warning| console::warn(warning));
        Gate::Case(tolerance)
    }
}
