#!/usr/bin/env bash
# shellcheck source-path=SCRIPTDIR
source "$(dirname "$0")/common.sh"

browser=$(command -v chromium || command -v chromium-browser || command -v google-chrome)
flags=(--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
    --disable-component-update --disable-sync --user-data-dir="$PWD/profile" --enable-logging=stderr)
if ((EUID == 0)); then flags+=(--no-sandbox); fi

# Leaves in `dom` what the browser made of the page.
show() {
    timeout 120 "$browser" "${flags[@]}" --dump-dom "file://$PWD/$1" > dom 2> console
    # The page forbids all loading, so an attempt to load anything is reported there.
    if grep 'INFO:CONSOLE' console; then fail "$1 made the browser complain"; fi
    if grep -E '<(img|script)' dom; then fail "a user's text became markup in $1"; fi
}

cp -R testdata/demo/submissions/greedy '<img src=x onerror=alert(1)>'
disparity grade testdata/demo/suite testdata/demo/submissions/* '<img'* --html grade.html
show grade.html
expect '">&lt;img src=x onerror=alert(1)&gt;</a></td>' dom
expect '<title>cut off from district 1' dom
(($(grep -o '<svg' dom | wc -l) == 19)) || fail "expected a map for each of the 19 plans"

disparity run testdata/demo/suite --save baseline.json -- disparity solve --iterations 100
disparity run testdata/demo/suite --baseline baseline.json --html run.html \
    -- sh -c 'echo "<script>" >&2; disparity solve --method baseline | sed 1s/.*/0/' || (($? == 1))
show run.html
expect 'Regression in coast' dom
expect '<pre>&lt;script&gt;' dom

disparity run testdata/demo/suite --save greedy.json --label '<img src=x>' -- disparity solve --method baseline
disparity scoreboard baseline.json greedy.json --html scoreboard.html
show scoreboard.html
expect '2. &lt;img src=x&gt;' dom
