//! Seeded damage to archives and their names, graded in bulk as a class.

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

use super::packing::{EIGHT, TWENTY, gzipped, tarred, zipped};
use crate::support::{Dir, project};

/// `MUTANTS=100000 cargo test --test cli mutations` tries more.
fn count() -> usize {
    std::env::var("MUTANTS").map_or(1500, |count| count.parse().unwrap())
}

fn mutated(mut bytes: Vec<u8>, random: &mut Pcg64) -> Vec<u8> {
    for _ in 0..random.random_range(1..4) {
        let at = random.random_range(0..bytes.len());
        match random.random_range(0..8) {
            0 => bytes.truncate(at + 1),
            1 => bytes.insert(at, random.random()),
            2 => bytes[at..].iter_mut().take(4).for_each(|byte| *byte = 0xff),
            3 => bytes[at] = 0,
            _ => bytes[at] ^= 1 << random.random_range(0..8),
        }
    }
    bytes
}

#[test]
fn a_damaged_archive_never_gives_another_plan_in_silence() {
    let files = [("plans/01.txt", TWENTY), ("plans/02.txt", EIGHT)];
    let samples = std::fs::read_dir(project().join("testdata/hand-ins")).unwrap();
    let mut samples = Vec::from_iter(samples.map(|it| std::fs::read(it.unwrap().path()).unwrap()));
    samples.sort();
    samples.extend([zipped(&files), gzipped(&tarred(&files))]);
    samples.push(zipped(&[("inner", &zipped(&files)[..])]));
    let (dir, mut random) = (Dir::with_two_cases(), Pcg64::seed_from_u64(1));
    for (number, sample) in samples.iter().cycle().take(count()).enumerate() {
        dir.write(&format!("c/{number}.zip"), mutated(sample.clone(), &mut random));
    }
    let ranking = dir.run("grade suite c --class --json").exits(0).json();
    let ranking = ranking["submissions"].as_array().unwrap();
    assert_eq!(ranking.len(), count());
    assert!(ranking.iter().any(|graded| graded["total_points"] == 28));
    for graded in ranking.iter().filter(|graded| graded["errors"][0].is_null()) {
        for case in graded["cases"].as_array().unwrap() {
            // A name has no checksum, so a plan may be lost or change its case.
            assert!(
                case["verdict"] == "missing" || [5, 7].iter().any(|&min| case["min_voters"] == min),
                "{graded}"
            );
        }
    }
}

#[test]
fn any_names_give_one_harmless_page_a_student() {
    let samples: [&[u8]; 7] = [
        b"Title_user_attempt_2026-03-02-10-11-12_01.txt",
        b"10001-555 - Student A - Mar 2, 2026 1011 AM - 01.txt",
        b"Student A_101_assignsubmission_file_/01 (1).txt",
        b"team_1_LATE_3143_207797_02-1.txt",
        b"\x83\x5b\x83\x7e\\01/output.txt",
        b"../\xd7\xf7\xd2\xb5/1 - Copy.out",
        "Zu\u{308}rich/０２.txt.gz".as_bytes(),
    ];
    let (dir, mut random) = (Dir::with_two_cases(), Pcg64::seed_from_u64(1));
    for (number, sample) in samples.iter().cycle().take(count() / 10).enumerate() {
        let files = [(); 4].map(|()| (mutated(sample.to_vec(), &mut random), EIGHT));
        dir.write("c.zip", zipped(&files));
        let ran = dir.run(&format!("grade suite c.zip --csv --feedback out/{number}/pages"));
        let mut printed = ran.stdout.chars().chain(ran.stderr.chars());
        assert!(printed.all(|c| c == '\n' || !c.is_control()), "{ran:?}");
        if ran.code == Some(2) {
            ran.notes("hint: pass --layout");
            continue;
        }
        let rows = ran.exits(0).stdout.lines().count() - 1;
        let entries = |path: String| std::fs::read_dir(dir.path(&path)).unwrap().count();
        assert_eq!(
            [format!("out/{number}"), format!("out/{number}/pages")].map(entries),
            [1, rows]
        );
    }
}
