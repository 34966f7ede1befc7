use std::{fs, path::Path};

use crate::{GAPLESS, gapless, rosette, run};

const ODD_NAMES: &str = "<script>&amp;,=1+1\n=1+1,\"\\N \"\"q\"\" \u{1b}]]>\"\n";

fn assert_renders(svg: &str) {
    assert!(!svg.contains("NaN") && !svg.contains("inf"));
    run("rsvg-convert", &["--width=100"], svg).ok();
}

#[test]
fn each_row_gets_a_file_inside_the_folder() {
    let folder = tempfile::tempdir().unwrap();
    let draw = |input| {
        run(
            GAPLESS,
            &["draw", "--out", folder.path().to_str().unwrap()],
            input,
        )
    };
    draw("order,parts,graph6\n").ends(0, "wrote 0 pictures");
    draw("name,graph6\n,?\n,@\n../x,A_\n../x,Bw\n,Cg\n").ends(0, "wrote 5 pictures");
    for name in ["1", "2", "3----x", "4----x", "5"] {
        assert_renders(&fs::read_to_string(folder.path().join(format!("{name}.svg"))).unwrap());
    }
}

#[test]
fn an_obstruction_is_explained_by_name_and_marked() {
    let svg = gapless("draw", &rosette()).ok();
    assert!(svg.contains(">No interval coloring<") && svg.contains("Vertex hub has degree 15"));
    assert_eq!(svg.matches("stroke-width=\"3\"").count(), 4);
    assert!(
        gapless("draw --format dot", &rosette())
            .ok()
            .contains("2 + 9 + 2 = 13")
    );
}

#[test]
fn a_given_coloring_is_checked_and_kept() {
    let dot = gapless("draw --format dot", "graph6,colors\nBg,8 7\n").ok();
    assert!(dot.contains("[label=8,") && dot.contains("[label=7,"));
    gapless("draw", "graph6,colors\nBg,1 3\n").ends(2, "line 2: the colors at vertex 1");
    gapless("draw", "graph6,colors\nC`,1 4000000000\n").ends(2, "too many to draw");
}

#[test]
fn names_stay_text_through_color_and_in_both_formats() {
    let svg = gapless("draw", &gapless("color", ODD_NAMES).ok()).ok();
    assert_renders(&svg);
    let dot = gapless("draw --format dot", ODD_NAMES).ok();
    let by_graphviz = run("dot", &["-Tsvg"], &dot).ok().replace("&quot;", "\"");
    for picture in [svg, by_graphviz] {
        for text in [
            ">&lt;script&gt;&amp;amp;<",
            ">=1+1<",
            ">\\N \"q\" \u{fffd}]]&gt;<",
        ] {
            assert!(picture.contains(text), "{text} is not in {picture}");
        }
    }
    assert_renders(&gapless("timetable --format svg", ODD_NAMES).ok());
}

#[test]
fn standard_output_takes_one_svg() {
    gapless("draw", "").ends(2, "no graph");
    assert_eq!(gapless("draw", "A_\nBg\n").ends(2, "--out DIR"), "");
}

/// The words of a PDF, after checking that none leaves the page. Two that touch are one word.
fn laid_out_words(pdf: &Path) -> String {
    let boxes = run("pdftotext", &["-bbox", pdf.to_str().unwrap(), "-"], "").ok();
    let numbers =
        |line: &str| Vec::from_iter(line.split('"').filter_map(|n| n.parse::<f64>().ok()));
    let page = numbers(boxes.lines().find(|line| line.contains("<page")).unwrap());
    let words = Vec::from_iter(boxes.lines().filter(|line| line.contains("<word")));
    for word in &words {
        let ours = numbers(word);
        assert!(
            ours[0] > 0.0 && ours[2] < page[0] - 2.0,
            "{word} is cut off"
        );
    }
    let text = words
        .iter()
        .map(|word| word.split(['>', '<']).nth(2).unwrap());
    Vec::from_iter(text).join(" ")
}

#[test]
fn the_rendered_argument_is_whole() {
    let folder = tempfile::tempdir().unwrap();
    let pdf = folder.path().join("rosette.pdf");
    let svg = gapless("draw", &rosette()).ok();
    run(
        "rsvg-convert",
        &["-f", "pdf", "-o", pdf.to_str().unwrap()],
        &svg,
    )
    .ok();
    let words = laid_out_words(&pdf);
    assert!(
        words.contains("marked vertex") && words.contains("= 13."),
        "{words}"
    );
    assert!(!words.contains("vertexdegree"), "{words}");
}

#[test]
fn latex_compiles_the_pictures_and_names_stay_text() {
    let names = "u,v\n\\input{x},50%&#_$\n50%&#_$,é李--^~\n\\input{x},50%&#_$\n";
    let pictures = [
        gapless("draw --format tikz --multigraph --from edges", names).ok(),
        gapless("draw --format tikz", "Bw\nR???DEQacKKOS_Q_Go@S?H_?Y??k??\n").ok(),
        gapless("draw --format tikz", "Ann Bobby\nBobby Cy\nCy Ann\nCy Di\n").ok(),
    ];
    let folder = tempfile::tempdir().unwrap();
    let source = folder.path().join("paper.tex");
    let preamble = "\\documentclass{article}\\usepackage{tikz}\\begin{document}";
    fs::write(
        &source,
        format!("{preamble}\n{}\\end{{document}}", pictures.join("\n")),
    )
    .unwrap();
    let paths = [folder.path(), &source].map(|path| path.to_str().unwrap());
    run(
        "pdflatex",
        &["-halt-on-error", "-output-directory", paths[0], paths[1]],
        "",
    )
    .ok();
    let words = laid_out_words(&source.with_extension("pdf"));
    for text in [
        "\\input{x}",
        "50%&amp;#",
        "U+674E--^~",
        "case analysis",
        "Bobby",
    ] {
        assert!(words.contains(text), "{text} is not in {words}");
    }
}

#[test]
fn a_folder_loses_only_pictures_that_nobody_has_edited() {
    for (format, name) in [("svg", "1.svg"), ("dot", "1.dot"), ("tikz", "1.tex")] {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join(name);
        let draw = format!("draw --format {format} --out {}", folder.path().display());
        for graph in ["Bw", "Bw", "DFw"] {
            gapless(&draw, graph).ok();
            let alone = gapless(&format!("draw --format {format}"), graph).ok();
            assert!(fs::read_to_string(&path).unwrap().starts_with(&alone));
        }
        let edited = fs::read_to_string(&path).unwrap().replacen('1', "2", 1);
        for theirs in ["mine", &edited] {
            fs::write(&path, theirs).unwrap();
            gapless(&draw, "DFw").ends(2, "would be lost");
            assert_eq!(fs::read_to_string(&path).unwrap(), theirs);
        }
    }
}
