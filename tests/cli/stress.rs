use crate::support::Dir;

const IGNORES_THE_MAP: &str = "awk 'NR == 1 { for (i = 1; i <= $3; i++) print (i < $4 ? i : $4) }'";

fn smallest_sizes(dir: &Dir) -> Vec<usize> {
    dir.run("validate --strict out/smallest.txt").exits(0);
    let text = dir.read("out/smallest.txt");
    text.split_whitespace().take(4).map(|size| size.parse().unwrap()).collect()
}

#[test]
fn a_sound_solver_passes() {
    let dir = Dir::new();
    let ran = dir.run("stress --count 30 --out out -- disparity solve --method baseline");
    ran.exits(0).prints("no failure in 30 instances");
    assert!(!dir.path("out").exists());
}

#[test]
fn a_solver_that_ignores_the_map_shrinks_to_four_blocks() {
    for seed in 0..6 {
        let dir = Dir::new();
        let ran = dir.run(&format!("stress --seed {seed} --out out -- {IGNORES_THE_MAP}")).exits(1);
        let sizes = smallest_sizes(&dir);
        assert!(sizes[0] * sizes[1] <= 4, "{sizes:?}");
        assert_eq!(ran.stdout, dir.read("out/explanation.log"));
        dir.run("check out/smallest.txt out/smallest.out").exits(1).prints("pieces");
        let (_, reproduce) = ran.stdout.split_once("Reproduce: ").unwrap();
        dir.shell(reproduce).exits(1).prints("pieces");
    }
}

#[test]
fn shrinking_keeps_the_kind_of_failure() {
    let dir = Dir::new();
    let script = r#"read h w n k < "$1"; [ "$k" -lt 3 ] || exit 7; disparity solve "$1""#;
    dir.write("solver.sh", script);
    dir.run("stress --out out -- sh solver.sh {input}").exits(1).prints("exited with code 7");
    assert_eq!(smallest_sizes(&dir)[2..], [3, 3]);
    dir.run("stress --out out -- true").exits(2).notes("not overwritten");
}

#[test]
fn optimal_catches_a_plan_that_is_only_valid() {
    let dir = Dir::new();
    dir.run("stress --optimal --out out -- disparity solve --method baseline")
        .exits(1)
        .prints("not optimal");
    assert!(smallest_sizes(&dir)[2] <= 5);
    dir.run("check out/smallest.txt out/better.out").exits(0);
}
