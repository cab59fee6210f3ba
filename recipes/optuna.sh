#!/usr/bin/env bash
# shellcheck source-path=SCRIPTDIR
source "$(dirname "$0")/common.sh"

# The benchmarks' annealer, with its last temperature over its first as a third argument.
sed 's/pow(1e-5, f)/pow(atof(argv[3]), f)/' "$recipes/../benches/peers/annealer.cpp" > annealer.cpp
expect "argv[3]" annealer.cpp
g++ -O2 -o annealer annealer.cpp

disparity gen --count 8 --out suite --provinces 200..400 --districts 20..40
python3 "$recipes/tune.py" suite | tee log
grep -q '^confirmed: cooling' log || fail "the winner was not confirmed"

# refused CONDITION TEXT: the annealer crashes on this condition, and tune.py must fail with this text.
mv annealer sound-annealer
refused() {
    printf '#!/bin/bash\nif %s; then exit 1; fi\nexec ./sound-annealer "$@"\n' "$1" > annealer
    chmod +x annealer
    if python3 "$recipes/tune.py" suite &> log; then fail "it confirmed a solver that crashes"; fi
    tail -n 1 log > last
    expect "$2" last
}
# shellcheck disable=SC2016 # These are the annealer's arguments: the seed and the cooling.
refused '(($2 >= 1000 && $2 % 2)) && [[ $3 != 0.5 ]]' "failed on a fresh seed"
refused true "failed in every trial"
