#!/usr/bin/env bash
# Packs the programs of the wheel in target/dist/ again, as a plain archive for those without Python.
# shellcheck source-path=SCRIPTDIR
source "$(dirname "$0")/build-common.sh"

python=$(command -v python3 || echo python)
wheel=$(echo "$dist"/vote_disparity-*.whl)
if [[ ! -f $wheel ]]; then
    echo "error: found no wheel in $dist; run \`just wheel\` first" >&2
    exit 2
fi
# A wheel is called NAME-VERSION-PYTHON-ABI-PLATFORM.whl, and may list aliases of its platform.
IFS=- read -r _ version _ _ platforms <<< "${wheel##*/}"
name=disparity-$version-${platforms%%.*}

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
"$python" -m zipfile --extract "$wheel" "$scratch"
mv "$scratch"/*.data/scripts "$scratch/$name"
chmod +x "$scratch/$name"/*
cp -R README.md LICENSE-* NOTICES.txt docs "$scratch/$name"

if [[ $name == *-win* ]]; then
    "$python" -m zipfile --create "$dist/$name.zip" "$scratch/$name"
    echo "wrote $dist/$name.zip"
else
    tar -czf "$dist/$name.tar.gz" -C "$scratch" "$name"
    echo "wrote $dist/$name.tar.gz"
fi
