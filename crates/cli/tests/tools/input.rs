//! What the commands make of people's files. `crates/formats/tests` has the forms one by one.

use crate::{GAPLESS, gapless, run};

#[test]
fn random_inputs_in_every_form_come_back_or_are_refused() {
    let script = "crates/cli/tests/tools/forms.py";
    run("python3", &["-B", script, GAPLESS], "").ends(0, "OK");
}

#[test]
fn a_doubt_is_refused_until_a_flag_settles_it() {
    let counted = "4 3\n1 2\n2 3\n3 1\n";
    let rows = gapless("color", counted).ends(2, "\n  --header: an edge list; the first row is a");
    assert_eq!(rows, "");
    let verdict = |command| gapless(command, counted).ok();
    assert!(verdict("color --no-header").contains(",colorable,"));
    assert!(verdict("color --header").contains(",uncolorable,"));
    let lists = "a b c\nb c\n";
    gapless("draw", lists).ends(2, "--from adjlist");
    let picture = gapless("draw --from adjlist", lists).ok();
    assert!(picture.contains("3 vertices, 3 edges"));
    gapless("why", "{1 -> 2}").ends(2, "--undirected");
    gapless("invariants --undirected", "{1 -> 2}").ok();
    gapless("color --from gml", "").ends(2, "possible values: graph6, multig, edges");
    assert_eq!(
        gapless("schedule --from pairs", "a b").ok(),
        "task,level\na,0\nb,1\n"
    );
}

#[test]
fn every_command_that_reads_text_takes_a_charset() {
    let folder = tempfile::tempdir().unwrap();
    let (graph, rows) = (
        &b"\xe9 a\na b\nb \xe9"[..],
        b"graph6,verdict,colors,name\nA_,colorable,1,\xe9",
    );
    for (command, bytes) in [
        ("color", graph),
        ("invariants", graph),
        ("why", graph),
        ("draw", graph),
        ("timetable", graph),
        ("schedule", b"\xe9(a)"),
        ("verify", rows),
    ] {
        let path = folder.path().join(command);
        std::fs::write(&path, bytes).unwrap();
        let command = format!("{command} {}", path.display());
        gapless(&command, "").ends(2, "--charset cp1252");
        let printed = gapless(&format!("{command} --charset cp1252"), "").ok();
        assert!(
            printed.contains('é') || printed.contains("Verified") || printed.contains("has no"),
            "{printed}"
        );
    }
    gapless("color --charset ebcdic", "").ends(2, "such as cp1252");
}

#[test]
fn a_tables_own_columns_are_carried_through() {
    let table = "id;g6;Verdict;vertices;=x\n-0.5;@;\"a;b\";1;=1\n";
    let rows = gapless("color --solver greedy", table).ok();
    let expected = "graph6,verdict,decider,colors,reason,id,input_Verdict,vertices,'=x\n\
        @,colorable,greedy,,,-0.5,\"a;b\",1,'=1\n";
    assert_eq!(rows, expected);
    assert_eq!(gapless("color --solver greedy", &rows).ok(), expected);
    let lessons = "id,teacher,class,count\n7,a,y,1\n8,b,x,2\n";
    let rows = gapless("timetable", lessons).ok();
    assert_eq!(rows, "slot,first,second,id\n1,a,y,7\n1,b,x,8\n2,b,x,8\n");
}

#[test]
fn each_edge_gets_a_row_under_its_names() {
    let edges = ["d,c,7", "'=a,b,8", "c,b,9", "e,d,10", "d,f,11"];
    let table = format!("source,target,color\n{}", edges.join("\n"));
    let printed = gapless("color --per-edge", &table).ok();
    let mut rows = printed.lines().map(|row| Vec::from_iter(row.split(',')));
    assert_eq!(
        rows.next().unwrap().join(","),
        "graph,source,target,color,verdict,input_color"
    );
    let rows = Vec::from_iter(rows);
    let listed = rows.iter().map(|row| [row[1], row[2], row[5]].join(","));
    assert_eq!(Vec::from_iter(listed), edges);
    for vertex in ["b", "c", "d"] {
        let at_vertex = rows.iter().filter(|row| row[1..3].contains(&vertex));
        let mut colors = Vec::from_iter(at_vertex.map(|row| row[3].parse::<u32>().unwrap()));
        colors.sort_unstable();
        assert!(
            colors.windows(2).all(|pair| pair[0] + 1 == pair[1]),
            "{printed}"
        );
    }
    let many =
        "id,graph6\n".to_owned() + &String::from_iter((1..=300).map(|id| format!("{id},Bw\n")));
    let printed = gapless("color --per-edge --threads 3", &many).ok();
    let rows = |id| ["0,1", "0,2", "1,2"].map(|edge| format!("{id},{edge},,uncolorable,{id}"));
    assert!(printed.lines().skip(1).eq((1..=300).flat_map(rows)));
}

#[test]
fn huge_input_is_refused_briefly_in_little_memory() {
    let cycle: String = (0..100_000)
        .map(|task| format!("{task}({}) ", (task + 1) % 100_000))
        .collect();
    let long_name = format!("{0}({0})", "x".repeat(100_000));
    for (command, input, status, cause) in [
        ("color", ",".repeat(40_000_000), 2, "limit of 32 MiB"),
        (
            "color",
            ",".repeat(2_000_000),
            2,
            "more columns than the limit",
        ),
        (
            "timetable",
            "a,".repeat(1_000_000),
            2,
            "more columns than the limit",
        ),
        (
            "color",
            "[".repeat(100) + &"1,".repeat(500_000) + "1" + &"]".repeat(100),
            2,
            "in brackets",
        ),
        ("timetable", "a#".repeat(1_000_000), 2, "two names"),
        ("schedule", cycle, 1, "(100000 tasks in all) -> 0\n"),
        ("schedule", long_name, 1, "xxx... -> xxx"),
    ] {
        let capped = "ulimit -v 2000000 && exec \"$0\" \"$1\"";
        let outcome = run("bash", &["-c", capped, GAPLESS, command], &input);
        assert!(outcome.stderr.len() < 300, "{}", &outcome.stderr[..300]);
        outcome.ends(status, cause);
    }
}
