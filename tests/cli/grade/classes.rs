use crate::grade::packing::*;
use crate::support::Dir;

/// The same as a zip, as a tar, unpacked, in a folder, in another zip and as a shell lists it.
#[track_caller]
fn assert_download(files: &[(&str, &[u8])], wanted: &str) {
    let dir = Dir::with_two_cases();
    dir.write("d.zip", zipped(files)).write("d.tgz", gzipped(&tarred(files)));
    dir.write("twice.zip", zipped(&[("d.zip", &zipped(files)[..])]));
    for (name, contents) in files {
        dir.write(&format!("top/d/{name}"), contents);
    }
    for arguments in ["d.zip", "d.zip --class", "d.tgz", "top/d", "top", "twice.zip", "top/d/*"] {
        assert_eq!(dir.leaderboard(arguments), wanted, "{arguments}");
    }
}

#[test]
fn moodles_download_needs_no_flag() {
    let files = [
        ("Student A_101_assignsubmission_file_/01.txt", TWENTY),
        ("Student B_102_assignsubmission_file/02.txt", TWENTY),
        ("Student C_103_assignsubmission_file_/plans.zip", &zipped(&[("01.txt", EIGHT), BOTH[1]])),
        ("Student B_102_assignsubmission_onlinetext_/onlinetext.html", b"<p>see file</p>"),
        ("Student D_104_assignsubmission_onlinetext_/onlinetext.html", b"<p>sorry</p>"),
        ("Student A_105_assignsubmission_file_/02.txt", EIGHT),
    ];
    let wanted = "Student C #103 28, Student A #101 20, Student B #102 20, Student A #105 8, \
        Student D #104 0";
    assert_download(&files, wanted);
    let files = [
        ("Group 1_7_assignsubmission_file_01.txt", TWENTY),
        ("Default group_assignsubmission_file_01.txt", EIGHT),
        ("Group 1_7_assignsubmission_file_02.txt", TWENTY),
        ("._Group 2_8_assignsubmission_file_02.txt", b"\0"),
    ];
    assert_download(&files, "Group 1 #7 40, Default group 8");
}

#[test]
fn canvass_download_needs_no_flag() {
    let files = [
        ("studenta_3143_207797_01.txt", TWENTY),
        ("studentb_LATE_3144_207799_work-1.zip", &zipped(&[("01.txt", EIGHT)])),
        ("studenta_3143_207798_02-1.txt", TWENTY),
        ("studenta_3145_207800_02.txt", TWENTY),
        ("studentc_3146_text.html", b"<p>sorry</p>"),
    ];
    assert_download(
        &files,
        "studenta #3143 40, studenta #3145 20, studentb #3144 8, studentc #3146 0",
    );
    assert_download(&files[..1], "studenta #3143 20");
    let dir = Dir::with_two_cases();
    dir.write("d.zip", zipped(&files)).run("grade suite d.zip").prints("studentb (3144), late");
    let csv = dir
        .run("grade suite d.zip --csv")
        .prints(",notes,thresholds,id,late,final_points,decisions\n");
    csv.prints(",3143,false,40,\n").prints(",3144,true,8,\n");
}

#[test]
fn names_that_only_resemble_a_sites_change_nothing() {
    let dir = Dir::with_two_cases();
    let logs = [BOTH[0], BOTH[1], ("run_1_500_log.txt", b""), ("run_2_500_log.txt", b"")];
    assert_eq!(dir.write("s.zip", zipped(&logs)).leaderboard("s.zip"), "s 40");
    dir.write("c/hw_3_101_a.zip", zipped(&BOTH[..1])).write("c/hw_3_102_b.zip", zipped(&BOTH[1..]));
    for arguments in ["c --class", "c/*"] {
        assert_eq!(dir.leaderboard(arguments), "hw_3_101_a 20, hw_3_102_b 20");
    }
}

#[test]
fn any_folder_or_archive_can_be_a_class() {
    let files = [
        ("week 3/01/01.txt", EIGHT),
        ("week 3/team-a.tar.gz", &gzipped(&tarred(&BOTH))),
        ("week 3/team-b", &zipped(&BOTH[..1])),
        ("week 3/team-c.zip", b"PK\x03\x04"),
        ("week 3/team-d/.DS_Store", b""),
        ("week 3/01/02.txt", EIGHT),
        ("week 3/README.txt", b"Week 3"),
        ("__MACOSX/week 3/._team-b", b""),
    ];
    let dir = Dir::with_two_cases();
    dir.write("c.zip", zipped(&files)).write("c.tar", tarred(&files));
    for (name, contents) in files {
        dir.write(&format!("c/{name}"), contents);
    }
    for class in ["c.zip", "c.tar", "c"] {
        let wanted = "team-a 40, team-b 20, 01 16, team-c 0!, team-d 0";
        assert_eq!(dir.leaderboard(&format!("{class} --class")), wanted);
    }
    dir.run("grade suite c --class").notes("belongs to no student: c/week 3/README.txt");
    dir.write("w/week/a/my_01.txt", EIGHT).write("w/week/b/my_02.txt", TWENTY);
    assert_eq!(dir.leaderboard("w --class"), "b 20, a 8");
    assert_eq!(dir.write("one/a/01.txt", EIGHT).leaderboard("one --class"), "a 8");
    assert_eq!(dir.write("one/a.zip", zipped(&BOTH)).leaderboard("one --class"), "a.zip 40, a 8");
    dir.run("grade suite one/a --class").exits(2).notes("found no student");
}

#[test]
fn a_class_that_is_not_whole_is_not_graded() {
    let dir = Dir::with_two_cases();
    let files =
        [("A_1_assignsubmission_file/01.txt", EIGHT), ("B_2_assignsubmission_file/x", &[7; 900])];
    dir.write("cut.tar", &tarred(&files)[..2000]).write("s/01.txt", EIGHT);
    dir.run("grade suite cut.tar").exits(2).notes("students could be missing");
    assert_eq!(dir.leaderboard("cut.tar s"), "s 8, cut 0!");
    dir.write("cut.zip", &zipped(&files)[..90]).run("grade suite cut.zip --class").exits(2);
}

#[test]
fn a_lone_submission_that_looks_like_a_class_is_pointed_out() {
    let dir = Dir::with_two_cases();
    let suggests = |one: &str, other: &str| {
        dir.write("s.zip", zipped(&[(one, TWENTY), (other, TWENTY)]));
        dir.run("grade suite s.zip").exits(0).stderr.contains("--class")
    };
    assert!(suggests("w/a/01.txt", "w/b/02.txt") && suggests("101/01.txt", "102/01.txt"));
    assert!(!suggests("01/output.txt", "02/output.txt") && !suggests("01.txt", "a/02.txt"));
    assert!(!suggests("out/01.txt", "backup 2/01.txt"));
}

#[test]
fn two_downloads_in_one_folder_get_a_warning() {
    let dir = Dir::with_two_cases();
    dir.write("d/a/A_1_assignsubmission_file/01.txt", TWENTY);
    dir.write("d/b/B_2_assignsubmission_file/02.txt", TWENTY);
    dir.run("grade suite d").notes("looks like a class").notes("name that download instead");
    assert_eq!(dir.leaderboard("d/*"), "A #1 20, B #2 20");
}

#[test]
fn what_a_student_calls_their_files_makes_them_nobody_elses() {
    let dir = Dir::with_two_cases();
    let forged = [
        ("A_1_assignsubmission_file/01.txt", TWENTY),
        ("B_2_assignsubmission_file/../A_1_assignsubmission_file/01.txt", EIGHT),
    ];
    assert_eq!(dir.write("f.zip", zipped(&forged)).leaderboard("f.zip"), "A #1 20, B #2 8");
}

#[test]
fn a_link_may_not_leave_its_students_entry() {
    let dir = Dir::with_two_cases();
    dir.write("c/a/01.txt", TWENTY).write("c/b/mine", EIGHT);
    dir.shell("cd c && ln -s ../a/01.txt b/01.txt && ln -s mine b/02.txt && ln -s a d").exits(0);
    dir.shell("cd c && ln -s ../a b/more && mkfifo b/pipe").exits(0);
    assert_eq!(dir.leaderboard("c --class"), "a 20, b 8!, d 0!");
}

#[test]
fn a_large_class_gets_the_notes_that_its_teacher_can_act_on() {
    let dir = Dir::with_two_cases();
    for number in 0..300 {
        dir.write(&format!("c/s{number}/01.txt"), SPLIT).write(&format!("c/s{number}/a.c"), "");
        dir.write(&format!("c/s{number}/{}", if number == 7 { "two" } else { "02" }), EIGHT);
    }
    let ran = dir.write("c/z.zip", "").run("grade suite c --class --html page.html").exits(0);
    assert!(ran.stdout.lines().count() < 320, "{}", ran.stdout);
    let ran = ran
        .prints("z: z.zip: cannot read it")
        .prints("s7: matches no case: a.c, two (a plan; call it 02.out)");
    let ran = ran.prints("case 01: 300 invalid plans; commonest: disconnected district (300)");
    ran.prints("301 submissions, 1 with errors; median 8 points, from 0 to 8");
    assert!(dir.read("page.html").contains("title=\"299 other valid\""));
}
