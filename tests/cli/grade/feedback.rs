use crate::grade::packing::*;
use crate::support::Dir;

#[test]
fn a_page_tells_one_student_what_to_fix() {
    let dir = Dir::with_two_cases();
    let files = [
        ("Student A_101_assignsubmission_file/01.txt", SPLIT),
        ("Student A_101_assignsubmission_file/02.txt", EIGHT),
        ("Student A_101_assignsubmission_file/log/02.txt", b"done"),
        ("Student A_101_assignsubmission_file/<b>.c", b""),
        ("Student B_102_assignsubmission_file/01.txt", TWENTY),
        ("Student B_102_assignsubmission_file/old/01.txt", EIGHT),
    ];
    for download in [zipped(&files), tarred(&files)] {
        let ran = dir.write("d", download).run("grade suite d --feedback pages").exits(0);
        ran.notes("wrote 2 feedback pages to pages");
        let page = dir.read("pages/Student A_101.html");
        for part in ["8 of 40 points", "log/02.txt", "&lt;b&gt;.c"] {
            assert!(page.contains(part), "{part}");
        }
        assert_eq!(page.matches("<svg").count(), 2);
        assert!(
            ["Student B", "old/01.txt", "rank", "<script", "src="]
                .iter()
                .all(|it| !page.contains(it))
        );
        let page = dir.read("pages/Student B_102.html");
        assert!(page.contains("old/01.txt: D = 2") && !page.contains("Student A"));
    }
}

#[test]
fn no_name_leaves_the_folder_or_takes_anothers_page() {
    let dir = Dir::with_two_cases();
    let long = ["é".repeat(200), "é".repeat(201)];
    let names =
        ["..", "a", "A", "a:b", "a?b", "a_b~2", "NUL", "\x1b", "e\u{301}", "é", &long[0], &long[1]];
    let files = names.map(|name| (format!("{name}/01.txt"), EIGHT));
    dir.write("c.zip", zipped(&files))
        .run("grade suite c.zip --class --feedback out/pages")
        .exits(0);
    dir.shell("ls -A out; ls out/pages | tr A-Z a-z | sort -u | wc -l").prints("pages\n12\n");
}

#[test]
fn only_earlier_pages_are_overwritten() {
    let dir = Dir::with_two_cases();
    dir.write("c/a/01.txt", EIGHT).run("grade suite c/a --feedback pages").exits(0);
    dir.write("c/a/01.txt", TWENTY).run("grade suite c --class --feedback pages").exits(0);
    assert!(dir.read("pages/a.html").contains("20 of 40 points"));
    dir.write("pages/a.html", "mine").run("grade suite c/a --feedback pages").exits(2);
    assert_eq!(dir.read("pages/a.html"), "mine");
    dir.run("grade suite c --class --feedback c/pages").exits(2).notes("lies within the input c");
    dir.run("grade suite c --class --feedback in.txt").exits(2).notes("in.txt is no folder");
}
