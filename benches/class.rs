//! One Moodle zip of a large class, graded in turn with `unzip -t`, which only unpacks it.

mod support;

use std::fs::{self, File};
use std::io::{BufWriter, Cursor, Write};

use support::{Bench, generator};
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

const FAMILIES: [&str; 5] = ["uniform", "cities", "skewed", "planted", "lattice"];
/// So many different plans for each case go round the class.
const PLANS: usize = 4;
const ROUNDS: usize = 5;

/// Writes the suite `name`, and gives a zip with a few plans for each of its cases.
fn suite_and_plans(bench: &Bench, name: &str, districts: usize) -> ZipArchive<Cursor<Vec<u8>>> {
    let mut plans = ZipWriter::new(Cursor::new(Vec::new()));
    for (case, family) in (1..).zip(FAMILIES) {
        let instance = format!("{name}/0{case}.txt");
        let generate = generator(family, [200, 200, 10_000, districts]);
        bench.capture(&mut bench.command(&generate), &instance);
        for seed in 0..PLANS {
            let solve = format!("disparity solve {instance} --time 0.2 --seed {seed}");
            bench.capture(&mut bench.command(&solve), "plan");
            plans.start_file(format!("{case} {seed}"), SimpleFileOptions::default()).unwrap();
            plans.write_all(&fs::read(bench.path("plan")).unwrap()).unwrap();
        }
    }
    plans.finish_into_readable().unwrap()
}

fn write_download(bench: &Bench, plans: &mut ZipArchive<Cursor<Vec<u8>>>, students: usize) {
    let file = File::create(bench.path(&format!("{students}.zip"))).unwrap();
    let mut download = ZipWriter::new(BufWriter::new(file));
    for student in 0..students {
        for case in 1..=FAMILIES.len() {
            let name = format!("Student {student}_{student}_assignsubmission_file_/0{case}.txt");
            let plan = plans.by_name(&format!("{case} {}", (student >> case) % PLANS)).unwrap();
            download.raw_copy_file_rename(plan, name).unwrap();
        }
    }
    download.finish().unwrap().flush().unwrap();
}

/// Moodle's grading worksheet for that download.
fn write_worksheet(bench: &Bench, students: usize) {
    let header = "Identifier,Full name,Status,Grade,Maximum grade,Grade can be changed,\
        Last modified (submission),Last modified (grade),Feedback comments\n";
    let row = |student| {
        format!("Participant {student},Student {student},Submitted,,100,Yes,2 March 2026,-,\n")
    };
    let rows: String = (0..students).map(row).collect();
    fs::write(bench.path(&format!("{students}.csv")), header.to_owned() + &rows).unwrap();
}

/// A row for every student, of each kind in turn.
fn write_decisions(bench: &Bench, students: usize) {
    let row = |student: usize| match student % 3 {
        0 => format!("{student},01,01.txt,,,the newer file\n"),
        1 => format!("Student {student},,,,80,two hours late\n"),
        _ => format!("{student},,,-2.5,,no report\n"),
    };
    let rows: String = (0..students).map(row).collect();
    let table = "student,case,choose,add,percent,reason\n".to_owned() + &rows;
    fs::write(bench.path(&format!("{students}-decisions.csv")), table).unwrap();
}

/// Prints a row. `grade` gives the command for a number of students.
fn measure(bench: &Bench, title: &str, grade: impl Fn(usize) -> String) {
    let (all, tenth) = (grade(2000), grade(200));
    bench.capture(&mut bench.command(&all), "table");
    let table = fs::read_to_string(bench.path("table")).unwrap();
    assert_eq!(table.matches(" 5/5 ").count(), 2000, "every plan must be read and valid");

    let [all, tenth, peer] = bench.seconds(ROUNDS, [&all, &tenth, "unzip -tq 2000.zip"]);
    let megabytes = fs::metadata(bench.path("2000.zip")).unwrap().len() / 1_000_000;
    let (share, growth) = (all / peer, all / tenth);
    println!("| {title} | {megabytes} MB | {all:.2} s | {share:.2} | {growth:.1} |");
}

fn main() {
    let bench = Bench::new();
    println!("| Districts | Zip | 2,000 students | Of `unzip -t` | Times 200 students |");
    println!("|--:|--:|--:|--:|--:|");
    for districts in [10, 300, 3000] {
        let suite = format!("suite-{districts}");
        let mut plans = suite_and_plans(&bench, &suite, districts);
        for students in [2000, 200] {
            write_download(&bench, &mut plans, students);
            write_worksheet(&bench, students);
            write_decisions(&bench, students);
        }
        let grade = |students| format!("disparity grade {suite} {students}.zip");
        measure(&bench, &districts.to_string(), grade);
        if districts == 300 {
            let with_roster = |students| {
                let flags = format!("--roster {students}.csv --grades upload.csv --x 1.01 --y 2");
                format!("{} {flags}", grade(students))
            };
            measure(&bench, "300, with `--roster` and `--grades`", with_roster);
            measure(&bench, "300, and with a decision for everyone", |students| {
                format!("{} --decisions {students}-decisions.csv", with_roster(students))
            });
            let upload = fs::read_to_string(bench.path("upload.csv")).unwrap();
            assert_eq!(upload.lines().count(), 1 + 200, "every student must get a grade");
        }
    }
}
