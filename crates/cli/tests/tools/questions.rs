//! `color --colors`, `color --cyclic`, `invariants` and `why`, with multigraphs, proofs and `verify`.

use std::fs;

use crate::{GAPLESS, gapless, rosette, run};

/// K(2,3), K4, K5, a triangle, and two graphs without edges.
const GRAPHS: &str = "DFw\nC~\nD~{\nBw\n?\nA?\n";
/// Three copies of each edge of a triangle.
const FAT_TRIANGLE: &str = "0 3 3\n3 0 3\n3 3 0\n";
/// Three pairs of edges to a hub whose other ends have a common neighbor, and five more to that.
const PARACHUTE: &str = "u,v,count\nh,a,2\nh,b,2\nh,c,2\na,z,1\nb,z,1\nc,z,1\nh,z,5\n";

fn columns(csv: &str, wanted: std::ops::Range<usize>) -> Vec<String> {
    let cells = |row: &str| Vec::from_iter(row.split(','))[wanted.clone()].join(",");
    csv.lines().skip(1).map(cells).collect()
}

#[test]
fn colors_and_circles_get_their_verdicts_and_verify() {
    for (flags, verdicts) in [
        ("--colors 4", "colorable colorable none-with-4 none-with-4"),
        (
            "--colors 3",
            "none-with-3 colorable none-with-3 none-with-3",
        ),
        ("--cyclic", "colorable colorable colorable colorable"),
        (
            "--cyclic --colors 3",
            "colorable colorable none-with-3 colorable",
        ),
    ] {
        let rows = gapless(&format!("color {flags}"), GRAPHS).ok();
        assert_eq!(columns(&rows, 1..2)[..4].join(" "), verdicts, "{flags}");
        gapless("verify", &rows).ok();
        // The old answer must not mark the new one as cyclic.
        assert!(!gapless("color", &rows).ok().contains("cyclic"));
    }
    let only = gapless("color --colors 4 --only none-with", GRAPHS).ok();
    assert_eq!(columns(&only, 0..1), ["D~{", "Bw", "?", "A?"]);
}

#[test]
fn flags_that_contradict_each_other_are_refused() {
    for (flags, message) in [
        ("--colors 3 --max-colors 4", "cannot be used with"),
        ("--colors 3 --solver greedy", "cannot aim"),
        ("--cyclic --solver exact", "auto or sat"),
        ("--cyclic --cnf", "needs --colors"),
        ("--only none-with", "needs --colors"),
        ("--colors 3 --only none-with-4", "no verdict is"),
        ("--colors 3 --only uncolorable", "none-with"),
    ] {
        gapless(&format!("color {flags}"), "Bw").ends(2, message);
    }
    assert!(
        gapless("color --colors 4000000000", "Bw")
            .ok()
            .contains("only 3 edges")
    );
}

#[test]
fn invariants_have_their_columns_and_verify() {
    let rows = gapless("invariants", GRAPHS).ok();
    assert!(rows.starts_with("graph6,fewest_colors,most_colors,spectrum,deficiency,"));
    let expected = ["4,4,4,0", "3,4,3 4,0", ",,,2", ",,,1", "0,0,0,0", "0,0,0,0"];
    assert_eq!(columns(&rows, 1..5), expected);
    assert!(gapless("verify", &rows).ok().contains("6 with invariants"));
    assert_eq!(gapless("invariants", &rows).ok(), rows);
    gapless("verify", &gapless("color", &rows).ok()).ok();
    gapless(
        "verify",
        &gapless("invariants", &gapless("color", GRAPHS).ok()).ok(),
    )
    .ok();
}

#[test]
fn verify_finds_each_false_claim() {
    let header = gapless("invariants", "").ok();
    for (row, fault) in [
        (
            "C~,3,3,3,0,,,,,,1 2 3 3 2 1,",
            "none-with-4, but the graph has a coloring",
        ),
        ("C~,3,4,3 4,0,,,,,,1 2 3 3 2 1,", "most_colors is \"4\""),
        ("C~,3,3,3,0,,,,,,1 2 3 3 1 2,", "with 3 colors is wrong"),
        ("C~,,,,0,,,,,,,", "deficiency is \"0\""),
        ("Bg,,,,2,,,,,,,1 4", "none-with-1-gaps, but the graph has"),
        ("Bg,,,,1,,,,,,,1 3", "uncolorable, but the graph has"),
        ("Bw,,,,1,,,,,,,1 2 4", "deficiency is \"1\""),
        ("Bw,,,,1,,,,,,,1 2 2", "with gaps is wrong"),
        ("Bw,,,,,,,,,4000000000..,,", "too many ways"),
        ("Bw,,,,,,,,,2..1,,1 2 3", "fewer gaps"),
    ] {
        gapless("verify", &format!("{header}{row}\n")).ends(1, fault);
    }
    for (row, fault) in [
        ("C~,none-with-4,,", "has a coloring"),
        ("Bw,none-with-3,,3", "has a coloring"),
        ("Bw,uncolorable,,any", "has a coloring"),
        ("Bw,colorable,1 2 3,", "coloring is wrong"),
        ("Bw,colorable,1 2 3,4", "no cyclic coloring"),
    ] {
        gapless(
            "verify",
            &format!("graph6,verdict,colors,cyclic_colors\n{row}\n"),
        )
        .ends(1, fault);
    }
}

#[test]
fn what_time_leaves_open_is_a_bound_and_never_a_value() {
    let k30 = "]".to_owned() + &"~".repeat(72) + "w";
    let rows = gapless("invariants --time-limit 0.3s", &k30).ok();
    assert_eq!(columns(&rows, 2..4), [","]);
    assert!(columns(&rows, 8..9)[0].contains("56 57"), "{rows}");
    let header = gapless("invariants", "").ok();
    let bounds = header + "C~,3,,,0,,3..4,3,4,,1 2 3 3 2 1,\n";
    gapless("verify", &bounds).ends(1, "values are open");
    gapless("verify --allow-incomplete", &bounds).ok();
}

#[test]
fn an_outside_checker_accepts_each_kind_of_proof() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().to_str().unwrap();
    let mut stems = Vec::new();
    for (command, input, count) in [
        ("color --colors 5", "C~", 1),
        ("color --cyclic --colors 4", "Dhc", 1),
        ("color --multigraph", FAT_TRIANGLE, 1),
        ("invariants", "C~", 1),
        ("invariants", "D~{", 5),
    ] {
        let rows = gapless(&format!("{command} --proofs {path}"), input).ok();
        let cell = rows.trim_end().rsplit(',').next().unwrap();
        assert_eq!(cell.split(' ').count(), count, "{rows}");
        stems.extend(cell.split(' ').map(|stem| format!("{path}/{stem}")));
    }
    for stem in stems {
        let (cnf, drat) = (format!("{stem}.cnf"), format!("{stem}.drat"));
        assert!(fs::read_to_string(&cnf).unwrap().contains("graph6: "));
        assert!(run("rate", &[&cnf, &drat], "").ok().contains("s VERIFIED"));
    }
}

#[test]
fn multigraphs_go_through_every_command() {
    gapless("color", PARACHUTE).ends(2, "--multigraph");
    let rows = gapless("color --multigraph", PARACHUTE).ok();
    assert!(rows.contains("\n:"), "{rows}");
    gapless("verify", &rows).ok();
    gapless("draw", &rows).ends(2, "--multigraph");
    assert!(
        gapless("draw --multigraph", &rows)
            .ok()
            .contains("14 edges")
    );
    let rows = gapless("invariants --multigraph", FAT_TRIANGLE).ok();
    assert_eq!(columns(&rows, 1..5), [",,,3"]);
    gapless("verify", &rows).ok();
    assert!(
        gapless("why --cases --multigraph", "[(0,1),(0,1),(1,2),(0,2)]")
            .ok()
            .contains("#2")
    );
    let per_edge = gapless("color --multigraph --per-edge", "a b\nb c\nb a\n").ok();
    let mut colors = columns(&per_edge, 3..4);
    colors.sort();
    assert_eq!(colors, ["1", "2", "3"]);
}

#[test]
fn a_refutation_comes_with_an_argument() {
    assert!(
        gapless("why", &rosette())
            .ok()
            .contains("Vertex hub has degree 15")
    );
    assert_eq!(gapless("why", "C~").ok(), "C~ has an interval coloring.\n");
    let reasons = gapless("color data/known-graphs.csv", "").ok();
    let row = |name| reasons.lines().find(|row| row.contains(name)).unwrap();
    assert!(row(",hub-subdivided-k34,").contains("ceilings"));
    assert!(row(",hub-subdivided-k222,").contains("`gapless why` gives the cases"));
    run("python3", &["crates/cli/tests/tools/cases.py", GAPLESS], "").ends(0, "OK");
}
