# From a tag such as v1.2.3, makes a draft release with the wheels, plain archives, the page and
# their checksums. It publishes to no package index.
name: Release
on:
  push:
    tags: ["v[0-9]*"]
permissions:
  contents: read
defaults:
  run:
    shell: bash
jobs:
  page:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - run: rustup toolchain install stable --profile minimal --target wasm32-unknown-unknown --no-self-update
      - name: The tag names the version in Cargo.toml
        run: |
          package=$(cargo pkgid vote-disparity)
          test "$GITHUB_REF_NAME" = "v${package##*[#@]}"
      - run: recipes/notices.sh
      - run: web/build.sh
      - uses: actions/upload-artifact@v7
        with:
          name: page
          path: target/dist/disparity.html
          if-no-files-found: error
  programs:
    strategy:
      matrix:
        runner: [ubuntu-24.04, ubuntu-24.04-arm, macos-15, macos-15-intel, windows-2025]
    runs-on: ${{ matrix.runner }}
    env:
      # Without this, the programs would need Microsoft's C++ runtime to be installed.
      CARGO_TARGET_X86_64_PC_WINDOWS_MSVC_RUSTFLAGS: -C target-feature=+crt-static
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - run: rustup toolchain install stable --profile minimal --no-self-update
      - run: recipes/wheel-build.sh
      - run: recipes/archive-build.sh
      - name: The wheel installs and grades the demo
        run: |
          python -m pip install --no-index target/dist/*.whl
          disparity grade testdata/demo/suite testdata/demo/moodle.zip
      - uses: actions/upload-artifact@v7
        with:
          name: ${{ matrix.runner }}
          # Cargo keeps the working files of the profile `dist` in this folder too.
          path: |
            target/dist/*.whl
            target/dist/*.tar.gz
            target/dist/*.zip
          if-no-files-found: error
  release:
    needs: [page, programs]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          path: dist
          merge-multiple: true
      - run: sha256sum -- * > ../SHA256SUMS
        working-directory: dist
      - run: gh release create "$GITHUB_REF_NAME" --draft --verify-tag --generate-notes dist/* SHA256SUMS
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
