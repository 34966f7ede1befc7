//! Each form of a graph is read as its writer meant it, or is refused by name.

use gapless_formats::{Form, GraphReader, Header, Record};

/// The edges under their names, then the isolated vertices, such as `a-b b-c d`.
fn describe(record: &Record) -> String {
    let name = |v: usize| (record.names.as_ref()).map_or(v.to_string(), |names| names[v].clone());
    let ends = |&(u, v)| [name(u).min(name(v)), name(u).max(name(v))].join("-");
    let mut words = Vec::from_iter(record.graph.edges().iter().map(ends));
    words.sort();
    let degrees = record.graph.degrees();
    words.extend((0..degrees.len()).filter(|&v| degrees[v] == 0).map(name));
    words.join(" ")
}

/// The graphs, parted by `|`, or else the error; and the notes.
fn read(text: &[u8], form: Option<Form>, header: Header) -> (Result<String, String>, String) {
    let mut reader = GraphReader::with(text, form, header);
    let records: Result<Vec<_>, _> = reader.by_ref().collect();
    let graphs = records.map(|records| Vec::from_iter(records.iter().map(describe)).join(" | "));
    let notes = Vec::from_iter(reader.take_notes().iter().map(ToString::to_string));
    (graphs.map_err(|error| error.to_string()), notes.join("\n"))
}

/// Each text must give its graphs, with a note that holds the given words, or with none.
#[track_caller]
fn assert_read(cases: &[(&str, &str, &str)]) {
    let mut faults = Vec::new();
    for &(text, graphs, note) in cases {
        let found = read(text.as_bytes(), None, Header::Detect);
        let has_note = found.1.contains(note) && found.1.is_empty() == note.is_empty();
        if found.0.as_deref() != Ok(graphs) || !has_note {
            faults.push(format!("{text:?} gives {found:?}"));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

const TRIANGLE: &str = "0-1 0-2 1-2";
const TRIANGLE_FROM_1: &str = "1-2 1-3 2-3";
const ABC: &str = "a-b a-c b-c";
const PATH: &str = "0-1 1-2";
const K23: &str = "1-3 1-4 1-5 2-3 2-4 2-5";
const K23_EDGES: &str = "1 3\n1 4\n1 5\n2 3\n2 4\n2 5\n";
const TWO: &str = "0-1 0-2 1-2 | 0-1 0-4 1-2 2-3 3-4";

#[test]
fn adjacency_lists() {
    assert_read(&[
        (
            "1: 2 5\n2: 1 3\n3: 2 4\n4: 3 5\n5: 1 4",
            "1-2 1-5 2-3 3-4 4-5",
            "",
        ),
        (
            "1: 2\n2: 1\n3:\n\n1: 2 3\n2: 1\n3: 1\n",
            "1-2 3 | 1-2 1-3",
            "",
        ),
        ("1: 2 3\n\n2: 1 3\n\n3: 1 2\n", TRIANGLE_FROM_1, ""),
        ("3\n1: 2 3\n2: 3\n3:", TRIANGLE_FROM_1, ""),
        ("a: b, c\nb: c", ABC, ""),
        ("'a': ['b', 'c'],\n'b': ['c']", ABC, ""),
        (
            "Ann Lee: Bob Ray\nCy: Ann Lee, Di",
            "Ann Lee-Bob Ray Ann Lee-Cy Cy-Di",
            "",
        ),
        (
            "\nGraph 1, order 3.\n  0 : 1\n     2;\n  1 : 0;\n  2 : 0;\n",
            "0-1 0-2",
            "",
        ),
        ("0:1,2\n1:2", TRIANGLE, "--from edges"),
        (
            "1: 2 3\n2: 1 3\n3: 1",
            TRIANGLE_FROM_1,
            "\"3\" does not list \"2\"",
        ),
        ("#write.py\n# GMT Fri\n# \n0 1 2\n1 2\n2\n", TRIANGLE, ""),
        ("0 1\n1 2\n2\n7", "0-1 1-2 7", ""),
        ("a b c\nb a c\nc a b", ABC, ""),
        ("0 1 2\n1 2 3\n2 3\n3 0", "0-1 0-2 0-3 1-2 1-3 2-3", ""),
        ("0 2\n1 {}\n2 {}\n1 1\n2 {}\n2 0", TRIANGLE, ""),
        ("4 4\n2 3 4\n1 3\n1 2\n1", "1-2 1-3 1-4 2-3", ""),
        (
            "1 5\n0 2\n1 3\n2 4\n3 5\n4 0",
            "0-1 0-5 1-2 2-3 3-4 4-5",
            "--from edges",
        ),
    ]);
}

#[test]
fn matrices() {
    assert_read(&[
        ("0 1 1\n1 0 1\n1 1 0", TRIANGLE, ""),
        ("0 1 0\n1 0 1\n0 1 0\n\n0 1\n1 0\n", "0-1 1-2 | 0-1", ""),
        ("0\n\n0 1\n1 0\n", "0 | 0-1", ""),
        ("3\n010\n101\n010", PATH, ""),
        ("3 3\n0 1 0\n1 0 1\n0 1 0", PATH, ""),
        ("0.0e+00 1.0e+00\n1.0e+00 0.0e+00", "0-1", ""),
        (",a,b,c\na,0,1,1\nb,1,0,1\nc,1,1,0", ABC, ""),
        (",c,a,b\na,0,0,1\nb,1,1,0\nc,0,0,1", "a-b b-c", ""),
        (";a;b;c\na;;1\nb;1;;1\nc;;1", "a-b b-c", ""),
        ("0,1,2\n0,1,0\n1,0,1\n0,1,0", PATH, ""),
        (
            "\"V1\" \"V2\"\n\"1\" FALSE TRUE\n\"2\" TRUE FALSE",
            "1-2",
            "",
        ),
        ("     [,1] [,2]\n[1,]    0    1\n[2,]    1    0", "1-2", ""),
        (",x,y\na,0,1\nb,1,0", "a-b", "--from biadjacency"),
        ("[0 1 0]\n[1 0 1]\n[0 1 0]", PATH, ""),
        ("[[0. 1. 0.]\n [1. 0. 1.]\n [0. 1. 0.]]", PATH, ""),
        ("array([[0, 1],\n       [1, 0]], dtype=int8)", "0-1", ""),
        ("{{0, 1, 1}, {1, 0, 1}, {1, 1, 0}}", TRIANGLE, ""),
    ]);
}

#[test]
fn dimacs() {
    assert_read(&[
        ("c a \"path\np edge 4 2\ne 1 2\nc\ne 2 3", "1-2 2-3 4", ""),
        ("p col 2 2\ne 1 2\ne 2 1", "1-2", "both ends"),
        (
            "p tw 3 2\n1 2\n2 3\np edge 2 1\ne 0 1 7",
            "1-2 2-3 | 0-1",
            "weights",
        ),
        ("e 1 2\ne 2 3\ne 3 1", TRIANGLE_FROM_1, "--from edges"),
        ("v 1\nv 2\nv 3\ne 1 2", "1-2 3", "--from edges"),
        ("c e\ne f\np c", "c-e c-p e-f", ""),
    ]);
}

#[test]
fn brackets() {
    let grid = "(0, 0)-(0, 1) (0, 0)-(1, 0)";
    assert_read(&[
        ("(0, 1)\n(0, 2)\n(1, 2)", TRIANGLE, ""),
        ("(0,1), (0,2),\n(1,2)", TRIANGLE, ""),
        ("(0,1) (1,2)", PATH, ""),
        ("[(0, 1, None), (0, 2, None), (1, 2, None)]", TRIANGLE, ""),
        ("edges = [\n  (0, 1),  # first\n  (1, 2),\n]", PATH, ""),
        (
            "EdgeDataView([(0, 1, {}), (1, 2, {'w': 2})])",
            PATH,
            "weights",
        ),
        ("[('a', 'b'), (\"b\", 'c'), ('c', 'a')]", ABC, ""),
        ("{frozenset({0, 1}), frozenset({1, 2})}", PATH, ""),
        ("((0, 1), (1, 2))", PATH, ""),
        ("[(np.int64(0), np.int64(1))]", "0-1", ""),
        ("[ [ 1, 2 ], [ 1, 3 ], [ 2, 3 ] ]", TRIANGLE_FROM_1, ""),
        ("[(0, 1)]\n[(0, 1), (1, 2)]", "0-1 | 0-1 1-2", ""),
        ("[((0, 0), (0, 1)), ((0,0), (1,0))]", grid, ""),
        (
            "(0, 0) (0, 1) {}\n(0, 0) (1, 0) {}",
            grid,
            "each tuple for a vertex",
        ),
        (
            "Out[1]= {1 <-> 2, 2 \\[UndirectedEdge] 3, 3\u{f3d4}1}",
            TRIANGLE_FROM_1,
            "",
        ),
        ("Graph[{1, 2, 3}, {UndirectedEdge[1, 2]}]", "1-2 3", ""),
        ("V = {a, b, c}\nE = {{a, b}}", "a-b c", ""),
        ("{1 -> 2, 2 -> 3}", "1-2 2-3", "directions"),
        ("a -- b;\nb -- c;\nc -- a;", ABC, ""),
        ("0-1 1-2 2-0", TRIANGLE, ""),
        ("0-1\n1-2", PATH, ""),
        ("0 - 1, 1 - 2", PATH, ""),
        ("a-1 b-1\na-1 b-2", "a-1-b-1 a-1-b-2", "words with a dash"),
        ("Graph({0: [1, 2], 1: [2]})", TRIANGLE, ""),
        ("{0: {1: {}}, 1: {0: {}, 2: {}}, 2: {1: {}}}", PATH, ""),
        ("{\"0\": [1],\n \"1\": [0], \"\\u00e9\": []}", "0-1 é", ""),
        ("[[1], [0, 2], [1], []]", "0-1 1-2 3", ""),
        (
            "[[1,5],[0,2],[1,3],[2,4],[3,5],[0,4]]",
            "0-1 0-5 1-2 2-3 3-4 4-5",
            "--from edges",
        ),
    ]);
}

#[test]
fn json_and_graphml() {
    let nodes = r#""nodes": [{"id": "a"}, {"id": "b"}, {"id": "c"}]"#;
    let graphml = |kind: &str, data: &str| {
        format!(
            "<?xml version='1.0'?>\n<graphml><graph edgedefault='{kind}'>\n<edge source='a' \
             target='&lt;'>{data}</edge><node id='a'/><!-- <node id='x'/> -->\n<node id='&lt;'/>\
             <node id='c'/></graph></graphml>"
        )
    };
    assert_read(&[
        (
            &format!(
                r#"{{"directed": false, {nodes}, "links": [{{"source": "a", "target": "b"}}]}}"#
            ),
            "a-b c",
            "",
        ),
        (
            &format!(r#"{{{nodes}, "edges": [{{"w": 1, "target": "a", "source": "b"}}]}}"#),
            "a-b c",
            "left \"w\" out",
        ),
        (
            r#"{"n": 4, "edges": [[0, 1], [1, 2]]}"#,
            PATH,
            "left \"n\" out",
        ),
        (
            "{\"from\": 0, \"to\": 1}\n{\"from\": 1, \"to\": 2}",
            PATH,
            "",
        ),
        (&graphml("undirected", ""), "<-a c", ""),
        (&graphml("directed", ""), "<-a c", "directions"),
        (
            &graphml("undirected", "<data key='d0'>2</data>"),
            "<-a c",
            "attributes",
        ),
    ]);
}

#[test]
fn graph6_with_labels() {
    assert_read(&[
        ("id,g6\n1,Bw\n2,Dhc", TWO, ""),
        ("sep=;\nRun 4\nid;g6\n1;Bw\n2;Dhc", TWO, ""),
        ("g,k\nBw,3", TRIANGLE, "for the header"),
        ("graph\nBw\nDhc", TWO, ""),
        ("id graph6\n1 Bw\n2 Dhc", TWO, ""),
        ("\"id\" \"g6\"\n\"1\" 7 \"Bw\"\n\"2\" 8 \"Dhc\"", TWO, ""),
        ("id\tgraph6\n1\t7\tBw\n2\t8\tDhc", TWO, ""),
        ("nr;code\n1;Bw\n2;Dhc", TWO, "for the header"),
        ("Bw triangle\nDhc pentagon", TWO, "--from edges"),
        ("the triangle: Bw\npentagon: Dhc", TWO, "--from edges"),
        (
            "A_ an edge, alone\nB_ and more",
            "0-1 | 0-1 2",
            "--from edges",
        ),
        ("# two\nBw\n% graphs\nDhc", TWO, ""),
        ("Bw\nDhc pentagon", TWO, "left out what follows"),
        ("#,graph6\n# two\n#1,Bw\n#2,Dhc", TWO, ""),
        ("Cy Ann\nCy Bob", "Ann-Cy Bob-Cy", "--from graph6"),
        (
            "source,target\nAnn,Cy\nBob,Bo",
            "Ann-Cy Bo-Bob",
            "--from graph6",
        ),
        ("g6 e5\ne5 g4", "e5-g4 e5-g6", ""),
    ]);
}

#[test]
fn edge_lists() {
    assert_read(&[
        (
            "% triangle\n1 2\n2 3 % last but one\n// end\n3 1",
            TRIANGLE_FROM_1,
            "",
        ),
        ("#source,target\na,b\nb,c\nc,a", ABC, "for a comment"),
        ("a,b # first\nb,c\nc,a", ABC, "for a comment"),
        ("0 1\n1 2\n#0 2", PATH, "for a comment"),
        ("#a,#b\n#b,c", "#a-#b #b-c", "for a name"),
        ("\"a\", \"b\"\n\"b\", \"c\"\n\"c\", \"a\"", ABC, ""),
        ("\"a b\" c\nc d", "a b-c c-d", ""),
        (
            "\"\",\"V1\",\"V2\"\n\"1\",\"a\",\"b\"\n\"2\",\"b\",\"c\"\n\"3\",\"c\",\"a\"",
            ABC,
            "",
        ),
        (
            "\"x\" \"y\"\n\"1\" \"a\" \"b\"\n\"2\" \"b\" \"c\"\n\"3\" \"c\" \"a\"",
            ABC,
            "row names",
        ),
        (",0,1\n0,0,1\n1,1,2", PATH, ""),
        ("   0  1\n0  a  b\n1  b  c", "a-b b-c", "row names"),
        ("     [,1] [,2]\n[1,]    0    1\n[2,]    1    2", PATH, ""),
        (
            "Unnamed: 0,x,y\n0,0,1\n1,1,2",
            PATH,
            "left \"Unnamed: 0\" out",
        ),
        ("id,source,target\n7,0,1\n8,1,2", PATH, "left \"id\" out"),
        ("weight,to,from\n7,0,1\n8,1,2", PATH, "left \"weight\" out"),
        ("u,v,count\n0,1,1\n0,2,0\n1,2,1", PATH, ""),
        ("0 1 2\n1 2 3", PATH, "--from adjlist"),
        ("0 1 {'weight': 2}\n1 2 {}", PATH, "weights"),
        ("0,1.0\n1,2.0", PATH, ""),
        ("Petersen graph\n0 1\n1 2", PATH, "for the header"),
        ("0,1\na,b\nb,c", "a-b b-c", "for the header"),
        ("Lehrer,Klasse\na,b", "Klasse-Lehrer a-b", "--header"),
        ("a,b\nc,NA\nb,c", "NA-c a-b b-c", "\"NA\" for a vertex"),
        ("row,col\n1,2\n2,3", "1-2 2-3", "for one vertex"),
        ("0 1\n1 2\n\n3 4\n4 5", "0-1 1-2 3-4 4-5", "blank line"),
        (&format!("5 6\n{K23_EDGES}"), K23, "--no-header"),
        (
            &format!("6 6\n{K23_EDGES}"),
            &format!("{K23} 6"),
            "--no-header",
        ),
        (&format!("5\n{K23_EDGES}"), K23, "number of vertices"),
        (
            &format!("5 7\n{K23_EDGES}"),
            &format!("{K23} 5-7"),
            "--header",
        ),
        ("Graph 1, order 4.\n4 2\n1 2  1 3", "1-2 1-3 0", ""),
        ("v1 v2", "v1-v2", "--header"),
        ("source,target", "", "for the header"),
        ("1 2\n2 3", "1-2 2-3", ""),
        ("n 3\nm 2\n0 1", "0-1 2-m 3-n", "\"n\" for a vertex"),
        ("(a),b\nb,[c]", "(a)-b [c]-b", ""),
        ("n u\nu x", "n-u u-x", ""),
        ("from to\nx a b\ny b c", "a-b b-c", "left \"column_1\" out"),
        ("id,g6", "g6-id", "--header"),
        (
            "source,target\n1,2,5\n1,3,7",
            "1-2 1-3",
            "left \"column_3\" out",
        ),
        ("V2,V1,\nb,a,1\nc,b,2", "a-b b-c", "left \"column_3\" out"),
        ("source,target\n1,2,5\n2,3,7", "2-5 3-7", "row names"),
        ("a,b\n#3,b", "#3-b a-b", "for a name"),
        ("a,b\n#a,c", "a-b", "for a comment"),
        ("00 01\n01 11", "00-01 01-11", ""),
        ("000 001\n001 011", "000-001 001-011", ""),
        ("4 3\n1 2\n2 3\n3 1", "1-2 1-3 2-3 3-4", "--header"),
        ("\nGraph 1, order 3.\n3 3\n0 1  0 2  1 2\n", TRIANGLE, ""),
    ]);
}

#[test]
fn the_user_settles_a_doubt() {
    let counted = format!("5 6\n{K23_EDGES}");
    let with_edge = format!("{K23} 5-6");
    for (text, form, header, graphs) in [
        (&*counted, None, Header::Absent, &*with_edge),
        (&counted, Some(Form::Edges), Header::Detect, &with_edge),
        (&counted, Some(Form::Edges), Header::Present, K23),
        ("Graph 1\n0 1", None, Header::Present, "0-1"),
        ("0 1 2\n1 2", Some(Form::Adjlist), Header::Detect, TRIANGLE),
        ("0 1 2\n1 2", Some(Form::Edges), Header::Detect, PATH),
        (
            "0 1\n1 0\n1 2\n2 1",
            Some(Form::Adjlist),
            Header::Detect,
            PATH,
        ),
        ("e 1 2\ne 2 3", Some(Form::Edges), Header::Detect, "1-e 2-e"),
        ("1 2\n2 3", Some(Form::Dimacs), Header::Detect, "1-2 2-3"),
        (
            "Bw x\nDhc y",
            Some(Form::Edges),
            Header::Detect,
            "Bw-x Dhc-y",
        ),
        (
            "Bw x\nBw y",
            Some(Form::Graph6),
            Header::Detect,
            "0-1 0-2 1-2 | 0-1 0-2 1-2",
        ),
        ("[(0, 1), (1, 2)]", Some(Form::Edges), Header::Detect, PATH),
        (
            "[[1], [0, 2], [1]]",
            Some(Form::Adjlist),
            Header::Detect,
            PATH,
        ),
        (
            "1 1 0\n0 1 0",
            Some(Form::Biadjacency),
            Header::Detect,
            "c1-r1 c2-r1 c2-r2 c3",
        ),
        (
            ",x,y\na,0,1\nb,1,0",
            Some(Form::Biadjacency),
            Header::Detect,
            "a-y b-x",
        ),
        (
            ",0,1\n0,0,1\n1,1,1",
            Some(Form::Biadjacency),
            Header::Detect,
            "c1-r2 c2-r1 c2-r2",
        ),
    ] {
        let found = read(text.as_bytes(), form, header).0;
        assert_eq!(found.as_deref(), Ok(graphs), "{text:?}");
    }
}

#[test]
fn a_refusal_names_the_form() {
    let graphml = |body: &str| format!("<graphml><graph><node id='a'/>{body}</graph></graphml>");
    let deep = "[".repeat(100) + "0";
    let mut faults = Vec::new();
    let mut check = |text: &[u8], cause: &str| match read(text, None, Header::Detect).0 {
        Err(error) if error.starts_with("line ") && error.contains(cause) => {}
        found => faults.push(format!(
            "{:?} gives {found:?}",
            String::from_utf8_lossy(text)
        )),
    };
    for (text, cause) in [
        ("graph [\n  node [\n    id 0\n  ]\n]", "GML"),
        ("Creator \"igraph\"\nVersion 1\ngraph\n[\n", "GML"),
        ("// mine\nstrict graph \"\" {\n0 -- 1;\n}", "DOT"),
        ("graph{a--b}", "DOT"),
        ("*Vertices 2\n1 a\n2 b\n*Edges\n1 2", "Pajek"),
        (
            "%%MatrixMarket matrix coordinate\n2 3 1\n1 2",
            "Matrix Market",
        ),
        ("2 3 2\n1 2\n2 3", "Matrix Market"),
        ("% bip unweighted\n1 2\n2 3", "KONECT"),
        ("<?xml version='1.0'?>\n<gexf>", "GEXF"),
        ("<svg width='1'>\n</svg>", "XML"),
        ("1 a\n2 b\n#\n1 2", "TGF"),
        ("c mine\np cnf 2 1\n1 2 0", "CNF"),
        ("NAME : x\nEDGE_DATA_SECTION\n1 2", "TSPLIB"),
        ("n=2 $=0 g\n0:1;", "dreadnaut"),
        ("nodes: [a, b]\nedges: [ab]", "YAML"),
        ("{\"source\": [0, 1], \"target\": [1, 2]}", "JSON"),
        ("{\"left\": [0, 1], \"right\": [2, 3]}", "JSON"),
        (
            "{\"directed\": false, \"nodes\": [], \"adjacency\": []}",
            "JSON",
        ),
        (
            "{\"nodes\": [{\"id\": \"a\"}], \"links\": [{\"source\": 0, \"target\": 1}]}",
            "not among the vertices",
        ),
        ("u,v,multiplicity\na,x,2\nb,x,1", "multigraph"),
        ("{0: {1: {0: {}, 1: {}}}}", "multigraph"),
        ("1: 2 2\n2: 1 1", "multigraph"),
        ("0 2\n2 0", "multigraph"),
        ("0 1 1\n0 0 1\n0 0 0", "not symmetric"),
        ("1 1 0\n0 1 1", "--from biadjacency"),
        (",x,y\na,1,1\nb,0,1", "--from biadjacency"),
        ("p edge 3 3\ne 1 2\ne 2 3", "states 3 edges, but 2 follow"),
        ("p edge 2 1\ne 1 3", "not among the 2 vertices"),
        ("p edge 3 3\ne 1 2\ne 2 1\ne 2 3", "twice"),
        ("p edge 99999999999 0", "limit of 512"),
        ("0 1 2\n1 2", "--from adjlist or --from edges"),
        ("a b c\nb c", "--from adjlist"),
        ("Graph 1\n0 1\n1 2", "--header or --no-header"),
        ("nr,x,y,z\n1,2,3,4", "head the two"),
        ("0\t1\n1\t2 3\n2\t3", "a list of names"),
        ("a,b;b,c", "a list of names"),
        ("1: 2\n1: 3", "second adjacency list"),
        ("1: 2 3\n2: 1 3", "not every vertex"),
        ("1: 2 3; 2: 3", "a list of names"),
        ("A: B(3)\nB: A(3)", "a list of names"),
        ("0 [1]\n1 [0]", "a list of names"),
        ("<1,2>\n<2,3>", "brackets"),
        ("vertex,neighbors\na,x y", "table of adjacency lists"),
        ("| u | v |\n|---|---|", "Markdown"),
        ("['Bw', 'Dhc']", "graph6 strings in brackets"),
        ("Bw Dhc", "several graph6 strings"),
        ("Bw triangle\nDh pentagon", "line 2: truncated graph6"),
        ("[(0, 1), (1, 2)", "never closed"),
        ("[(0, 1), ..., (1, 2)]", "shortened"),
        ("[(0, [1, 2]), (1, [2])]", "expected an edge"),
        ("[[(0, 1), (1, 2)], [(0, 1), (0, 2)]]", "expected an edge"),
        ("{{1, 2, 4}, {2, 3, 5}}", "expected an edge"),
        ("Graph[LineGraph[{1 <-> 2}]]", "cannot evaluate"),
        ("CompleteGraph[{2, 3}]", "brackets"),
        ("0 -> 1 2\n1 -> 2", "--from adjlist"),
        ("3\n2\n2\n1", "--from adjlist"),
        (&deep, "deeper than the limit"),
        (&graphml("<node id='b'><graph/></node>"), "nested"),
        (&graphml("<hyperedge/>"), "hyperedge"),
        (
            &graphml("<edge source='a' target='b'/>"),
            "no node has the id",
        ),
        ("<graphml><graph><node id='a'/>", "cut short"),
    ] {
        check(text.as_bytes(), cause);
    }
    for (bytes, cause) in [
        (&b">>multi_code<<\x03\x02\x03\0\x03\0"[..], "multicode"),
        (b"\x03\x02\x03\0\x03\0", "multicode"),
        (b"\x03\0\x03\0", "multicode"),
        (b">>planar_code<<\x02\x02\0\x01\0", "planar code"),
        (b"\x1f\x8b\x08\0", "zcat"),
        (b"PK\x03\x04\x14\0", "Excel"),
    ] {
        check(bytes, cause);
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn multigraphs_are_read_on_request_and_within_the_limit() {
    let read = |text: &str, form| {
        let mut reader = GraphReader::with(text.as_bytes(), form, Header::Detect).with_repeats();
        let graph = reader.next().unwrap().map(|record| describe(&record));
        let notes = String::from_iter(reader.take_notes().iter().map(ToString::to_string));
        graph.unwrap_or_else(|error| error.to_string()) + &notes
    };
    for (text, form, start) in [
        ("a b\nb a\n", None, "a-b a-b"),
        ("e 1 2\ne 2 1\n", Some(Form::Dimacs), "1-2 1-2"),
        (
            "p edge 2 1\ne 1 2\ne 2 1\n",
            None,
            "1-2line 1: each edge is listed from both",
        ),
        (
            "2 0\n1 1\n1 0",
            Some(Form::Biadjacency),
            "c1-r1 c1-r1 c1-r2 c1-r3 c2-r2line 1: took",
        ),
        ("0 1.5\n1.5 0", None, "line 1: the matrix has the entry"),
        (
            "0 1e18\n1e18 0",
            None,
            "line 1: vertex \"0\" has more edges than the limit",
        ),
        (
            "u,v,count\na,b,99999999999",
            None,
            "line 2: vertex \"a\" has more edges",
        ),
        (
            &format!(":A_{}", "?".repeat(200)),
            None,
            "line 1: vertex 0 has more edges",
        ),
    ] {
        assert!(read(text, form).starts_with(start), "{}", read(text, form));
    }
}
