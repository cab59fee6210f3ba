use crate::support::Dir;

#[test]
fn a_plan_is_drawn_with_its_districts() {
    let dir = Dir::new();
    dir.run("render in.txt plan.txt --out plan.svg").exits(0);
    let svg = dir.read("plan.svg");
    for text in ["Valid: D = 2", "largest: district 1, 10 voters", "smallest: district 2, 5 voters"]
    {
        assert!(svg.contains(text), "{text}");
    }
}

#[test]
fn invalid_plans_densities_and_graphs_are_drawn() {
    let dir = Dir::new();
    dir.write("ring.txt", "1 1 1 2 2 2");
    for (arguments, text) in [
        ("in.txt testdata/faults/disconnected_district.txt", "Invalid: district 2 is in 2 pieces"),
        ("in.txt", "Voter density"),
        ("testdata/graphs/adjacency.json testdata/graphs/plan.csv", "stroke-linecap"),
        ("testdata/graphs/ring.graph ring.txt", "Voters of each district"),
    ] {
        dir.run(&format!("render {arguments} --out out.svg")).exits(0);
        assert!(dir.read("out.svg").contains(text), "{arguments}");
    }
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
