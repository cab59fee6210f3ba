//! Files as people save them, and files that nobody should hand in.

use crate::support::{Dir, SAMPLE};

fn forms(clean: &str) -> Vec<Vec<u8>> {
    let windows = clean.replace('\n', "\r\n");
    let utf16 = |mark: &str, bytes: fn(u16) -> [u8; 2]| {
        format!("{mark}{windows}").encode_utf16().flat_map(bytes).collect()
    };
    let each_number = |spell: fn(&str) -> String| {
        let line = |line: &str| line.split(' ').map(spell).collect::<Vec<_>>().join(",") + "\r\n";
        clean.lines().map(line).collect::<String>()
    };
    let texts = [
        format!("\u{feff}{windows}"),
        clean.replace('\n', "\r"),
        clean.replace(' ', "\t"),
        clean.replace('\n', "  \n\n"),
        clean.trim_end().to_owned(),
        clean.replace('\n', " "),
        clean.replace(' ', "\u{a0}").replace('\n', "\u{200b}\n"),
        clean.replace(' ', ";").replace('\n', ";;\n"),
        format!("sep=,\r\n{}", each_number(|number| format!("\"{number}\""))),
        each_number(|number| format!("{number}.0")),
        each_number(|number| format!("00{number}")),
    ];
    let wide = [
        utf16("\u{feff}", u16::to_le_bytes),
        utf16("\u{feff}", u16::to_be_bytes),
        utf16("", u16::to_le_bytes),
    ];
    texts.map(String::into_bytes).into_iter().chain(wide).collect()
}

#[test]
fn every_saved_form_scores_as_the_clean_one() {
    let dir = Dir::new();
    let check = || dir.run("check in.txt plan.txt --x 1.5 --y 3").exits(0).stdout;
    let clean = check();
    for (instance, plan) in forms(SAMPLE).iter().zip(forms("1\n2\n1\n3\n")) {
        dir.write("in.txt", instance).write("plan.txt", plan);
        assert_eq!(check(), clean);
    }
}

#[test]
fn thousands_are_read_only_where_they_have_one_meaning() {
    let dir = Dir::new();
    dir.write("plan.txt", "1 2");
    dir.write("in.txt", "1 2 2 2\n1 2\n12,000\n6,000\n");
    dir.run("check in.txt plan.txt").exits(0).prints("(12000 / 6000)");
    dir.write("in.txt", "1 2 2 2\n1 2\n12.000\n6.000\n");
    dir.run("check in.txt plan.txt").exits(2).notes("decimals or thousands");
}

#[test]
fn a_comma_that_may_mark_decimals_or_thousands_is_refused() {
    let dir = Dir::new();
    let with_last_line =
        |line| dir.write("t.txt", format!("{SAMPLE}{line}\n")).run("check t.txt plan.txt");
    for line in ["1,005 2,500", "1.02 2,500", "1,005;3", "\"1,005\",\"2,500\"", "1,005 2,5", "1,02"]
    {
        with_last_line(line).exits(2).notes("line 8").notes("the comma in");
    }
    for line in ["1,5 3", "1,5;3,0", "1.5,3", "1.5, 3", "1,5000 3"] {
        with_last_line(line).exits(0).prints("X = 1.5, Y = 3,");
    }
    dir.write("t.txt", "1 2 2 2\n1 2\n12,000\n6,000\n1,005 2,500\n");
    dir.run("validate t.txt").exits(1).prints("line 5, column 1: the comma in \"1,005\"");

    let hint = "comma may mark decimals or thousands";
    dir.run("check in.txt plan.txt --x 1,005 --y 2,500").exits(2).notes(hint);
    dir.run("solve in.txt --time 1,500").exits(2).notes(hint);
    dir.write("answer", "X=1,005 Y=2,500")
        .run("judge testlib in.txt plan.txt answer")
        .exits(3)
        .notes(hint);
    dir.write("g.json", r#"{"nodes": [{"id": 0, "v": "1,005"}], "edges": []}"#).write("one", "1");
    dir.run("check g.json one --districts 1 --voters-field v").exits(0).prints("(1005 / 1005)");
    dir.run("check g.json one --districts 1 --voters-field v --round-voters").exits(2).notes(hint);
    dir.write("g.graph", "1 0 010\n4,6\n")
        .run("check g.graph one --districts 1")
        .exits(2)
        .notes(hint);
    for x in ["1,005", "'1,005'"] {
        dir.write("suite.toml", format!("[defaults]\nx = {x}\ny = 3\n"));
        dir.run("check in.txt plan.txt").exits(2).notes(hint);
    }
}

#[test]
fn numbers_do_not_wrap() {
    let dir = Dir::new();
    for one in ["4294967297", "18446744073709551617", "-4294967295"] {
        dir.write("wrapped.txt", format!("{one} 2 1 3"));
        let result = dir.run("check in.txt wrapped.txt --json").exits(1).json();
        assert_eq!(result["fault"], "district_out_of_range");
        dir.write("wrapped.txt", format!("{one} 1 1 1\n1\n5\n"));
        dir.run("check wrapped.txt plan.txt").exits(2).notes(one);
    }
}

#[test]
fn a_huge_header_is_refused_without_allocating_for_it() {
    let dir = Dir::new();
    for header in ["4000000000 4000000000 4 3", "3000 3000 9000000 9000000"] {
        dir.write("in.txt", header);
        dir.shell("ulimit -v 60000; disparity check in.txt plan.txt").exits(2).notes("line 1");
    }
}

#[test]
fn junk_gets_a_short_and_inert_message() {
    let dir = Dir::new();
    let binary: Vec<u8> = (0..=255).cycle().take(100_000).collect();
    for junk in ["7".repeat(1 << 20).as_bytes(), &binary, b"1 \x1b]0;title\x07\x1b[2J 2"] {
        dir.write("junk.txt", junk);
        let as_plan = dir.run("check in.txt junk.txt").exits(1).stdout;
        let as_instance = dir.run("check junk.txt plan.txt").exits(2).stderr;
        for message in [as_plan, as_instance] {
            assert!(message.len() < 400, "{message}");
            assert!(message.chars().all(|c| c == '\n' || !c.is_control()), "{message}");
        }
    }
}

#[test]
fn endless_streams_are_refused() {
    let dir = Dir::new();
    dir.shell("yes 1 | disparity check in.txt -").exits(1).prints("goes on past 8 MiB");
    dir.shell("yes '' | disparity check in.txt -").exits(1).prints("goes on past 8 MiB");
    dir.run("check in.txt /dev/zero").exits(1).prints("binary data");
    dir.run("check /dev/zero plan.txt").exits(2).notes("binary data");
    dir.shell("yes 1 | disparity check - plan.txt").exits(2).notes("limit of 256 MiB");
}
