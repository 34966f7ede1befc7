//! Graphviz's DOT language.

use super::figure::{Figure, Panel, Stroke};
use super::layers::Layers;
use crate::names::printable;

pub fn write(figure: &Figure, layers: Option<&Layers>) -> String {
    let mut label = escape(figure.caption);
    if let Panel::Statement { headline, text, .. } = figure.panel {
        label = format!(
            "{}\\n{label}\", comment=\"{}",
            escape(headline),
            escape(text)
        );
    }
    let engine = match layers {
        Some(_) => "rankdir=LR, ranksep=2.5, nodesep=0.12",
        None => "layout=circo",
    };
    let mut dot = format!(
        "graph {{\n  graph [{engine}, fontname=Helvetica, label=\"{label}\"];\n  \
         node [style=filled, width=0.4, height=0.4, margin=0.02, fontname=Helvetica];\n  \
         edge [fontname=Helvetica];\n"
    );
    for (vertex, name) in figure.names.iter().enumerate() {
        let (name, [fill, outline]) = (escape(name), figure.vertex_colors(vertex, layers));
        dot +=
            &format!("  {vertex} [label=\"{name}\", fillcolor=\"{fill}\", color=\"{outline}\"];\n");
    }
    for (&(u, v), Stroke { ink, width, label }) in figure.edges.iter().zip(figure.strokes()) {
        // Graphviz puts the first end of an edge to the left of the second.
        let is_backward = layers.is_some_and(|layers| layers.column_of(u) > layers.column_of(v));
        let (u, v) = if is_backward { (v, u) } else { (u, v) };
        let label = label.map_or(String::new(), |n| {
            format!("label={n}, fontcolor=\"{ink}\", ")
        });
        dot += &format!("  {u} -- {v} [{label}color=\"{ink}\", penwidth={width}];\n");
    }
    dot + "}\n"
}

/// Graphviz expands both backslash escapes and HTML entities in a quoted label.
fn escape(text: &str) -> String {
    let text = printable(text).replace('&', "&amp;");
    text.replace('\\', "\\\\").replace('"', "\\\"")
}
