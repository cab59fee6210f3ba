#!/usr/bin/env bash
# Builds a wheel of the four programs for this machine's system, into target/dist/.
# shellcheck source-path=SCRIPTDIR
source "$(dirname "$0")/build-common.sh"

tools=(maturin==1.16.0)
flags=()
if [[ $OSTYPE == linux* ]]; then
    # Zig links against an old C library, so that the programs run on any Linux since 2014.
    tools+=(ziglang==0.17.0)
    flags=(--zig --compatibility manylinux2014)
fi

venv=$PWD/target/wheel-tools
[[ -d $venv ]] || "$(command -v python3 || echo python)" -m venv "$venv"
PATH=$venv/bin:$venv/Scripts:$PATH
python -m pip install --quiet "${tools[@]}"

rm -f "$dist"/vote_disparity-*.whl "$dist"/disparity-*.{tar.gz,zip}
maturin build --profile "$profile" --out "$dist" ${flags[@]+"${flags[@]}"}
