"""Tunes a solver's parameter with Optuna, and confirms the winner on fresh seeds.

Usage: python3 tune.py SUITE. Put your own solver and its parameter in place of these.
"""

import json
import shlex
import subprocess
import sys
from typing import Any

import optuna

PRESENT_COOLING = 0.5
TRIALS = 15


def solver(cooling: float) -> list[str]:
    return ["./annealer", "0.02", "{seed}", str(cooling)]


def run(cooling: float, *flags: str) -> tuple[dict[str, Any], int]:
    """The run and the exit code. A run's mean log excess is None if a case failed."""
    command = [
        "disparity",
        "run",
        sys.argv[1],
        "--json",
        *flags,
        "--",
        *solver(cooling),
    ]
    ran = subprocess.run(command, capture_output=True, text=True, check=False)
    if not ran.stdout:
        sys.exit(ran.stderr)
    return json.loads(ran.stdout), ran.returncode


def objective(trial: optuna.Trial) -> float:
    # Every trial has the seeds 1 and 2, so that only the parameter differs.
    result, _ = run(trial.suggest_float("cooling", 1e-9, 1, log=True), "--repeat", "2")
    excess: float | None = result["mean_log_excess"]
    if excess is None:
        raise optuna.TrialPruned("a case failed")
    return excess


study = optuna.create_study(sampler=optuna.samplers.TPESampler(seed=1))
study.optimize(objective, n_trials=TRIALS)
if all(trial.value is None for trial in study.trials):
    example = ["disparity", "run", sys.argv[1], "--", *solver(PRESENT_COOLING)]
    sys.exit(f"the solver failed in every trial; to see why: {shlex.join(example)}")
winner = study.best_params["cooling"]

# The best of many trials was also lucky with its seeds. It is confirmed if, on seeds that no trial
# had, going back from it to the present value is a regression.
fresh = ["--seed", "1000", "--repeat", "5", "--gate", "suite"]
result, code = run(PRESENT_COOLING, *fresh, "--against", shlex.join(solver(winner)))
if result["against"]["mean_log_excess"] is None:
    sys.exit(f"not confirmed: cooling = {winner:.3g} failed on a fresh seed")
if result["mean_log_excess"] is None:
    sys.exit("not confirmed: the present solver failed on a case")
if code != 1:
    sys.exit(
        f"not confirmed: cooling = {winner:.3g} is not clearly better than {PRESENT_COOLING}"
    )
print(f"confirmed: cooling = {winner:.3g} is better than {PRESENT_COOLING}")
