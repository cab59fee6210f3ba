#!/usr/bin/env bash
# shellcheck source-path=SCRIPTDIR
source "$(dirname "$0")/common.sh"

mkdir -p problems/vote
cp "$recipes/dmoj_checker.py" problems/vote
cp testdata/sample/instance.txt problems/vote/sample.in
echo 'X=1.5 Y=3' > problems/vote/sample.out
cat > problems/vote/init.yml << END
checker: dmoj_checker.py
test_cases:
  - {in: sample.in, out: sample.out, points: 100}
END
cat > judge.yml << END
problem_storage_globs: ["$PWD/problems/*"]
runtime: {cat: $(command -v cat)}
END

submit() {
    dmoj-cli --config judge.yml --only-executors TEXT --no-ansi -- submit vote TEXT "$1" | tee log
}

submit testdata/sample/plan.txt
grep -q 'AC .*(40 points)' log || fail "8 of 20 points should be 40 of 100"
submit testdata/faults/disconnected_district.txt
grep -q 'WA .*(0 points)' log || fail "a district in two pieces should be a wrong answer"
