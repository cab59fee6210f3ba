//! The choice of gate, which `run`, `merge` and `compare` share.

use crate::cli::console;
use crate::harness::gate::rules::{DisparityRule, Gate};
use crate::harness::gate::share::Share;

#[derive(clap::Args)]
#[command(next_help_heading = "Gate")]
pub struct GateFlags {
    /// What counts as a regression, beside a case that is no longer ok [default: case]
    #[arg(long, value_name = "RULE")]
    gate: Option<Rule>,
    /// With --gate case, let a case's D rise by this share, such as 0.005 or 0.5% [default: 0]
    #[arg(long, value_name = "SHARE")]
    tolerance: Option<Share>,
    /// Also fail if the CPU time has risen by more than this share, such as 20%, beyond chance
    #[arg(long, value_name = "SHARE")]
    max_slowdown: Option<Share>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Rule {
    /// Any case with a greater D; for solvers that always print the same plan
    Case,
    /// The suite as a whole, if it is worse beyond chance; for randomised or timed solvers
    Suite,
}

impl GateFlags {
    /// The flags that were given, each with its value.
    pub fn given(&self) -> impl Iterator<Item = (&'static str, String)> {
        let rule = self.gate.map(|rule| if rule == Rule::Suite { "suite" } else { "case" });
        let flags = [
            ("--gate", rule.map(String::from)),
            ("--tolerance", self.tolerance.as_ref().map(Share::to_string)),
            ("--max-slowdown", self.max_slowdown.as_ref().map(Share::to_string)),
        ];
        flags.into_iter().filter_map(|(flag, value)| Some((flag, value?)))
    }

    /// Warns of a share that is unlikely to do what was meant.
    pub fn gate(&self) -> Gate {
        let tolerance = self.tolerance.clone().unwrap_or_default();
        let (warning, disparity) = match self.gate {
            Some(Rule::Suite) => {
                let useless = "--tolerance has no effect on --gate suite, which measures the noise";
                (self.tolerance.as_ref().map(|_| useless.into()), DisparityRule::Suite)
            }
            _ => (tolerance.warning("--tolerance", 50), DisparityRule::Case(tolerance)),
        };
        let max_slowdown = self.max_slowdown.clone();
        let slowdown_warnings =
            max_slowdown.iter().flat_map(|it| it.warning("--max-slowdown", 101));
        warning.into_iter().chain(slowdown_warnings).for_each(console::warn);
        Gate { disparity, max_slowdown }
    }
}
