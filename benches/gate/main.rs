//! How often each gate fails a solver that is as good as the old one, or worse.
//!
//! `cargo bench --bench gate -- TABLE` prints only the table of that name.

mod coverage;
mod pairs;
mod quality;
mod shuffle;
mod slowdown;
#[path = "../support/mod.rs"]
mod support;

const TABLES: [(&str, fn()); 4] = [
    ("shuffle", shuffle::print),
    ("quality", quality::print),
    ("slowdown", slowdown::print),
    ("coverage", coverage::print),
];

fn main() {
    let wanted: Vec<_> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let names = TABLES.map(|(name, _)| name);
    assert!(wanted.iter().all(|name| names.contains(&&**name)), "the tables are {names:?}");
    for (name, print) in TABLES {
        if wanted.is_empty() || wanted.iter().any(|wanted| wanted == name) {
            print();
            println!();
        }
    }
}
