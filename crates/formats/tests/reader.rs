//! The graph reader on good, odd and bad input.

mod common;

use gapless_formats::{GraphReader, ReadError, Record};
use gapless_graph::{Graph, graph6};
use proptest::prelude::*;
use std::io::Read;

fn read(bytes: impl AsRef<[u8]>) -> Result<Vec<Record>, ReadError> {
    GraphReader::new(bytes.as_ref()).collect()
}

fn strings(bytes: impl AsRef<[u8]>) -> Vec<String> {
    let records = read(bytes).unwrap();
    records.iter().map(|r| graph6::encode(&r.graph)).collect()
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

/// Delivers one byte a call, like the slowest pipe.
struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        self.0.read(&mut buffer[..1])
    }
}

#[test]
fn every_form_gives_the_same_graphs() {
    for text in [
        "Bg\nA_\n",
        ">>graph6<<Bg\r\n\r\n>>graph6<<A_",
        ">>sparse6<<\n:Bd\r:An\r",
        "graph6\nBg\nA_\n",
        "order,parts,graph6\n3,1+2,Bg\n,,\norder,parts,graph6\n2,1+1,\"A_\"",
        "Results\n\nOrder;GRAPH6\n3; Bg \n;\n2;A_\n",
        "Run 4, second try\ngraph6\tnote\nBg\t\"two\nlines\"\nA_\n",
    ] {
        let marked = format!("\u{feff}{text}");
        let wide = [u16::to_le_bytes, u16::to_be_bytes].map(|order| utf16(&marked, order));
        for bytes in [text.as_bytes(), marked.as_bytes(), &wide[0], &wide[1]] {
            assert_eq!(strings(bytes), ["Bg", "A_"], "{text:?}");
        }
        let bare = utf16(text, u16::to_le_bytes);
        let error = read(&bare).unwrap_err().to_string();
        assert!(error.contains("--charset utf-16le"), "{error}");
        let reader = GraphReader::with(&bare[..], common::options("--charset utf-16le"));
        assert_eq!(reader.flatten().count(), 2);
    }
    for text in ["", "\n\n", ">>graph6<<", "order,parts,graph6\n"] {
        assert!(strings(text).is_empty(), "{text:?}");
    }
}

#[test]
fn edge_lists_keep_their_names() {
    for (text, graph, names) in [
        ("Ann Bob\nBob Cy\n", "Bg", &["Ann", "Bob", "Cy"][..]),
        (
            "# a path\n2 1 {}\n0 1 {'a': 1, 'b': 2}",
            "Bg",
            &["0", "1", "2"],
        ),
        ("10 2 0.5\n1 2 1.5\n", "Bg", &["1", "2", "10"]),
        ("0 2\n", "BO", &["0", "1", "2"]),
        (
            "Edges\nSource;Target;Kind\nA, B;'=c;x",
            "A_",
            &["A, B", "=c"],
        ),
        ("u,v\nv,w\n", "Bg", &["u", "v", "w"]),
        (
            "node1,node2\nnode2,node3\n",
            "Bg",
            &["node1", "node2", "node3"],
        ),
        ("node1,node2\n\"a \"\"b\"\"\",𝔸\n", "A_", &["a \"b\"", "𝔸"]),
    ] {
        assert_eq!(strings(text), [graph], "{text:?}");
        let bytes = utf16(&format!("\u{feff}{text}"), u16::to_le_bytes);
        let record = GraphReader::new(Trickle(&bytes)).next().unwrap().unwrap();
        assert_eq!(record.names.unwrap(), names);
    }
}

#[test]
fn other_columns_come_with_the_graph() {
    let records = read("graph6,Verdict,colors\n\nBg,colorable,1 2\nA_,,x\n").unwrap();
    assert_eq!(records[0].line, 3);
    assert_eq!(records[0].field("verdict"), Some("colorable"));
    assert_eq!(records[0].field("decider"), None);
    assert_eq!(records[0].colors().unwrap(), [1, 2]);
    let error = records[1].colors().unwrap_err();
    assert_eq!(error.to_string(), "line 4: \"x\" is not a color");
}

#[test]
fn errors_name_the_line_and_the_cause() {
    let too_many: String = (0..600).map(|leaf| format!("hub {leaf}\n")).collect();
    for (bytes, message) in [
        (&b"G?Bvv\n"[..], "line 1: truncated graph6"),
        (b"A_\r\n\r\nG?Bvvoo", "line 3: overlong graph6"),
        (b"G?B vo\nG?Bvvo\n", "line 1: ' ' at position 4"),
        (b"&B?o\n", "line 1: digraph6"),
        (b">>digraph6<<&B?o\n", "line 1: digraph6"),
        (b"A_\n:AJ\n", "line 2: vertex 0 has a loop"),
        (b":@^\n", "line 1: vertex 0 has a loop"),
        (b":Ab\n", "line 1: the edge 0-1 is repeated"),
        (b":An~~\n", "line 1: overlong sparse6"),
        (b":An\n;f\n", "line 2: incremental sparse6"),
        (b"~~~~~~~~\n", "more than the limit of 512"),
        (
            b"graph6,order\nA_,2\n,3\n",
            "line 3: the string holds no graph",
        ),
        (b"graph6\n\"A_\nA_\n", "line 2: a quotation mark is never"),
        (b"a b\nb b\n", "line 2: vertex \"b\" has a loop"),
        (b"a b\nb a\n", "line 2: the edge between \"b\" and \"a\""),
        (b"a b\nc\n", "line 2: \"c\" does not have two names"),
        (b"0 1 2 3\n", "has more than two names"),
        (b"a b\nJos\xe9 b\n", "line 2: not UTF-8"),
        (b"\0\0\0\0", "line 1: not UTF-8"),
        (b"\xff\xfeA\0_\0\n\0A", "line 2: '\u{fffd}'"),
        (
            too_many.as_bytes(),
            "line 512: more vertices than the limit",
        ),
    ] {
        let error = read(bytes).unwrap_err().to_string();
        assert!(error.contains(message), "{error}, expected {message}");
    }
}

#[test]
fn a_graph_is_delivered_before_more_is_read() {
    for text in ["A_\n", "A_\r", "2 1  0 1 1\n", "graph6,order\r\nA_,2\r\n"] {
        let (source, mut sink) = std::io::pipe().unwrap();
        std::io::Write::write_all(&mut sink, text.as_bytes()).unwrap();
        let mut reader = GraphReader::new(source);
        assert_eq!(reader.next().unwrap().unwrap().graph.order(), 2);
        assert!(!reader.is_ready());
    }
}

fn graphs() -> impl Strategy<Value = Graph> {
    (2..70_usize).prop_flat_map(|order| {
        prop::collection::btree_set((0..order, 0..order), 0..60)
            .prop_map(move |pairs| Graph::new(order, pairs.into_iter().filter(|(u, v)| u < v)))
            .prop_map(Result::unwrap)
    })
}

/// The plainest sparse6: jump to the larger end of each edge, then name the smaller one.
fn sparse6(graph: &Graph) -> String {
    let width = graph.order().next_power_of_two().ilog2() as usize;
    let jump_and_name = |&(u, v)| format!("0{v:0width$b}0{u:0width$b}");
    let mut bits = String::new();
    let mut current = 0;
    for edge in graph.edges() {
        bits += &jump_and_name(edge)[if edge.1 == current { width + 1 } else { 0 }..];
        current = edge.1;
    }
    if !bits.len().is_multiple_of(6) && current + 2 == graph.order() {
        bits.push('0');
    }
    bits += &"11111"[..bits.len().next_multiple_of(6) - bits.len()];
    let order = &graph6::encode(graph)[..if graph.order() < 63 { 1 } else { 4 }];
    let six = |start| char::from(63 + u8::from_str_radix(&bits[start..start + 6], 2).unwrap());
    let body: String = (0..bits.len()).step_by(6).map(six).collect();
    format!(":{order}{body}")
}

proptest! {
    #![proptest_config(common::seeded())]

    #[test]
    fn any_bytes_are_read_alike_in_any_pieces(bytes: Vec<u8>, text in "[:~?@AB_n,;\t\"# 01\r\n]{0,30}") {
        let with_header = format!("graph6,colors\n{text}");
        for bytes in [&bytes, text.as_bytes(), with_header.as_bytes()] {
            let trickled: Result<Vec<_>, _> = GraphReader::new(Trickle(bytes)).collect();
            prop_assert_eq!(format!("{trickled:?}"), format!("{:?}", read(bytes)));
        }
    }

    #[test]
    fn graphs_survive_each_format(graph in graphs()) {
        let string = graph6::encode(&graph);
        for text in [sparse6(&graph), format!("n;graph6\n1;{string}"), string] {
            prop_assert_eq!(&read(text).unwrap()[0].graph, &graph);
        }
    }

    #[test]
    fn named_edges_survive(graph in graphs(), stem in "[a-zé=@<&,;\"']{1,5}", delimiter in "[,;\t]") {
        let name = |vertex: usize| format!("={stem}{vertex}");
        let cell = |vertex| format!("'{}", name(vertex)).replace('"', "\"\"");
        let row = |&(u, v)| format!("\"{}\"{delimiter}\"{}\"\n", cell(u), cell(v));
        let mut found = Vec::new();
        let text: String = graph.edges().iter().map(row).collect();
        for record in GraphReader::with(text.as_bytes(), common::options("--exact-names --no-header")) {
            let record = record?;
            let names = record.names.unwrap();
            found.extend(record.graph.edges().iter().map(|&(u, v)| [names[u].clone(), names[v].clone()]));
        }
        prop_assert_eq!(found.len(), graph.edges().len());
        for &(u, v) in graph.edges() {
            prop_assert!(found.contains(&[name(u), name(v)]) || found.contains(&[name(v), name(u)]));
        }
    }
}
