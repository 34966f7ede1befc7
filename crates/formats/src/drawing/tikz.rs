//! A `tikzpicture`, which needs the package `tikz` and no library.

use super::canvas::{Anchor, Canvas, Element, Point, Style};
use super::palette::Color;

/// TeX's points for one unit of the canvas. Body text then has 5 to 9 points.
const UNITS: [f64; 2] = [0.4, 0.7];
/// The text block of LaTeX's `article`, in points. A picture shrinks to fit it, within the `UNITS`.
const BLOCK: Point = Point { x: 330.0, y: 500.0 };
/// TeX knows no length much above this many points.
const MAX_EXTENT: f64 = 16_000.0;

/// pdfLaTeX stops at a character that it does not know, so that gets its code in its place.
const UNICODE: &str = "\\def\\gaplesschar#1#2{\\ifdefined\\Umathchar#1\\else\
    \\ifcsname u8:\\detokenize{#1}\\endcsname#1\\else U+#2\\fi\\fi}";

pub fn write(page: &Canvas) -> String {
    let Point { x, y } = page.end();
    let fitting = (BLOCK.x / x).min(BLOCK.y / y).clamp(UNITS[0], UNITS[1]);
    let unit = fitting.min(MAX_EXTENT / x.max(y));
    let body = String::from_iter(page.elements.iter().map(|part| element(part, unit)));
    format!(
        "% Needs \\usepackage{{tikz}}. The first scope is the graph, and stands alone.\n\
         \\begin{{tikzpicture}}[x={unit:.4}pt, y=-{unit:.4}pt, inner sep=0pt,\n  \
         font=\\normalfont\\sffamily\\fontsize{{10}}{{10}}\\selectfont]\n\
         {UNICODE}\n{body}\\end{{tikzpicture}}\n"
    )
}

fn element(element: &Element, unit: f64) -> String {
    match element {
        &Element::Curve([start, control, end], ink, width) => {
            let [first, second] = [start, end].map(|end| point(end.toward(control, 2.0 / 3.0)));
            let way = match control.distance(start.toward(end, 0.5)) {
                ..0.05 => "--".to_owned(),
                _ => format!(".. controls {first} and {second} .."),
            };
            let (ink, width, start, end) = (color(ink), width * unit, point(start), point(end));
            format!("\\path[draw={ink}, line width={width:.2}pt] {start} {way} {end};\n")
        }
        &Element::Rectangle {
            corner,
            size,
            radius,
            fill,
            outline,
        } => format!(
            "\\path[fill={}, draw={}, line width={unit:.2}pt, rounded corners={:.2}pt] {} rectangle {};\n",
            color(fill),
            color(outline),
            radius * unit,
            point(corner),
            point(corner.shifted(size.x, size.y))
        ),
        Element::Text(at, words, style) => text(*at, words, *style, unit),
        Element::Group(shift, elements) => format!(
            "\\begin{{scope}}[shift={{{}}}]\n{}\\end{{scope}}\n",
            point(*shift),
            String::from_iter(elements.iter().map(|inner| self::element(inner, unit)))
        ),
    }
}

fn text(at: Point, text: &str, style: Style, unit: f64) -> String {
    let anchor = match style.anchor {
        Anchor::Start => "base west",
        Anchor::Middle => "base",
        Anchor::End => "base east",
    };
    let ((sin, cos), drop) = (style.angle.sin_cos(), 0.35 * style.size);
    let turn = match style.angle {
        0.0 => String::new(),
        angle => format!(", rotate={:.1}", -angle.to_degrees()),
    };
    format!(
        "\\node[anchor={anchor}, text={}, scale={:.3}{turn}] at {} {{{}{}}};\n",
        color(style.color),
        style.size * unit / 10.0,
        point(at.shifted(-drop * sin, drop * cos)),
        if style.bold { "\\bfseries " } else { "" },
        String::from_iter(text.chars().map(escape))
    )
}

fn escape(c: char) -> String {
    match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' | '^' | '~' | '"' | '`' | '<' | '>' | '|' => format!("\\texttt{{\\char{}}}", c as u32),
        // These would join their neighbors in a ligature.
        '-' | '\'' | ',' => format!("{c}\\kern0pt{{}}"),
        '\u{a0}' => "~".to_owned(),
        '−' => "$-$".to_owned(),
        _ if c.is_ascii() => c.to_string(),
        _ => format!("\\gaplesschar{{{c}}}{{{:04X}}}", c as u32),
    }
}

fn point(Point { x, y }: Point) -> String {
    format!("({x:.1},{y:.1})")
}

fn color(Color([red, green, blue]): Color) -> String {
    format!("{{rgb,255:red,{red};green,{green};blue,{blue}}}")
}
