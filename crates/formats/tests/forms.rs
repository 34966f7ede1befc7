//! Each form of a graph is read as its writer meant it, or is refused.

mod common;

use common::{check, options};
use gapless_formats::{GraphReader, ReadError, Record};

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

/// The graphs, parted by `|`.
fn read(text: &[u8], flags: &str) -> Result<String, ReadError> {
    let records: Vec<_> = GraphReader::with(text, options(flags)).collect::<Result<_, _>>()?;
    Ok(Vec::from_iter(records.iter().map(describe)).join(" | "))
}

const TRIANGLE: &str = "0-1 0-2 1-2";
const TRIANGLE_FROM_1: &str = "1-2 1-3 2-3";
const ABC: &str = "a-b a-c b-c";
const PATH: &str = "0-1 1-2";
const K23: &str = "1-3 1-4 1-5 2-3 2-4 2-5";
const K23_EDGES: &str = "1 3\n1 4\n1 5\n2 3\n2 4\n2 5\n";
const TWO: &str = "0-1 0-2 1-2 | 0-1 0-4 1-2 2-3 3-4";

#[test]
#[rustfmt::skip]
fn adjacency_lists() {
    check(read, "", &[
        ("1: 2 5\n2: 1 3\n3: 2 4\n4: 3 5\n5: 1 4", "1-2 1-5 2-3 3-4 4-5"),
        ("1: 2\n2: 1\n3:\n\n1: 2 3\n2: 1\n3: 1\n", "1-2 3 | 1-2 1-3"),
        ("1:\n\n1: 2\n2: 1\n", "1 | 1-2"),
        ("1: 2 3\n\n2: 1 3\n\n3: 1 2\n", TRIANGLE_FROM_1),
        ("3\n1: 2 3\n2: 3\n3:", TRIANGLE_FROM_1),
        ("a: b, c\nb: c", ABC),
        ("'a': ['b', 'c'],\n'b': ['c']", ABC),
        ("Ann Lee: Bob Ray\nCy: Ann Lee, Di", "Ann Lee-Bob Ray Ann Lee-Cy Cy-Di"),
        ("0:1,2\n1:2", TRIANGLE),
        ("#write.py 2\n# GMT Fri\n# \n0 1 2\n1 2\n2\n", TRIANGLE),
        ("#write.py\n# GMT Fri\n# \n0\n1\n", "0 1"),
        ("0 1\n1 2\n2\n7", "0-1 1-2 7"),
        ("a b c\nb a c\nc a b", ABC),
        ("3\n1 2 3\n2 3\n3", TRIANGLE_FROM_1),
        ("0 1 2\n1 2 3\n2 3\n3 0", "0-1 0-2 0-3 1-2 1-3 2-3"),
        ("0 2\n1 {}\n2 {}\n1 1\n2 {}\n2 0", TRIANGLE),
        ("0 1 2\n1\n2\n\n0 1\n1", "0-1 0-2 | 0-1"),
        ("1: 2 3\n2: 1 3\n3: 1", "?--from adjlist = 1-2 1-3 2-3"),
        ("1: 2\n1: 3", "?--from adjlist = 1-2 1-3"),
        ("0 1 2\n1 2", "?--from adjlist = 0-1 0-2 1-2"),
        ("0 1 2\n1 3 4\n2 5 6", "?--from edges = 0-1 1-3 2-5 4; --from adjlist = 0-1 0-2 1-3 1-4 2-5 2-6"),
        ("1: 2 2\n2: 1 1", "!--multigraph"),
        ("nodes: [a, b]\nedges: [ab]", "!YAML"),
        ("A: B(3)\nB: A(3)", "!several names"),
        ("1: 2 3; 2: 3", "!"),
        ("0 -> 1 2\n1 -> 2", "!"),
        ("0 [1]\n1 [0]", "!several names"),
    ]);
    check(read, "--from adjlist", &[
        ("0 1\n1 0\n1 2\n2 1", PATH),
        ("[[1], [0, 2], [1]]", PATH),
        ("{'edges': ['a']}", "a-edges"),
    ]);
}

#[test]
#[rustfmt::skip]
fn metis() {
    let isolated = "7 6\n2 6\n1 3\n2 4\n3 5\n4 6\n1 5\n\n";
    let (cycle, triangles) = ("1-2 1-6 2-3 3-4 4-5 5-6 7", "1-3 1-5 2-4 2-6 3-5 4-6");
    check(read, "", &[
        ("4 4\n2 3 4\n1 3\n1 2\n1", "1-2 1-3 1-4 2-3"),
        ("% two apart\n4 2\n\n3 4\n% the others\n2\n2", "2-3 2-4 1"),
        ("3 2\n2\n%the middle\n1 3\n2", "1-2 2-3"),
        ("3 2 1\n2 7\n1 7 3 9\n2 9", "1-2 2-3"),
        ("3 2 011 2\n5 5 2 7\n5 5 1 7 3 9\n5 5 2 9", "1-2 2-3"),
        ("3 2 100\n4 2\n4 1 3\n4 2", "1-2 2-3"),
        ("1 2 3\n0\n0\n0", "0-1 0-2 0-3"),
        (isolated, &format!("?--no-header = {triangles} 6-7; --from edges --header = {triangles} 7; --from neighbors = {cycle}")),
    ]);
    check(read, "--from neighbors", &[
        (isolated, cycle),
        ("4 2\n2\n1 3\n2", "1-2 2-3 4"),
        ("3 3\n2\n1 3\n2", "!"),
        ("3 2 7\n2\n1 3\n2", "!"),
        ("2 3\n1\n2", "!"),
    ]);
}

#[test]
#[rustfmt::skip]
fn matrices() {
    check(read, "", &[
        ("0 1 1\n1 0 1\n1 1 0", TRIANGLE),
        ("0 1 0\n1 0 1\n0 1 0\n\n0 1\n1 0\n", "0-1 1-2 | 0-1"),
        ("0\n\n0 1\n1 0\n", "0 | 0-1"),
        ("0 1 0\n\n1 0 1\n0 1 0", PATH),
        ("3\n010\n101\n010", PATH),
        ("3 3\n0 1 0\n1 0 1\n0 1 0", PATH),
        ("0.000000000000000000e+00 1.000000000000000000e+00\n1.000000000000000000e+00 0.000000000000000000e+00", "0-1"),
        (",a,b,c\na,0,1,1\nb,1,0,1\nc,1,1,0", ABC),
        ("Friends\nname,a,b,c\na,0,1,1\nb,1,0,1\nc,1,1,0", ABC),
        (",c,a,b\na,0,0,1\nb,1,1,0\nc,0,0,1", "a-b b-c"),
        (";a;b;c\na;;1\nb;1;;1\nc;;1", "a-b b-c"),
        ("0,1,2\n0,1,0\n1,0,1\n0,1,0", PATH),
        ("7,3,5\n0,1,0\n1,0,1\n0,1,0", "3-5 3-7"),
        ("\"V1\" \"V2\"\n\"1\" FALSE TRUE\n\"2\" TRUE FALSE", "1-2"),
        ("     [,1] [,2]\n[1,]    0    1\n[2,]    1    0", "1-2"),
        ("[0 1 0]\n[1 0 1]\n[0 1 0]", PATH),
        ("[[0. 1. 0.]\n [1. 0. 1.]\n [0. 1. 0.]]", PATH),
        ("array([[0, 1],\n       [1, 0]], dtype=int8)", "0-1"),
        ("{{0, 1, 1}, {1, 0, 1}, {1, 1, 0}}", TRIANGLE),
        ("((0, 1, 1), (1, 0, 1), (1, 1, 0))", TRIANGLE),
        (",x,y\na,0,1\nb,1,0", "!--from biadjacency"),
        (",x,y\na,1,1\nb,0,1", "!--from biadjacency"),
        ("0 1 1\n0 0 1\n0 0 0", "!symmetric"),
        ("1 1 0\n0 1 1", "!--from biadjacency"),
        ("0 2\n2 0", "!--multigraph"),
    ]);
    check(read, "--from biadjacency", &[
        ("1 1 0\n0 1 0", "c1-r1 c2-r1 c2-r2 c3"),
        ("1 1\n1 0\n\n1 0\n1 0", "c1-r1 c1-r2 c2-r1 | c1-r1 c1-r2 c2"),
        (",x,y\na,0,1\nb,1,0", "a-y b-x"),
        (",0,1\n0,0,1\n1,1,1", "c1-r2 c2-r1 c2-r2"),
        ("0,1,2\n1,1,0", "c1-r1 c2-r1 c3"),
        ("0,1\n1,1", "?--no-header = c1-r2 c2-r1 c2-r2; --header = c1-r1 c2-r1"),
        ("1 1\n1 0", "c1-r1 c1-r2 c2-r1"),
        (",x,Total\na,1,1\nb,1,1", "!totals"),
    ]);
}

#[test]
#[rustfmt::skip]
fn dimacs_and_nauty() {
    check(read, "", &[
        ("c a \"path\np edge 4 2\ne 1 2\nc\nn 1 7\ne 2 3", "1-2 2-3 4"),
        ("p col 2 2\ne 1 2\ne 2 1", "1-2"),
        ("p edge 3 1\ne 2 3\np edge 2 1\ne 1 2 7", "2-3 1 | 1-2"),
        ("c e\ne f\np c", "c-e c-p e-f"),
        ("p edge 3 3\ne 1 2\ne 2 3", "!does not count the 2 edges"),
        ("p edge 2 1\ne 1 3", "!line 2"),
        ("p edge 2 1\ne 0 1", "!line 2"),
        ("p edge 3 3\ne 1 2\ne 2 1\ne 2 3", "!--multigraph"),
        ("p edge 99999999999 0", "!limit of 512"),
        ("p sp 2 1\na 1 2 7", "!other than a graph"),
        ("p max 2 1\nn 1 s\na 1 2 7", "!other than a graph"),
        ("p hs 3 1\n1 2", "!other than a graph"),
        ("c mine\np cnf 2 1\n1 2 0", "!CNF"),
        ("e 1 2\ne 2 3\ne 3 1", "!--from dimacs"),
        ("\nGraph 1, order 3.\n  0 : 1\n     2;\n  1 : 0;\n  2 : 0;\n", "0-1 0-2"),
        ("Graph 1, order 4.\n4 2\n1 2  1 3", "1-2 1-3 0"),
        ("\nGraph 1, order 2.\n2 0\n\n\nGraph 2, order 3.\n3 3\n0 1  0 2  1 2\n", "0 1 | 0-1 0-2 1-2"),
        ("\nGraph 1, order 1.\n0\n\nGraph 2, order 2.\n01\n10\n", "0 | 0-1"),
        ("4 3\n0 1  0 2  1 3", "0-1 0-2 1-3"),
        ("2 0\n3 2  0 1 1 1 2 1", "0 1 | 0-1 1-2"),
        ("3 2  0 1 2 1 2 1", "!--multigraph"),
        ("3 2  0 1 1 1 2 1\n3 2  0 1 1", "!line 2: expected what multig -T writes"),
        ("3 1 2  0 2 2", "!"),
    ]);
    check(read, "--from dimacs", &[("e 1 2\ne 2 3", "1-2 2-3")]);
    check(read, "--from multig", &[("3 0", "0 1 2"), ("2 1 0 2 1", "!"), ("2 1 0 1 0", "!")]);
}

#[test]
#[rustfmt::skip]
fn brackets() {
    let grid = "(0, 0)-(0, 1) (0, 0)-(1, 0)";
    check(read, "", &[
        ("(0, 1)\n(0, 2)\n(1, 2)", TRIANGLE),
        ("(0,1), (0,2),\n(1,2)", TRIANGLE),
        ("(0,1) (1,2)", PATH),
        ("[(0, 1, None), (0, 2, None), (1, 2, None)]", TRIANGLE),
        ("edges = [\n  (0, 1),  # first\n  (1, 2),\n]", PATH),
        ("EdgeDataView([(0, 1, {}), (1, 2, {'w': -2.5e-07})])", PATH),
        ("[('a', 'b'), (\"b\", 'c'), ('c', 'a')]", ABC),
        ("[(-1, 1), (1, 2.0), (2, '1')]", "\"1\"-2 -1-1 1-2"),
        ("{frozenset({0, 1}), frozenset({1, 2})}", PATH),
        ("((0, 1), (1, 2))", PATH),
        ("[('a', 'b # c')]", "a-b # c"),
        ("[(np.int64(0), np.int64(1))]", "0-1"),
        ("[ [ 1, 2 ], [ 1, 3 ], [ 2, 3 ] ]", TRIANGLE_FROM_1),
        ("[(0, 1)]\n[(0, 1), (1, 2)]", "0-1 | 0-1 1-2"),
        ("[((0, 0), (0, 1)), ((0,0), (1,0))]", grid),
        ("(0, 0) (0, 1) {}\n(0, 0) (1, 0) {}", grid),
        ("(0, 0) (0, 1) (1, 0)\n(0, 1)\n(1, 0)", grid),
        ("Out[1]= {1 <-> 2, 2 \\[UndirectedEdge] 3, 3\u{f3d4}1}", TRIANGLE_FROM_1),
        ("Graph[{1, 2, 3}, {UndirectedEdge[1, 2]}]", "1-2 3"),
        ("V = {a, b, c}\nE = {{a, b}}", "a-b c"),
        ("a -- b;\nb -- c;\nc -- a;", ABC),
        ("0-1 1-2 2-0", TRIANGLE),
        ("0-1 1-2", PATH),
        ("0-1\n1-2", PATH),
        ("0 - 1, 1 - 2", PATH),
        ("a-é é-c", "a-é c-é"),
        ("1 -2\n-2 -3", "-2--3 -2-1"),
        ("a-1 b-1\na-1 b-2", "a-1-b-1 a-1-b-2"),
        ("0-1 1-2\n2-3 3-0", "!several names"),
        ("Graph({0: [1, 2], 1: [2]})", TRIANGLE),
        ("{0: {1: {}}, 1: {0: {}, 2: {}}, 2: {1: {}}}", PATH),
        ("{\"0\": [1],\n \"1\": [0], \"\\u00e9\": []}", "0-1 é"),
        ("[[1], [0, 2], [1], []]", "0-1 1-2 3"),
        ("[[1,5],[0,2],[1,3],[2,4],[3,5],[0,4]]", "?--from edges = 0-2 0-4 1-3 1-5 2-4 3-5; --from neighbors = 0-1 0-5 1-2 2-3 3-4 4-5"),
        ("{1 -> 2, 2 -> 3}", "!--undirected"),
        ("{0: {1: {0: {}, 1: {}}}}", "!--multigraph"),
        ("{0: [1], 0: [2, 3]}", "!no new vertex"),
        ("{\"source\": [0, 1], \"target\": [1, 2]}", "!in brackets"),
        ("{\"x\": [0, 1], \"y\": [1, 2]}", "!columns of a table"),
        ("['Bw', 'Dhc']", "!"),
        ("[(0, 1), (1, 2)", "!never closed"),
        ("[(0, 'é)]", "!a quotation mark is never closed"),
        ("[(0, 1), ..., (1, 2)]", "!shortened"),
        ("[(0, [1, 2]), (1, [2])]", "!expected"),
        ("[[(0, 1), (1, 2)], [(0, 1), (0, 2)]]", "!expected"),
        ("{{1, 2, 4}, {2, 3, 5}}", "!"),
        ("[(0, 1, 2, 3), (1, 2, 3, 4)]", "!"),
        ("Graph[LineGraph[{1 <-> 2}]]", "!cannot evaluate"),
        ("CompleteGraph[{2, 3}]", "!cannot evaluate"),
        ("<1,2>\n<2,3>", "!bracket"),
        (&("[".repeat(200) + "0"), "!deeper than the limit"),
    ]);
    check(read, "--undirected", &[("{1 -> 2, 2 -> 3}", "1-2 2-3"), ("{1 -> 2, 2 -> 1}", "!--multigraph")]);
    check(read, "--from edges", &[("[(0, 1), (1, 2)]", PATH), ("0-1 1-2", PATH), ("[[0, 1, 7], [1, 2, 7]]", PATH)]);
}

#[test]
#[rustfmt::skip]
fn node_link_json() {
    let graph = |keys: &str, edges: &str| {
        format!(r#"{{{keys} "nodes": [{{"id": "a"}}, {{"id": "b"}}, {{"id": 1}}, {{"id": "1"}}], "links": [{edges}]}}"#)
    };
    let edge = r#"{"source": "a", "target": "b", "key": 0, "count": 0}"#;
    let (twice, rest) = (format!("{edge}, {edge}"), "a-b 1 \"1\"");
    check(read, "--multigraph", &[
        (&graph(r#""directed": false, "graph": {"edges": 7},"#, edge), rest),
        (&graph("", r#"{"w": NaN, "target": 1.0, "source": "1"}"#), "\"1\"-1 a b"),
        (&graph("", &twice.replacen("0", "1", 1)), &format!("a-b {rest}")),
        (&graph("", &twice), "!comes again"),
        (&graph(r#""multigraph": false,"#, &twice.replacen("0", "1", 1)), "!comes again"),
        (&graph(r#""directed": true,"#, edge), "!--undirected"),
        (&graph(r#""edges": [["a", 1]],"#, edge), "!no other"),
        (&graph("", r#"{"source": 0, "target": 1}"#), "!\"0\" is not among the vertices"),
        (&graph("", r#"{"source": "a", "target": null}"#), "!two names"),
        (&graph("", r#"{"source": "a"}"#), "!expected"),
        (r#"{"nodes": [{"id": 1}, {"id": 1}], "edges": []}"#, "!the name of two vertices"),
        (r#"{"nodes": [{"id": [0, 1]}, {"id": [0, "1"]}], "edges": [{"source": [0, 1], "target": [0, "1"]}]}"#, "(0, '1')-(0, 1)"),
        (r#"{"n": 4, "edges": [[0, 1], [1, 2]]}"#, "0-1 1-2 3"),
        ("{\"from\": 0, \"to\": 1}\n{\"from\": 1, \"to\": 2}", PATH),
        (r#"[{"source": 0, "target": 1, "count": 2}]"#, "0-1 0-1"),
        (r#"{"directed": false, "nodes": [], "adjacency": []}"#, "!in brackets"),
        ("{\"nodes\": [],\n\"edges\": [", "!JSON"),
    ]);
}

#[test]
#[rustfmt::skip]
fn graphml() {
    let with = |kind: &str, body: &str| {
        format!(
            "<?xml version='1.0'?>\n<graphml xmlns='http://graphml.graphdrawing.org/xmlns' xmlns:y='y'>\
             <graph edgedefault='{kind}'>\n{body}<node id='a'/><!-- <node id='x'/> -->\n<node id='&lt;'/>\
             <node id='c'><port name='p'/></node></graph></graphml>"
        )
    };
    let (edge, graph) = ("<edge source='a' target='&lt;'/>", |body: &str| with("undirected", body));
    let prefixed = graph(edge).replace("<g", "<g:g").replace("</g", "</g:g").replace("xmlns=", "xmlns:g=");
    check(read, "", &[
        (&graph(edge), "<-a c"),
        (&graph(edge).repeat(2), "<-a c | <-a c"),
        (&prefixed.replace("<node", "<g:node").replace("</node", "</g:node").replace("<edge", "<g:edge"), "<-a c"),
        (&graph("<y:node id='d'/><y:edge source='a' target='c'/>"), "a < c"),
        (&graph("<data key='k'>&amp;<node id='d'/></data><node xmlns='y' id='e'/>"), "a < c"),
        (&with("directed", &edge.replace("/>", " directed='false'/>")), "<-a c"),
        (&with("directed", edge), "!line 3: GraphML: the graph is directed; use --undirected"),
        (&graph(&edge.replace("/>", " directed='true'/>")), "!--undirected"),
        (&graph("<node id='b'><graph/></node>"), "!nested"),
        (&graph("<hyperedge/>"), "!hyperedge"),
        (&graph("<z:node id='b'/>"), "!no namespace"),
        (&graph("&more;"), "!entities"),
        (&graph("<node id='a'/>"), "!the name of two vertices"),
        (&graph("<edge source='a' target='b'/>"), "!line 3: \"b\" is not among the vertices"),
        ("<graphml><graph><node id='a'/>", "!cut short"),
        ("<svg width='1'>\n</svg>", "!other XML"),
    ]);
    check(read, "--undirected", &[(&with("directed", edge), "<-a c")]);
}

#[test]
#[rustfmt::skip]
fn graph6_with_labels() {
    let square = "0-1 0-2 1-2 | 0-4 1-4 2-4 3-4";
    check(read, "", &[
        ("id,g6\n1,Bw\n2,Dhc", TWO),
        ("sep=;\nRun 4\nid;g6\n1;Bw\n2;Dhc", TWO),
        ("graph\nBw\nDhc", TWO),
        ("id graph6\n1 Bw\n2 Dhc", TWO),
        ("\"id\" \"g6\"\n\"1\" 7 \"Bw\"\n\"2\" 8 \"Dhc\"", TWO),
        ("id\tgraph6\n1\t7\tBw\n2\t8\tDhc", TWO),
        ("nr;code\n1;Bw\n2;D?{", square),
        ("Bw triangle\nD?{ star", square),
        ("the triangle: Bw\nstar: D?{", square),
        ("\"Bw\"\n\"Dhc\"", TWO),
        ("Bw # triangle\n% and\nDhc", TWO),
        ("Bw,,\nDhc,,", TWO),
        ("Bw\nDhc pentagon", TWO),
        ("#,graph6\n# two\n#1,Bw\n#2,Dhc", TWO),
        ("#from D?{\nBw\nDhc", TWO),
        ("#1,D?{\n#2,D?{", "!comment or a graph"),
        ("Lichtensteiner a\nLichtensteiner b", "Lichtensteiner-a Lichtensteiner-b"),
        ("Cy Ann\nCy Bob", "Ann-Cy Bob-Cy"),
        ("source,target\nAnn,Cy\nBob,Bo", "Ann-Cy Bo-Bob"),
        ("g6 e5\ne5 g4", "e5-g4 e5-g6"),
        ("Bw triangle\nDhc pentagon", "!use --from graph6"),
        ("D?{ star\nDh pentagon", "!line 2: truncated graph6"),
        ("Dh pentagon\nD?{ star", "!line 1"),
        ("D?{ D?{", "!several graph6 strings"),
        ("1,Bw\nid,graph6\n2,Dhc", "!above the header"),
        ("graph6,id\nBw,1,2", "!more cells than headings"),
    ]);
    check(read, "--from graph6", &[("Bw triangle\nDhc pentagon", TWO), ("g,k\nBw,3", TRIANGLE), ("a b", "!line 1")]);
    check(read, "--from edges", &[("Bw x\nDhc x", "Bw-x Dhc-x")]);
}

#[test]
#[rustfmt::skip]
fn edge_lists() {
    check(read, "", &[
        ("% triangle\n1 2\n2 3 % last but one\n// end\n3 1 #last", TRIANGLE_FROM_1),
        ("#source,target\na,b\nb,c\nc,a", ABC),
        ("a,b # first\nb,c\nc,a", ABC),
        ("0 1\n1 2\n#0 2", PATH),
        ("0 1\n1\t2\n\n3 4\n4 5", "0-1 1-2 3-4 4-5"),
        ("\"a\", \"b\"\n\"b\", \"c\"\n\"c\", \"a\"", ABC),
        ("\"a b\" c\nc d", "a b-c c-d"),
        ("\"\",\"V1\",\"V2\"\n\"1\",\"a\",\"b\"\n\"2\",\"b\",\"c\"\n\"3\",\"c\",\"a\"", ABC),
        ("\"x\" \"y\"\n\"1\" \"a\" \"b\"\n\"2\" \"b\" \"c\"\n\"3\" \"c\" \"a\"", ABC),
        ("from\tto\n1\ta\tb\n2\tb\tc", "a-b b-c"),
        (",0,1\n0,0,1\n1,1,2", PATH),
        ("   0  1\n0  a  b\n1  b  c", "a-b b-c"),
        ("     [,1] [,2]\n[1,]    0    1\n[2,]    1    2", PATH),
        ("Unnamed: 0,x,y\n0,0,1\n1,1,2", PATH),
        ("id,source,target\n7,0,1\n8,1,2", PATH),
        ("weight,to,from\n7,0,1\n8,1,2", PATH),
        ("Survey,2027,draft\n,,\nSOURCE,Target\n0,1\nsource,target\n1,2", PATH),
        (",,\n,source,target\n,0,1\n,1,2", PATH),
        ("u,v,count\n0,1,1\n0,2,0\n1,2,1", TRIANGLE),
        ("0 1 7\n1 2 9", PATH),
        ("a;b;0,5\nb;c;1,5", "a-b b-c"),
        ("0 1 {'weight': 2, 'w': 3}\n1 2 {}", PATH),
        ("a b {}\nc d {}", "a-b c-d"),
        ("1,0\n1.0,2E+00", PATH),
        ("1.0,1.5\n1.5,2.0", "1.0-1.5 1.5-2.0"),
        ("0,1\na,b\nb,c", "a-b b-c"),
        ("0 1\n2 3", "0-1 2-3"),
        ("x y\n0 1\n1 2", PATH),
        ("teacher,class\n1,3\n2,3", "1-3 2-3"),
        (&format!("5\n{K23_EDGES}"), K23),
        (&format!("6 6\n{K23_EDGES}"), &format!("{K23} 6")),
        ("v1 v2", "v1-v2"),
        ("source,target", ""),
        ("(a),b\nb,[c]", "(a)-b [c]-b"),
        ("n u\nu x", "n-u u-x"),
        ("a A\nA b", "A-a A-b"),
        ("source,target\n1,2,5\n1,3,7", "1-2 1-3"),
        ("10:30,7\n11:00,7", "10:30-7 11:00-7"),
        ("00 01\n01 11", "00-01 01-11"),
    ]);
    check(read, "--exact-names", &[("#a,#b\n#b,NA", "#a-#b #b-NA"), ("1,0\n1.0,0", "0-1 0-1.0")]);
    check(read, "--from bipartite", &[("1 1\n1 2", "c1-r1 c2-r1"), ("a x\na y", "a-x a-y")]);
}

#[test]
#[rustfmt::skip]
fn a_doubt_is_refused_with_the_flags_that_settle_it() {
    check(read, "", &[
        ("0,1\n1,2\n1,3\n2,3", "?--no-header = 0-1 1-2 1-3 2-3; --header = 1-2 1-3 2-3"),
        ("0,1\n0,1\n1,2", "?--header = 0-1 1-2"),
        ("3 2\n1 3\n1 2", "?--no-header = 1-2 1-3 2-3; --header = 1-2 1-3"),
        (&format!("5 7\n{K23_EDGES}"), &format!("?--no-header = {K23} 5-7; --header = {K23}")),
        ("Lehrer,Klasse\na,b", "?--no-header = Klasse-Lehrer a-b; --header = a-b"),
        ("Graph 1\n0 1\n1 2", "?--no-header = 0-1 1-2 1-Graph; --from bipartite --header = c1-r0 c2-r1; --from edges --header = 0-1 1-2"),
        ("source,target\nsource,a", "?--no-header = a-source source-target; --header = a-source"),
        ("Edges\na,b\nb,c", "?--header = a-b b-c"),
        ("teacher,class\n1,2\n2,3\n3,1", "?--from bipartite = c1-r3 c2-r1 c3-r2; --from edges = 1-2 1-3 2-3"),
        ("user,item\n1,1\n1,2", "?--from bipartite = c1-r1 c2-r1"),
        ("0,5,8\n1,6,7", "?--from edges = 0-5 1-6 2 3 4"),
        ("u,v,multiplicity\na,x,2\nb,x,1", "!--multigraph for parallel edges, or --no-counts"),
        ("source,target\n1,2,5\n2,3,7", "!a heading for each"),
        ("nr,x,y,z\n1,2,3,4", "!head the two"),
        ("graph,source,target\n1,0,1\n2,1,2", "!several graphs"),
        ("vertex,neighbors\na,x y", "!adjacency lists"),
        ("a,b\nsource,target\nb,c", "!a pair stands above it"),
        ("a,b\n#3,b", "!comment or a row"),
        ("a,b\nc,NA\nb,c", "!line 2: \"NA\" looks like a missing name"),
        ("a,Room # 4\na,Room # 5", "!a name and a comment"),
        ("Ann,Bob\nBob,ANN", "!line 2: \"ANN\" looks like \"Ann\""),
        ("Ann,Bob\nBob,A\u{200b}nn", "!line 2"),
        ("0\t1\n1\t2 3\n2\t3", "!several names"),
        ("0 1\n1 2\n2 3\n3 edges", "!line 4"),
        ("2 3 2\n1 2\n2 3", "!"),
    ]);
}

#[test]
#[rustfmt::skip]
fn other_forms_are_refused_by_name() {
    check(read, "", &[
        ("graph [\n  node [\n    id 0\n  ]\n]", "!GML"),
        ("Creator \"igraph\"\nVersion 1\ngraph\n[\n  directed 0\n", "!GML"),
        ("// mine\nstrict graph \"\" {\n0 -- 1;\n}", "!DOT"),
        ("graph{a--b}", "!DOT"),
        ("*Vertices 2\n1 a\n2 b\n*Edges\n1 2", "!Pajek"),
        ("%%MatrixMarket matrix coordinate\n2 3 1\n1 2", "!Matrix Market"),
        ("% bip unweighted\n1 2\n2 3", "!KONECT"),
        ("<?xml version='1.0'?>\n<gexf>", "!GEXF"),
        ("1 a\n2 b\n#\n1 2", "!TGF"),
        ("NAME : x\nEDGE_DATA_SECTION\n1 2", "!TSPLIB"),
        ("n=2 $=0 g\n0:1;", "!dreadnaut"),
        ("| u | v |\n|---|---|", "!Markdown"),
        ("4 bcd,adc,abd,acb", "!plantri"),
        (">>multi_code<<\x03\x02\x03\0\x03\0", "!multicode"),
        ("\x03\x02\x03\0\x03\0", "!multicode"),
        (">>planar_code<<\x02\x02\0\x01\0", "!planar code"),
        ("PK\x03\x04\x14\0", "!Excel"),
    ]);
    assert!(read(b"\x1f\x8b\x08\0", "").unwrap_err().to_string().contains("zcat"));
}

#[test]
#[rustfmt::skip]
fn multigraphs_are_read_on_request_and_within_the_limit() {
    check(read, "--multigraph", &[
        ("a b\nb a\n", "a-b a-b"),
        ("0 3 1\n3 0 1\n1 1 0", "0-1 0-1 0-1 0-2 1-2"),
        ("3 3  0 1 1 0 2 1 1 2 1\n3 2  0 1 2 1 2 1", "0-1 0-2 1-2 | 0-1 0-1 1-2"),
        ("p edge 2 2\ne 1 2\ne 2 1\n", "1-2 1-2"),
        ("p edge 2 1\ne 1 2\ne 2 1\n", "1-2"),
        ("u,v,count\n0,1,2\n0,2,0", "0-1 0-1 2"),
        ("source,target,weight\n0,1,2", "0-1"),
        ("[(0, 1, 0), (0, 1, 1)]", "0-1 0-1"),
        ("a b 1\na c 1", "a-b a-c"),
        ("a b 2\na c 1", "?--counts = a-b a-b a-c; --no-counts = a-b a-c"),
        ("source,target,Anzahl\na,b,2", "?--counts = a-b a-b; --no-counts = a-b"),
        ("0 0 1.5\n0 0 0\n1.5 0 0", "!has a weight"),
        ("0 0 1e18\n0 0 0\n1e18 0 0", "!more edges than the limit"),
        ("u,v,count\n0,1,99999999999", "!line 2: a vertex has more edges"),
        ("2 1  0 1 99999999999", "!more edges than the limit"),
        (&format!(":A_{}", "?".repeat(200)), "!more edges than the limit"),
    ]);
    check(read, "--multigraph --from biadjacency", &[("2 0\n1 1\n1 0", "c1-r1 c1-r1 c1-r2 c1-r3 c2-r2")]);
}
