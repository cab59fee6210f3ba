#!/usr/bin/env bash
# Builds target/dist/disparity.exe with MinGW. PROFILE names another Cargo profile than `dist`.
# shellcheck source=recipes/build-common.sh
source "$(dirname "$0")/build-common.sh"

target=x86_64-pc-windows-gnu
build=(cargo build --locked --profile "$profile" --target "$target" --bin disparity)

# Without rustup, the standard library can be built from its source. Stable Rust does not promise
# that, so it is done only when BUILD_STD=1 asks for it, as CI does.
source_folder=$(rustc --print sysroot)/lib/rustlib/src/rust/library
if ! has_target "$target" && [[ -d $source_folder && -n ${BUILD_STD:-} ]]; then
    build=(env RUSTC_BOOTSTRAP=1 "${build[@]}" '-Zbuild-std=std,panic_abort')
else
    require_target "$target"
fi
if ! command -v x86_64-w64-mingw32-gcc > /dev/null; then
    echo "error: the MinGW linker x86_64-w64-mingw32-gcc is not installed" >&2
    echo "  hint: on Debian, run \`apt-get install gcc-mingw-w64-x86-64-win32\`" >&2
    exit 2
fi

"${build[@]}"
cp "$(output_folder "$target")/disparity.exe" NOTICES.txt "$dist"
echo "wrote $dist/disparity.exe, and NOTICES.txt to go with it"
