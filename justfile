test:
    cargo test

lint:
    cargo fmt --check
    cargo clippy --all-targets -- -D warnings
    cargo check

# Grades a small class, and writes the two files that a teacher uploads to Moodle.
demo:
    cargo run --release -- grade testdata/demo/suite testdata/demo/moodle.zip --roster testdata/demo/worksheet.csv --grades upload.csv --feedback feedback.zip

# Runs each fuzz target for this many seconds. Needs `cargo install cargo-fuzz`.
fuzz seconds="180":
    for target in $(cargo fuzz list); do \
        mkdir -p "fuzz/corpus/$target" && \
        cargo fuzz run --sanitizer none "$target" "fuzz/corpus/$target" \
            testdata/sample testdata/faults testdata/graphs testdata/format-1 \
            testdata/format-1-additions testdata/hand-ins testdata/demo \
            -- -max_total_time={{seconds}} -timeout=10 || exit 1; \
    done

# Runs every benchmark of `benches/`, or the one named. Needs a C++ compiler, GNU time, unzip and METIS.
bench name="*":
    cargo bench --bench '{{name}}'

# Writes NOTICES.txt again, after a change to Cargo.lock. Needs Python.
notices:
    recipes/notices-build.sh

# The next recipes write into target/dist/. With PROFILE=dev they build sooner, and run slower.

# The page that grades in a browser. Needs Rust's target wasm32-unknown-unknown.
web:
    web/build.sh

# A wheel of the four programs. Needs Python.
wheel:
    recipes/wheel-build.sh

# The wheel's programs as a plain archive.
archive: wheel
    recipes/archive-build.sh

# disparity.exe, built on Linux. Needs Rust's target x86_64-pc-windows-gnu, and MinGW.
windows:
    recipes/windows-build.sh

# Times the page beside the command. Needs Node.js and Chromium.
bench-web: web
    cargo build --release --bin disparity
    npm --prefix web ci
    PATH="$PWD/target/release:$PATH" npm --prefix web run bench
