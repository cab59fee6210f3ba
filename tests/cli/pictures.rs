use crate::support::Dir;

/// What is written in the districts of `out.svg`.
fn numbers_on_the_map(dir: &Dir) -> Vec<String> {
    let svg = dir.read("out.svg");
    let numbers = svg.split(r#"<g class="numbers""#).nth(1).unwrap().split("</g>").next().unwrap();
    let texts = numbers.split("</text>").filter(|text| text.contains("<text"));
    texts.map(|text| text.rsplit('>').next().unwrap().to_owned()).collect()
}

#[test]
fn each_piece_shows_its_district_as_the_messages_call_it() {
    let dir = Dir::new();
    dir.write("ring.txt", "0 0 0 1 1 1");
    for (arguments, numbers) in [
        ("in.txt plan.txt", &["1", "2", "3"][..]),
        ("in.txt testdata/faults/disconnected_district.txt", &["1", "2", "3", "2"]),
        ("testdata/graphs/ring.graph ring.txt --zero-based", &["0", "1"]),
    ] {
        dir.run(&format!("render {arguments} --out out.svg")).exits(0);
        assert_eq!(numbers_on_the_map(&dir), numbers, "{arguments}");
    }
}

#[test]
fn a_district_too_narrow_for_its_number_has_none() {
    let dir = Dir::new();
    let row = format!("{}2 {}\n", "1 ".repeat(50), "3 ".repeat(49));
    dir.write("stripe.txt", format!("100 100 3 3\n{}1\n2\n3\n", row.repeat(100)));
    dir.write("stripes.txt", "1 2 3");
    dir.run("render stripe.txt stripes.txt --out out.svg").exits(0);
    assert_eq!(numbers_on_the_map(&dir), ["1", "3"]);
}

#[test]
fn graphs_are_drawn_with_or_without_coordinates() {
    let dir = Dir::new();
    dir.write("ring.txt", "1 1 1 2 2 2");
    for (arguments, text) in [
        ("testdata/graphs/adjacency.json testdata/graphs/plan.csv", "Every district has 60 voters"),
        ("testdata/graphs/ring.graph ring.txt", "No coordinates"),
    ] {
        dir.run(&format!("render {arguments} --out out.svg")).exits(0);
        assert!(dir.read("out.svg").contains(text), "{arguments}");
    }
}

/// A METIS file in which each node has one voter.
fn metis(nodes: usize, edges: impl Iterator<Item = (usize, usize)>) -> String {
    let (mut lines, mut count) = (vec![String::new(); nodes], 0);
    for (a, b) in edges {
        lines[a] += &format!("{} ", b + 1);
        lines[b] += &format!("{} ", a + 1);
        count += 1;
    }
    format!("{nodes} {count}\n{}\n", lines.join("\n"))
}

fn lattice(side: usize) -> String {
    let across = (1..side * side).filter(|at| at % side > 0).map(|at| (at - 1, at));
    metis(side * side, across.chain((side..side * side).map(|at| (at - side, at))))
}

#[test]
fn a_graph_of_any_shape_has_an_area_for_each_district() {
    let dir = Dir::new();
    let clique = (0..12).flat_map(|a| (0..a).map(move |b| (a, b)));
    let placed = |position: &str| {
        let node = |at| format!(r#"{{"id": {at}, "v": 1, "pos": {position}}}"#).replace('@', at);
        let edges = r#"[{"source": 1, "target": 2}, {"source": 2, "target": 3}]"#;
        format!(r#"{{"nodes": [{}], "edges": {edges}}}"#, ["1", "2", "3"].map(node).join(","))
    };
    for (graph, districts) in [
        (metis(1, [].into_iter()), 1),
        (metis(5, [].into_iter()), 5),
        (metis(2, [(0, 1)].into_iter()), 2),
        (metis(300, (1..300).map(|at| (at - 1, at))), 4),
        (metis(300, (1..300).map(|at| (0, at))), 4),
        (metis(12, clique), 3),
        (lattice(15), 7),
        (placed("[0, 0]"), 3),
        (placed("[@, @]"), 3),
        (placed("[@e-200, 0]"), 3),
        (placed("[-@e307, @e307]"), 3),
    ] {
        dir.write("graph", graph);
        let graph = format!("graph --districts {districts} --voters-field v");
        dir.run(&format!("solve {graph} --method baseline > plan.txt")).exits(0);
        dir.run(&format!("render {graph} plan.txt --out out.svg")).exits(0);
        let svg = dir.read("out.svg");
        assert_eq!(svg.matches(r#"z"><title>district"#).count(), districts, "{svg}");
        assert!(!svg.contains("NaN") && !svg.contains("inf"), "{svg}");
    }
}

#[test]
fn a_large_graph_in_countless_pieces_stays_under_a_megabyte() {
    let dir = Dir::new();
    let scattered: String = (0..40_000u64).map(|at| format!("{}\n", 1 + at * at / 7 % 5)).collect();
    dir.write("g.graph", lattice(200)).write("plan.txt", scattered);
    dir.run("render g.graph plan.txt --districts 5 --out out.svg").exits(0);
    let svg = dir.read("out.svg");
    assert!(svg.len() < 1_000_000 && svg.contains("dark red"), "{}", svg.len());
}

#[test]
fn the_largest_contest_map_stays_under_a_megabyte() {
    let dir = Dir::new();
    for options in ["--districts 300", "--districts 10000", "--family maze --districts 2500"] {
        dir.run(&format!("gen --height 200 --width 200 --provinces 10000 {options} > in.txt"));
        dir.run("solve in.txt --method baseline > plan.txt").exits(0);
        for plan in ["plan.txt", ""] {
            dir.run(&format!("render in.txt {plan} --out out.svg")).exits(0);
            let size = dir.read("out.svg").len();
            assert!(size < 1_000_000, "{options} {plan}: {size}");
        }
    }
}

#[test]
fn a_page_is_self_contained_and_escaped() {
    let dir = Dir::with_suite(&["<i>case"]);
    dir.write("<script>/<i>case.txt", "<img/src=x>");
    dir.run("grade suite '<script>' --html grade.html").exits(0);
    dir.run("run suite --html run.html -- sh -c 'echo \"<img src=x>\" >&2; echo 1 2 3 2'").exits(1);
    for page in ["grade.html", "run.html"].map(|name| dir.read(name)) {
        assert!(page.contains("&lt;i&gt;case") && page.contains("&lt;img"));
        assert!(
            ["<script", "<i>", "<img", "<link", "href=\"http"]
                .iter()
                .all(|tag| !page.contains(tag))
        );
    }
}

#[test]
fn a_page_of_many_submissions_draws_few_maps_and_failures_first() {
    let dir = Dir::with_suite(&["a"]);
    for number in 0..1000 {
        dir.write(
            &format!("class/{number}/a.txt"),
            if number == 777 { "1 2 3 2" } else { "1 2 1 3" },
        );
    }
    dir.run("grade suite class/* --html page.html").exits(0);
    let page = dir.read("page.html");
    assert_eq!(page.matches("<figure>").count(), 24);
    assert!(page.split("<figure>").nth(1).unwrap().contains("777, case a"));
}
