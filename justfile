test:
    cargo test

lint:
    cargo fmt --check
    cargo clippy --all-targets -- -D warnings
    cargo check

demo:
    cargo run --release -- grade testdata/demo/suite testdata/demo/moodle.zip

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
