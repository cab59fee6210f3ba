"""Tunes a solver's parameter with Optuna, and confirms the winner on fresh seeds.

Usage: python3 tune.py SUITE. Put your own solver and its parameter in place of these.
"""

import json
import shlex
import subprocess
import sys

import optuna

PRESENT_COOLING = 0.5
TRIALS = 15


def solver(cooling: float) -> list[str]:
    return ["./annealer", "0.02", "{seed}", str(cooling)]


def run(cooling: float, *flags: str) -> tuple[float | None, int]:
    """The mean log excess, which is None if a case failed, and the exit code."""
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
    if ran.returncode not in (0, 1):
        sys.exit(ran.stderr)
    return json.loads(ran.stdout)["mean_log_excess"], ran.returncode


def objective(trial: optuna.Trial) -> float:
    # Every trial has the seeds 1 and 2, so that only the parameter differs.
    excess, _ = run(trial.suggest_float("cooling", 1e-9, 1, log=True), "--repeat", "2")
    if excess is None:
        raise optuna.TrialPruned("a case failed")
    return excess


study = optuna.create_study(sampler=optuna.samplers.TPESampler(seed=1))
study.optimize(objective, n_trials=TRIALS)
winner = study.best_params["cooling"]

# The best of many trials was also lucky with its seeds. It is confirmed if, on seeds that no trial
# had, going back from it to the present value is a regression.
fresh = ["--seed", "1000", "--repeat", "5", "--gate", "suite"]
excess, code = run(PRESENT_COOLING, *fresh, "--against", shlex.join(solver(winner)))
if excess is None:
    sys.exit("not confirmed: the present solver failed on a case")
if code == 0:
    sys.exit(
        f"not confirmed: cooling = {winner:.3g} is not clearly better than {PRESENT_COOLING}"
    )
print(f"confirmed: cooling = {winner:.3g} is better than {PRESENT_COOLING}")
