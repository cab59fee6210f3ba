//! A graph's plan as pandas, R, spreadsheets, the census and districting tools write it.

use serde_json::{Value, json};

use crate::support::{Dir, Ran, project};

/// Voters that are powers of two, so that any other plan has other totals than 28 and 3.
const RIGHT: &str = "(28 / 3)";
const GEOIDS: [&str; 5] = ["05001", "05003", "05005", "05007", "05009"];
const NAMES: [&str; 5] = ["Lee", "Clay", "Pike", "St. Clair", "Clay"];
const DISTRICTS: [usize; 5] = [1, 1, 2, 2, 2];
const IN_ORDER: [usize; 5] = [0, 1, 2, 3, 4];
const REVERSED: [usize; 5] = [4, 3, 2, 1, 0];

/// Holds a path of five provinces as `g.json` and as `g.graph`.
fn graphs() -> Dir {
    let node = |at: usize| {
        json!({"id": at, "GEOID": GEOIDS[at], "NAME": NAMES[at], "pop": 1 << at,
            "CD": format!("0{}", DISTRICTS[at]), "OBJECTID": 5 - at})
    };
    let edges: Value = (1..5).map(|at| json!({"source": at - 1, "target": at})).collect();
    let dir = Dir::new();
    dir.write("g.json", json!({"nodes": IN_ORDER.map(node), "edges": edges}).to_string());
    dir.write("g.graph", "5 4 010\n1 2\n2 1 3\n4 2 4\n8 3 5\n16 4\n");
    dir.write("suite.toml", "[defaults]\ndistricts = 2\nvoters_field = 'pop'\n");
    dir
}

/// Repeats the part of `pattern` between `<` and `>` for each node. In it, `%r` and `%R` count the
/// rows from 0 and 1, `%i` and `%I` the nodes, and `%g`, `%n`, `%p` and `%d` are a node's GEOID,
/// name, voters and district. `%s` is its district in another plan.
fn table(pattern: &str, order: [usize; 5]) -> String {
    let (head, rest) = pattern.split_once('<').unwrap();
    let (row, foot) = rest.split_once('>').unwrap();
    let rows = order.into_iter().enumerate().map(|(number, at)| {
        let numbers = [number, number + 1, at, at + 1, 1 << at, DISTRICTS[at], 1 + at / 4];
        let row = row.replace("%g", GEOIDS[at]).replace("%n", NAMES[at]);
        let marks = ["%r", "%R", "%i", "%I", "%p", "%d", "%s"].into_iter().zip(numbers);
        marks.fold(row, |row, (mark, number)| row.replace(mark, &number.to_string()))
    });
    format!("{head}{}{foot}", rows.collect::<String>()).replace(",}", "}").replace(",]", "]")
}

fn check(dir: &Dir, arguments: &str, pattern: &str, order: [usize; 5]) -> Ran {
    println!("{}", table(pattern, order));
    dir.write("plan", table(pattern, order)).run(&format!("check {arguments} plan"))
}

#[test]
fn the_samples_give_their_expected_results() {
    require_expected_results("testdata/graphs/tables", "check --districts 2");
    require_expected_results("testdata/graphs/readers", "");
}

#[test]
fn a_quote_that_is_not_closed_is_refused_with_its_line() {
    let dir = graphs();
    let check = |rows: &str| {
        dir.write("plan", format!("id,district,note\n0,1,\"a\nb\"\n{rows}\n3,2,\n4,2,\n"))
            .run("check --districts 2 --voters-field pop g.json plan")
    };
    check("1,1,\"a\" b\n2,2,5\" wide").exits(0).prints(RIGHT);
    for rows in ["1,1,\"a\n2,2,b", "1,1,\"a\n2,2,\"b\""] {
        check(rows).exits(1).prints("line 4, column 5: the quote before \"a\" is not closed");
    }
}

fn require_expected_results(folder: &str, command: &str) {
    let expected = project().join(folder).join("expected.csv");
    for record in csv::Reader::from_path(expected).unwrap().records() {
        let record = record.unwrap();
        let line = format!("cd {folder}; disparity {command} {}", &record[0]);
        let ran = Dir::new().shell(&line);
        match record[1].split_once('/') {
            Some((largest, smallest)) => {
                ran.exits(0).prints(&format!("({largest} / {smallest})"));
            }
            None => {
                let said = format!("{}{}", ran.stdout, ran.stderr);
                let says_all = record[1].split(' ').all(|word| said.contains(word));
                assert!(
                    says_all && (ran.code == Some(0)) == line.contains(" solve "),
                    "{line}: {said}"
                );
            }
        }
    }
}

#[test]
fn ids_are_found_in_any_order_and_dress() {
    let dir = graphs();
    for pattern in [
        // pandas
        ",GEOID,district\n<%r,%g,%d\n>",
        ",Unnamed: 0,GEOID,plan\n<%r,%r,%g,%d.0\n>",
        "index,node,district\n<%r,%i,%d\n>",
        ",index,district\n<%r,%i,%d\n>",
        ",Knoten,Bezirk\n<%r,%i,%d\n>",
        "unit;assignment;\n<%i;%d;%R\n>",
        ",0\n<%i,%d\n>",
        "0,1\n<%i,%d\n>",
        ",0,1\n<%r,%g,%d\n>",
        ",NAME,pop,CD\n<%i,%n,%p,%d\n>",
        "   GEOID  district\n<%r  %g         %d\n>",
        "|    | GEOID | CD |\n|---:|------:|---:|\n<| %r | %g | %d |\n>",
        // R and NumPy
        "\"\",\"GEOID\",\"cd_2020\"\n<\"%R\",\"%g\",%d\n>",
        "\"GEOID\" \"NAME\" \"district\"\n<\"%R\" \"%g\" \"%n\" %d\n>",
        "\"x\"\n<\"%g\" %d\n>",
        "# id district\n<%i.000000e+00 %d.000000e+00\n>",
        // Spreadsheets
        "sep=;\r\nNr;Kennung;Fläche;Wahlkreis\r\n<%R;%g;4,5;%d\r\n>Summe;;22,5;\r\n",
        "Okręg,Ludność,Kod\n<%d,%p,=\"%g\"\n>",
        "選挙区\t市区町村\n<%d\t%g\n>",
        "District plan,,\nDistricts,2,\n,,\nGEOID,CD,district_pop\n<%g,%d,7\n>Total,2,31\n",
        "Plan A; adopted, at last\n\nid,district\n<%i,%d\n>\n1,Includes water\nSource: us\n",
        "# made today\n# 05001,2\n<%d,%g\n>",
        "<%g\t\t%d\n>",
        "<%g: %d\n>",
        // The census, Dave's Redistricting and Districtr
        "GEO_ID,NAME,CD118\nGeography,Area Name,Congressional District\n<0500000US%g,%n,0%d\n>",
        "BLOCKID|COUNTYFP|DISTRICT\n<%g|001|00%d\n>",
        "GEOID20,District\n<%g,%d\n>",
        "\"id-state-counties-2-Districts\",assignment\n<%g,%d\n>",
        // JSON
        r#"{<"%i": %d,>}"#,
        "```json\n{<\"%g\": \"0%d\",>}\n```\n",
        r#"{"id": "x", "assignment": {<"%g": [%d],>}, "parts": [1, 2, 3, 4, 5, 6]}"#,
        r#"[<{"GEOID": "%g", "area": NaN, "district": %d},>]"#,
        r#"{<"%r": {"GEOID": "%g", "CD": %d},>}"#,
        r#"{"columns": ["GEOID", "CD"], "index": [0, 1, 2, 3, 4], "data": [<["%g", %d],>]}"#,
        "[<[%i, %d],>]",
    ] {
        for order in [IN_ORDER, REVERSED, [2, 0, 4, 1, 3]] {
            check(&dir, "g.json", pattern, order).exits(0).prints(RIGHT);
        }
    }
    for plan in [
        r#"{"1": [1, 0], "2": [4, 2, 3]}"#,
        r#"{"GEOID": [5009, 5001, 5003, 5005, 5007], "CD": [2, 1, 1, 2, 2]}"#,
        r#"{"GEOID": {"0": 5009, "1": 5001, "2": 5003, "3": 5005, "4": 5007},
            "CD": {"1": 1, "0": 2, "2": 1, "3": 2, "4": 2}}"#,
    ] {
        dir.write("plan", plan).run("check g.json plan").exits(0).prints(RIGHT);
    }
}

#[test]
fn rows_without_ids_are_in_node_order() {
    let dir = graphs();
    for pattern in [
        "district\n<%d\n>",
        "district\n<%d >",
        "\"x\"\n<%d\n>",
        "V1\n<%d\n>",
        "\nX\n<%d\n>",
        "```\nx\n<%d\n>```\n",
        "district;\n<%d;\n>",
        "x,\n<Ward %d,\n>",
        "district\n<District %d\n>",
        r#"{"assignment": [<%d,>], "sample": 1}"#,
        r#"{"plan": [<"0%dA",>], "voters": [3, 28]}"#,
        ",district\n<%r,%d\n>",
        "\"\",\"x\"\n<\"%R\",%d\n>",
    ] {
        for graph in ["g.json", "g.graph"] {
            check(&dir, graph, pattern, IN_ORDER).exits(0).prints(RIGHT);
        }
    }
}

#[test]
fn two_readings_that_differ_are_both_named() {
    let dir = graphs();
    for (pattern, names, flag) in [
        ("id,GEOID,district\n<%r,%g,%d\n>", "\"id\" and column \"GEOID\"", "--id-field GEOID"),
        ("<%r,%g,%d\n>", "1 as the node field \"id\" and column 2", "--id-field GEOID"),
        ("GEOID,CD,SENATE\n<%g,%d,%s\n>", "\"CD\" and \"SENATE\"", "--district-field cd"),
        ("GEOID,a,b\n<%g,%s,%d\n>", "\"a\" and \"b\"", "--district-field b"),
        ("GEOID,district,district\n<%g,%s,%d\n>", "columns 2, 3", "--district-field 3"),
        ("<%g,%s,%d\n>", "2 and 3", "--district-field 3"),
    ] {
        let option = flag.split(' ').next().unwrap();
        check(&dir, "g.json", pattern, REVERSED).exits(1).prints(names).prints(option);
        check(&dir, &format!("g.json {flag}"), pattern, REVERSED).exits(0).prints(RIGHT);
    }
    check(&dir, "g.json", "id,GEOID,CD,copy\n<%r,%g,%d,%d\n>", IN_ORDER).exits(0).prints(RIGHT);
}

#[test]
fn a_bad_plan_is_as_much_a_candidate_as_a_good_one() {
    let dir = graphs();
    for cell in ["1", "2.0", "%I", "%i", "%s0", "ZZ%s", "x%s"] {
        for pattern in [
            format!("GEOID,CD,mine\n<%g,%d,{cell}\n>"),
            format!("GEOID,mine,old\n<%g,{cell},%d\n>"),
        ] {
            let ran = check(&dir, "g.json", &pattern, IN_ORDER).exits(1);
            ran.prints("could both be the districts").prints("--district-field").prints("\"mine\"");
        }
    }
    for (title, cells) in [
        ("mine", "A B C D E"),
        ("my_draft2", "1.5 1.5 1.5 2 2"),
        ("Ada", "1 2 3 4 9"),
        ("Ada", "1 x 2 3 4"),
        ("Ada", "3 3 3 4 4"),
        ("Ada", "0 0 0 0 1"),
    ] {
        let rows = cells.split(' ').zip(GEOIDS).zip(DISTRICTS);
        let rows: String = rows.map(|((bad, id), good)| format!("{id},{good},{bad}\n")).collect();
        let ran = dir.write("plan", format!("GEOID,CD,{title}\n{rows}")).run("check g.json plan");
        ran.exits(1).prints(&format!("\"CD\" and \"{title}\" could both be the districts"));
    }
    dir.write("plan", r#"{"CD": [1, 1, 2, 2, 2], "mine": [1, 1, 2, 2]}"#);
    dir.run("check g.json plan").exits(1).prints("\"mine\" has fewer nodes than \"CD\"");
    dir.run("check g.json plan --district-field CD").exits(0).prints(RIGHT);
    dir.run("check g.json plan --district-field mine")
        .exits(1)
        .prints("found 4 values, expected 5");
}

#[test]
fn a_plan_that_is_passed_over_is_warned_of() {
    let dir = graphs();
    for (titles, other) in [("district,mine", "mine"), ("CD,prototype", "prototype")] {
        let run = |flag: &str, cell: &str| {
            let pattern = format!("GEOID,{titles}\n<%g,%d,{cell}\n>");
            check(&dir, &format!("g.json {flag}"), &pattern, IN_ORDER).exits(0).prints(RIGHT)
        };
        run("", "%s").notes(&format!("pass --district-field \"{other}\""));
        for quiet in [run("", "%d"), run("", "7"), run("--district-field 2", "%s")] {
            assert_eq!(quiet.stderr, "");
        }
    }
    let ran = check(&dir, "g.json", "GEOID,CD,region\n<%g,%d,R%s\n>", IN_ORDER).exits(0);
    ran.prints(RIGHT).notes("pass --district-field \"region\"");
    let ran = check(&dir, "g.json", "GEOID,CD,homes,Land\n<%g,%d,%p00,Iowa\n>", IN_ORDER);
    assert_eq!(ran.exits(0).stderr, "");
    for cell in ["1", ""] {
        let pattern = format!("GEOID,district,mine\n<%g,{cell},%d\n>");
        check(&dir, "g.json", &pattern, IN_ORDER).exits(1).notes("pass --district-field \"mine\"");
    }
    for (flag, pattern, other) in [
        ("", "GEOID,district,mine\n<%g,%d,1\n>", "\"mine\""),
        ("", "GEOID,CD,votes_senate\n<%g,%d,%p00\n>", "\"votes_senate\""),
        ("--district-field CD", "<%g,%d,R%s\n>", "3"),
        (
            "",
            r#"{"id": 7, "new": {"0": 1, "1": 1, "2": 1, "3": 1, "4": 2}, "assignment": {<"%i": %d,>}}"#,
            "\"new\"",
        ),
    ] {
        let ran = check(&dir, &format!("g.json {flag}"), pattern, IN_ORDER).exits(0);
        ran.prints(RIGHT).notes(&format!("pass --district-field {other}"));
    }
}

#[test]
fn the_only_column_beside_the_ids_is_the_districts() {
    let dir = graphs();
    for title in ["prototype", "colour", "pop", "NAME", "level", "code", "id", "rank", "try 2"] {
        for pattern in [
            "GEOID,@\n<%g,%d\n>",
            "@,GEOID\n<%d,%g\n>",
            ",GEOID,,@\n<%r,%g,,W%d\n>",
            r#"{"@": {<"%g": %d,>}}"#,
            r#"{"@": [<%d,>]}"#,
        ] {
            let ran = check(&dir, "g.json", &pattern.replace('@', title), IN_ORDER);
            assert_eq!(ran.exits(0).prints(RIGHT).stderr, "");
        }
    }
    // Three districts match three of the five ids.
    check(
        &dir,
        "g.json --districts 3",
        "GEOID,code\n05001,1\n05003,1\n05005,2\n05007,2\n05009,3\n<>",
        IN_ORDER,
    )
    .exits(0)
    .prints("(16 / 3)");
}

#[test]
fn a_title_that_ends_in_a_district_is_no_quantity() {
    let dir = graphs();
    let beside =
        |title| check(&dir, "g.json", &format!("GEOID,CD,{title}\n<%g,%d,W%s\n>"), IN_ORDER);
    for title in ["voting_district", "VotingDistrict", "equal pop plan", "total_cd_2020"] {
        beside(title).exits(1).prints(&format!("\"CD\" and \"{title}\" could both be"));
    }
    for title in ["district_votes", "DistrictPop", "plan_colour"] {
        beside(title).exits(0).prints(RIGHT);
    }
}

#[test]
fn a_column_that_never_varies_is_no_rival() {
    let dir = graphs();
    for pattern in [
        "GEOID,student,CD\n<%g,s1,%d\n>",
        "GEOID,student,CD\n<%g,20417,%d\n>",
        "GEOID,seed,plan\n<%g,1,%d\n>",
        "GEOID,county_group,votes_senate\n<%g,%d,2020\n>",
        "GEOID,seed,student,region\n<%g,2,s1,R%d\n>",
        "GEOID,seed,county_group\n<%g,0,%d\n>",
        "GEOID,CD,mine\n<%g,%d,\n>",
        "GEOID,assignment,district\n<%g,week 3,%d\n>",
        "<1,%g,%d\n>",
    ] {
        assert_eq!(check(&dir, "g.json", pattern, REVERSED).exits(0).prints(RIGHT).stderr, "");
    }
    check(&dir, "g.json", "GEOID,county,CD\n<%g,%d,\n>", IN_ORDER).exits(1).prints("is unassigned");
    for pattern in ["GEOID,seed,plan\n<%g,2,1\n>", "GEOID,region,CD\n<%g,R%d,AL\n>"] {
        check(&dir, "g.json --districts 1", pattern, IN_ORDER).exits(0).prints("(31 / 31)");
    }
}

#[test]
fn a_faulty_table_is_a_plan_that_no_older_one_replaces() {
    let dir = graphs();
    let good = table("GEOID,CD\n<%g,%d\n>", IN_ORDER);
    dir.write("suite/a.json", dir.read("g.json")).write("suite/suite.toml", dir.read("suite.toml"));
    let is_valid = |plan: &str| {
        dir.write("plans/a.csv", plan).write("plans/old/a.csv", &good);
        dir.run("grade suite plans --json").json()["submissions"][0]["cases"][0]["valid"] == true
    };
    for plan in [
        &good.replace("05005,2", "05005,"),
        &good.replace("05005,2", "05005,ZZ"),
        &good.replace("05005,2", "05050,2"),
        &format!("{good}05001,2\n"),
        &table("GEOID,CD,mine\n<%g,%d,%s\n>", IN_ORDER),
        "district\n1\n1\nNA\n2\n2\n",
        r#"{"plan": [1, 1, null, 2, 2]}"#,
    ] {
        assert!(!is_valid(plan), "{plan}");
    }
    for other in ["GEOID,CD\n<%g,\n>", "GEOID,area\n<%g,0.%p\n>", "GEOID,homes\n<%g,%p00\n>"] {
        assert!(is_valid(&table(other, IN_ORDER)), "{other}");
    }
}

#[test]
fn the_ids_are_found_among_many_fields_and_columns() {
    const COUNT: usize = 60;
    // Every field but `key` has the same values as all the others, in an order of its own.
    let value = |at: usize, field: usize| 1000 + (at + field) % COUNT;
    let node = |at: usize| {
        let mut node: Value = (0..30).map(|it| (format!("f{it}"), value(at, it))).collect();
        (node["id"], node["key"], node["pop"]) =
            (at.into(), format!("0{}", 5000 + at).into(), 1.into());
        node
    };
    let edges: Value = (1..COUNT).map(|at| json!({"source": at - 1, "target": at})).collect();
    let dir = graphs();
    dir.write(
        "g.json",
        json!({"nodes": (0..COUNT).map(node).collect::<Value>(), "edges": edges}).to_string(),
    );
    let check = |titles: &str, cells: &dyn Fn(usize) -> String| {
        let row = |at| format!("{}{},{}\n", "0.5,".repeat(20), cells(at), 1 + at / 40);
        let rows: String = (0..COUNT).rev().map(row).collect();
        dir.write("plan", format!("{}{titles},CD\n{rows}", "share,".repeat(20)));
        dir.run("check g.json plan").exits(0).prints("(40 / 20)");
    };
    check("Kennung", &|at| format!("{}.0", 5000 + at));
    check("F29,f17", &|at| format!("{},{}", value(at, 29), value(at, 17)));
}

#[test]
fn columns_about_the_nodes_are_no_candidates() {
    let dir = graphs();
    for pattern in [
        "GEOID,STATEFP,county,party,notes,mine\n<%g,05,%s,R,,%d\n>",
        "GEOID,CD,turnout,households,Menschen\n<%g,%d,0.%s,%p0,%p\n>",
        "GEOID,CD,CD_label\n<%g,%d,AR-0%d\n>",
        "<%g,%n,%p,%d\n>",
        "GEOID,group,Land,Jahr,checked,unused,zip\n<%g,%d,Iowa,2020,TRUE,,5000%s\n>",
        "<2020,%g,%d,East\n>",
    ] {
        check(&dir, "g.json", pattern, REVERSED).exits(0).prints(RIGHT);
    }
    check(&dir, "g.json", "GEOID,pop,area\n<%g,%d00,%d\n>", IN_ORDER)
        .exits(1)
        .prints("no column of districts");
}

#[test]
fn districts_may_have_labels_or_codes() {
    let dir = graphs();
    for (cell, largest) in
        [("0%dA", "02A"), ("IA-0%d", "IA-02"), ("270%d", "2702"), ("Ward %d", "Ward 2")]
    {
        for pattern in [
            "GEOID,district\n<%g,@\n>Total,2\n",
            "<%i,@\n>",
            "id,CD\n<%i,@\n>4,Includes water\n",
            "0,1\n<%i,@\n>",
            r#"{<"%g": "@",>}"#,
        ] {
            for flag in ["", "--zero-based"] {
                let ran =
                    check(&dir, &format!("g.json {flag}"), &pattern.replace('@', cell), REVERSED);
                ran.exits(0).prints(RIGHT).prints(&format!("district {largest}, 28 voters"));
            }
        }
    }
    dir.write("plan", r#"{"North": [1, 0], "South": [4, 2, 3]}"#);
    dir.run("check g.json plan").exits(0).prints("district South, 28 voters");
    dir.write("g.json", dir.read("g.json").replace("\"CD\":\"0", "\"CD\":\"AR-"));
    dir.run("check g.json --district-field CD").exits(0).prints("district AR-2, 28 voters");
}

#[test]
fn the_faults_of_a_plan_with_labels_name_the_labels() {
    let dir = graphs();
    for (labels, fault, message) in [
        ("N S N S S", "disconnected_district", "district N is in 2 pieces"),
        ("N N S S s", "district_out_of_range", "\"05009\" is in district s, expected one of N, S"),
        ("N N N N N", "empty_district", "the plan has only 1 district: N"),
        ("N N ZZ ZZ ZZ", "malformed", "\"05005\" is unassigned: found \"ZZ\""),
        ("1 1 3 3 3", "district_out_of_range", "is in district 3, expected 1 to 2"),
    ] {
        let rows =
            GEOIDS.iter().zip(labels.split(' ')).map(|(id, label)| format!("{id},{label}\n"));
        dir.write("plan", format!("GEOID,district\n{}", rows.collect::<String>()));
        dir.run("check g.json plan").exits(1).prints(message);
        assert_eq!(dir.run("check g.json plan --json").json()["fault"], fault);
    }
    dir.write("plan", "2701 2701 2702 2702 2702")
        .run("check g.json plan")
        .exits(1)
        .prints("expected 1 to 2");
    dir.write("plan", "district\nA\nB\nA\nC\n").run("check in.txt plan").exits(1);
}

#[test]
fn a_first_line_that_may_be_a_title_gets_a_hint() {
    let dir = graphs();
    for (pattern, hint) in [
        ("0\n<%d\n>", "the title that pandas gives a column"),
        ("0\n<CD%d\n>", "the title that pandas gives a column"),
        ("mine\n<%d\n>", "pass --district-field \"mine\""),
        ("<CD%d\n>", "put the title \"district\" above"),
        ("<{\"assignment\": [1, 1, 2, 2, 2]}\n>", "keep the line of one plan"),
    ] {
        check(&dir, "g.json", pattern, IN_ORDER).exits(1).prints(hint);
    }
    check(&dir, "g.json --district-field mine", "mine\n<%d\n>", IN_ORDER).exits(0).prints(RIGHT);
}

#[test]
fn row_numbers_never_stand_in_for_ids_that_fail() {
    let dir = graphs();
    for (graph, pattern, message) in [
        ("g.json", ",NAME,district\n<%r,%n,%d\n>", "1 and \"NAME\" put the nodes in different"),
        ("g.json", ",GEOID,district\n<%r,9%g,%d\n>", "has no ids like \"905009\""),
        ("g.json", ",Kennung,Bezirk\n<%r,9%g,%d\n>", "has no ids like \"905009\""),
        ("g.json", "<%r,9%g,%d\n>", "has no ids like \"905009\""),
        ("g.graph", ",GEOID,district\n<%r,%g,%d\n>", "has no ids like \"05009\""),
        ("g.json", "GEOID,CD,flag\n<%g,x%d,%s\n>", "could both be the districts"),
        ("g.json", ",rank,district\n<%r,%i,%d\n>", "could both be the node ids"),
        ("g.json", "node,district\n<%I,%d\n>", "found \"5\", expected a node id"),
    ] {
        check(&dir, graph, pattern, REVERSED).exits(1).prints(message);
    }
    let mistyped = table(",GEOID,district\n<%r,%g,%d\n>", REVERSED).replace("05005", "05050");
    dir.write("plan", mistyped).run("check g.json plan").exits(1).prints("found \"05050\"");
}

#[test]
fn a_refusal_names_the_node_and_what_would_help() {
    let dir = graphs();
    let good = table("GEOID,CD\n<%g,%d\n>", IN_ORDER);
    for (from, to, message) in [
        ("05009,2", "05009,ZZ", "line 6, column 1: province \"05009\" is unassigned: found \"ZZ\""),
        ("05001,1", "05001,", "province \"05001\" is unassigned: found nothing"),
        ("05003,1", "05003,-1", "province \"05003\" is unassigned: found \"-1\""),
        ("05003,1", "05003,3", "province \"05003\" is in district 3"),
        ("05009,2", "05009,1", "province \"05003\" cannot reach province \"05009\""),
        ("05009,2", "05009,2\n05011,1", "found \"05011\", expected a node id"),
        ("05009,2", "05009,2\n05001,1", "already has a district, on line 2"),
        ("05009,2", "Total,2", "no row for province \"05009\""),
        ("\n05", "\n77", "another field: \"GEOID\""),
        ("\n0500", "\n1.2E+1", "a spreadsheet has rounded the ids"),
    ] {
        dir.write("plan", good.replace(from, to)).run("check g.json plan").exits(1).prints(message);
    }
    let ran = dir.write("plan", good).run("check g.json plan --district-field SENATE").exits(1);
    ran.prints("no column \"SENATE\"").prints("one of the columns \"CD\"");
    check(&dir, "g.json", r#"{<"%g": %d,> "05001": 2}"#, IN_ORDER).exits(1).prints("already has");
    dir.run("check g.json g.json").exits(1).prints("this is a graph, not a plan");
}

#[test]
fn a_node_field_holds_the_plan() {
    let dir = graphs();
    dir.run("check g.json --district-field CD").exits(0).prints(RIGHT);
    dir.run("check g.json").exits(2).notes("--district-field").notes("likely fields: \"CD\"");
    dir.run("check g.json --district-field cd").exits(2).notes("likely fields: \"CD\"");
    dir.run("check in.txt").exits(2).notes("no OUTPUT");
    dir.run("render g.json --district-field CD --out a.svg").exits(0);
    assert!(dir.read("a.svg").contains("Valid: D = 9.333333"));
    dir.write("g.json", dir.read("g.json").replacen("\"01\"", "null", 1));
    let ran = dir.run("check g.json --district-field CD --id-field GEOID").exits(1);
    ran.prints("province \"05001\" is unassigned: found \"null\"");
}

#[test]
fn suite_toml_picks_the_column_and_rounds_the_voters() {
    let dir = Dir::new();
    let suite = "testdata/format-1-additions/graph-suite";
    dir.run(&format!("check {suite}/a.json")).exits(0).prints("(3 / 2)");
    dir.write("plans/a.csv", "id,CD,SENATE\n0,1,2\n1,1,1\n2,2,1\n").write("plans/b.txt", "1 2");
    let grading = dir.run(&format!("grade {suite} plans --json")).exits(0).json();
    let cases = &grading["submissions"][0]["cases"];
    assert_eq!([&cases[0]["min_voters"], &cases[1]["min_voters"]], [2, 4]);
}

#[test]
fn a_large_graph_keeps_the_fields_that_tables_need() {
    let count = 3000;
    let node =
        |at: usize| json!({"id": at, "pop": at / 1000, "GEOID": format!("g{at}"), "T": at / 7});
    let nodes: Value = (0..count).map(node).collect();
    let edges: Value = (1..count).map(|at| json!({"source": at - 1, "target": at})).collect();
    let dir = graphs();
    dir.write("g.json", json!({"nodes": nodes, "links": edges}).to_string());
    let check = |title: &str, cell: fn(usize) -> String| {
        let row = |(row, at)| format!("{row},{},{}\n", cell(at), 1 + at / 2500);
        let rows: String = (0..count).rev().enumerate().map(row).collect();
        dir.write("plan", format!(",{title},CD\n{rows}")).run("check g.json plan")
    };
    check("GEOID", |at| format!("g{at}")).exits(0).prints("(2000 / 1000)");
    check("T", |at| (at / 7).to_string()).exits(1).prints("in different orders");
}
