#!/usr/bin/env bash
# shellcheck source-path=SCRIPTDIR
source "$(dirname "$0")/common.sh"

python3 -m venv fresh
fresh/bin/pip install --quiet --no-index "$recipes"/../target/dist/vote_disparity-*-manylinux*.whl
cmp "$recipes/../NOTICES.txt" fresh/lib/*/site-packages/vote_disparity-*.dist-info/licenses/NOTICES.txt
# Nothing but the wheel is on the path, so no program can come from the checkout.
installed() { PATH=$PWD/fresh/bin "$@"; }

installed disparity grade testdata/demo/suite testdata/demo/moodle.zip --csv > grades.csv
expect '1,Student A,100,' grades.csv

echo 'X=1.5 Y=3' > answer.txt
sample=testdata/sample
installed disparity-cms $sample/instance.txt answer.txt $sample/plan.txt > cms.txt
expect 0.4 cms.txt
# testlib's exit code for partial points is 7.
installed disparity-testlib $sample/instance.txt $sample/plan.txt answer.txt 2> testlib.txt || (($? == 7))
expect 'partial 8/20' testlib.txt
installed disparity-lemon $sample/instance.txt $sample/plan.txt answer.txt 100 lemon.txt
expect 40 lemon.txt

# The plain archive holds the same programs.
mkdir unpacked
tar -xf "$recipes"/../target/dist/disparity-*-manylinux*.tar.gz -C unpacked --strip-components 1
cmp "$recipes/../NOTICES.txt" unpacked/NOTICES.txt
unpacked/disparity grade testdata/demo/suite testdata/demo/moodle.zip --csv | cmp - grades.csv
