#!/usr/bin/env bash
# shellcheck source-path=SCRIPTDIR
source "$(dirname "$0")/common.sh"

awk '/^```/ { inside = /yaml/; next } inside' "$recipes/../docs/ci.md" > gate.yml
actionlint gate.yml "$recipes"/../.github/workflows/*.yml

# step NAME: runs the workflow's step of that name, as GitHub does.
step() {
    awk -v name="name: $1" '
        index($0, name) { is_step = 1 }
        is_script && !/^          / { exit }
        is_script { print }
        is_step && /run: \|/ { is_script = 1 }' "$scratch/gate.yml" > "$scratch/step.sh"
    [[ -s $scratch/step.sh ]] || fail "the workflow has no step '$1'"
    bash -e "$scratch/step.sh"
}

# commit_solver STEPS: a solver with a fixed seed, which takes so many steps.
commit_solver() {
    sed "s/argc > 3 ? atoll(argv\[3\]) : 0/$1/" "$recipes/../benches/peers/annealer.cpp" > solver.cpp
    git add solver.cpp suite disparity.toml
    git -c user.name=Test -c user.email=test@example.com commit --quiet --allow-empty --message "$1 steps"
}

export HOME=$scratch GITHUB_PATH=$scratch/path GITHUB_ENV=$scratch/env GITHUB_STEP_SUMMARY=$scratch/summary.md
mkdir -p disparity/bin
ln -s "$(command -v disparity)" disparity/bin
git init --quiet solver
cd solver
awk '/^```/ { if (inside) exit; inside = /toml/; next } inside' "$recipes/../docs/ci.md" |
    sed 's|\["./solver"\]|["./solver", "0", "1"]|' > disparity.toml
disparity gen --count 8 --out suite --height 20 --width 20 --provinces 100..200 --districts 8
commit_solver 40000
PINNED=$(git rev-parse HEAD)
export PINNED BEFORE=0000000000000000000000000000000000000000
step Prepare
expect "BEFORE=$PINNED" "$GITHUB_ENV"
expect disparity/bin "$GITHUB_PATH"

# A push of two commits, of which the first makes the solver worse.
BEFORE=$PINNED
commit_solver 400
commit_solver 400
for name in "Compare with the commit before" "Compare with the pinned commit"; do
    rm -f "$GITHUB_STEP_SUMMARY"
    step "$name" && fail "'$name' passed a worse solver"
    expect "**Regression" "$GITHUB_STEP_SUMMARY"
done

BEFORE=HEAD^
for shard in 1 2 3 4; do
    SHARD=$shard step "Run a shard"
done
step "Merge the shards"
expect "**No regression" "$GITHUB_STEP_SUMMARY"
