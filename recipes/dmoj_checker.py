"""A custom checker for DMOJ, which cannot install a binary as a checker by itself."""

import subprocess
import tempfile
from fractions import Fraction
from pathlib import Path

from dmoj.error import InternalError
from dmoj.result import CheckerResult


def check(
    process_output: bytes,
    judge_output: bytes,
    judge_input: bytes,
    point_value: float,
    **_: object,
) -> CheckerResult:
    files = {"input": judge_input, "answer": judge_output, "output": process_output}
    with tempfile.TemporaryDirectory() as folder:
        for name, contents in files.items():
            Path(folder, name).write_bytes(bytes(contents))
        ruling = subprocess.run(
            ["disparity-cms", *files],
            cwd=folder,
            capture_output=True,
            text=True,
            check=False,
        )
    if ruling.returncode != 0:
        raise InternalError(ruling.stderr)
    share = Fraction(ruling.stdout.strip())
    # DMOJ keeps points as a float; the score is settled before this.
    points = float(share * Fraction(point_value))
    return CheckerResult(share > 0, points, f"{points:g} points", ruling.stderr.strip())
