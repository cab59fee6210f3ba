#!/usr/bin/env bash
# Runs target/dist/disparity.exe under Wine: every verdict, the end of a solver's processes, a
# stress test, and the other commands beside the native `disparity`. Needs MinGW and Wine.
# shellcheck source=recipes/common.sh
source "$(dirname "$0")/common.sh"

[[ -f $recipes/../target/dist/disparity.exe ]] || fail "run recipes/windows-build.sh first"
cmp "$recipes/../NOTICES.txt" "$recipes/../target/dist/NOTICES.txt"
mkdir bin 'my tools'
cp "$recipes/../target/dist/disparity.exe" bin
cp testdata/sample/instance.txt in.txt
x86_64-w64-mingw32-gcc -O0 -Wall -Werror -o solver.exe "$recipes/windows_solver.c"
cp solver.exe 'my tools/old.exe'

# Wine 8 lacks the library from which Rust takes random bytes, so this stands in for it.
x86_64-w64-mingw32-gcc -shared -o bin/bcryptprimitives.dll -x c - -ladvapi32 << 'EOF'
int SystemFunction036(void *bytes, unsigned long count);
__declspec(dllexport) int ProcessPrng(void *bytes, unsigned long long count) {
    return SystemFunction036(bytes, count) & 0xff;
}
EOF

# Wine's debugger would open on each crash, which can take longer than the time limit.
export WINEPREFIX=$scratch/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winedbg.exe='
unset DISPLAY WAYLAND_DISPLAY
trap 'wineserver --kill || true; wineserver --wait; rm -rf "$scratch"' EXIT
# A server that stays keeps Wine from ending leftover processes by itself.
mkdir "$WINEPREFIX"
wineserver --persistent
wineboot --init &> wineboot.log

# exits CODE ARGUMENT...: runs the program, and leaves what it printed in `log`.
exits() {
    local wanted=$1 code=0
    shift
    wine bin/disparity.exe "$@" &> log || code=$?
    ((code == wanted)) || fail "'$*' exited with $code, not $wanted: $(cat log)"
}

# verdict TEXT MODE [FLAG...]
verdict() {
    local text=$1 mode=$2 code=1
    shift 2
    [[ $text == Passed ]] && code=0
    exits "$code" run in.txt "$@" -- solver.exe "$mode"
    expect "$text" log
}

# A child of the solver adds to the file `ticks` for as long as it lives.
expect_no_ticks() {
    sleep 1
    local before
    before=$(wc -c < ticks)
    sleep 1
    (($(wc -c < ticks) == before)) || fail "a solver's child outlived $1"
    rm ticks
}

verdict Passed ok
verdict Passed log --time-limit 60
verdict Passed reserve --memory-limit 100
verdict 'crashed: the solver exited with code 3' fail
expect '| last words' log
verdict 'an access violation (0xC0000005)' null
verdict 'a stack overflow (0xC00000FD); hint: look for endless recursion' overflow
verdict time_limit sleep --time-limit 1
verdict memory_limit hog --memory-limit 100
verdict memory_limit halves --memory-limit 100
verdict output_limit flood --output-limit 1
verdict invalid silent
exits 0 run in.txt -- solver file '{output}'
exits 1 run in.txt -- solver ok '{output}'
expect missing log

exits 0 run in.txt --against '".\my tools\old.exe" ok' -- '.\solver.exe'
expect 'No regression' log
exits 2 run in.txt --against '.\solver.exe fail' -- solver.exe
expect 'the old solver works on no case' log
exits 2 run in.txt -- in.txt
expect 'name its interpreter first' log

verdict Passed leave
expect_no_ticks 'its case'
verdict time_limit stuck --time-limit 5
expect_no_ticks 'the time limit'
# Wine turns SIGINT into Ctrl-C. Job control keeps the shell from ignoring it in the background.
set -m
for signal in INT KILL; do
    wine bin/disparity.exe run in.txt --time-limit 60 -- solver.exe stuck &> "$signal.log" &
    timeout 60 sh -c 'until [ -s ticks ]; do sleep 0.1; done'
    kill "-$signal" $!
    wait $! 2> /dev/null && fail "SIG$signal left the exit code at 0"
    expect_no_ticks "SIG$signal to the harness"
done
set +m
expect Interrupted INT.log

exits 1 stress --out 'my failure' -- '.\solver.exe' blind '{seed}'
expect 'is in 2 pieces' log
expect "run 'my failure\\smallest.txt' --time-limit 10 -- .\\solver.exe blind '{seed}'" log
exits 0 stress --count 10 --max-side 10 --out none -- disparity solve --method baseline

for shard in 1 2; do
    exits 0 run testdata/demo/suite --shard $shard/2 --save $shard.json --best best.json \
        --keep plans$shard --html run.html --junit run.xml -- disparity solve --method baseline
done
exits 0 merge 1.json 2.json --save run.json
exits 0 gen --count 2 --provinces 10 --districts 3 --out suite
exits 0 calibrate suite --time 0.1
exits 0 export kattis suite package
exits 0 render in.txt testdata/sample/plan.txt --out plan.svg
while read -ra command; do
    wine bin/disparity.exe "${command[@]}" < /dev/null > windows.out 2> log ||
        fail "'${command[*]}' failed: $(cat log)"
    disparity "${command[@]}" 2> /dev/null | cmp - windows.out || fail "'${command[*]}' differs"
done << 'EOF'
check in.txt testdata/sample/plan.txt
validate in.txt
gen --family maze --seed 3 --provinces 100
solve testdata/demo/suite/towns.txt --iterations 1 --threads 1
grade testdata/demo/suite testdata/demo/moodle.zip --csv
judge cms --x 1.5 --y 3 in.txt testdata/sample/plan.txt testdata/sample/plan.txt
completions powershell
man
compare run.json run.json
scoreboard run.json 1.json
EOF
echo "disparity.exe works under $(wine --version)"
