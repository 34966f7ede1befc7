//! What stands beside the graph.

use super::canvas::{Anchor, Canvas, Point, Style};
use super::figure::Figure;
use super::layers::Layers;
use super::palette;
use gapless_schedule::Timetable;

const ROW_HEIGHT: f64 = 21.0;
const PADDING: f64 = 10.0;
const TEXT_WIDTH: f64 = 320.0;
pub const LINE_HEIGHT: f64 = 18.0;
const BOLD: Style = Style {
    bold: true,
    ..Style::BODY
};

/// A row for each vertex, one side after the other, and a column for each color.
pub fn timetable(figure: &Figure, timetable: &Timetable, layers: Option<&Layers>) -> Canvas {
    let mut canvas = Canvas::default();
    if figure.edges.is_empty() {
        return canvas;
    }
    let names = figure.names;
    let side = |vertex| layers.map_or(0, |layers| layers.side(vertex));
    let mut vertices = Vec::from_iter(0..names.len());
    vertices.sort_by_key(|&vertex| side(vertex) != side(0));

    let mut rows = Vec::new();
    let mut rules = vec![-0.5 * ROW_HEIGHT - 2.0];
    let mut y = 0.0;
    for block in vertices.chunk_by(|&a, &b| side(a) == side(b)) {
        rules.push(y + 0.5 * ROW_HEIGHT + 3.0);
        y += 6.0;
        for &vertex in block {
            y += ROW_HEIGHT;
            rows.push((vertex, y));
        }
    }
    rules.push(y + 0.5 * ROW_HEIGHT + 3.0);

    let (anchor, bold) = (Anchor::End, false);
    let row_head = Style { anchor, ..BOLD };
    let corner = Style { bold, ..row_head };
    canvas.text(Point::new(-PADDING, 0.0), "slot", corner);
    for &(vertex, y) in &rows {
        canvas.text(Point::new(-PADDING, y), &names[vertex], row_head);
    }
    let left = -canvas.size().x - 1.5 * PADDING;

    let slots = timetable.slots();
    let mut right = 0.0;
    for slot in slots.clone() {
        let cells: Vec<_> = (rows.iter())
            .filter_map(|&(vertex, y)| Some((&names[timetable.partner(vertex, slot)?], y)))
            .collect();
        let heading = slot.to_string();
        let widths = cells.iter().map(|(name, _)| Style::BODY.width(name));
        let width = widths.fold(BOLD.width(&heading).max(17.0), f64::max) + PADDING;
        let x = right + width / 2.0;
        let color = palette::ink(slot, &slots);
        let mut style = Style::CENTERED;
        (style.color, style.bold) = (color, true);
        canvas.text(Point::new(x, 0.0), &heading, style);
        for (name, y) in cells {
            let colors = [color.tint(0.76), palette::WHITE];
            canvas.shape(Point::new(x, y), Point::new(width, ROW_HEIGHT), 0.0, colors);
            canvas.text(Point::new(x, y), name, Style::CENTERED);
        }
        right += width;
    }
    for (index, &y) in rules.iter().enumerate() {
        let is_outer = index == 0 || index == rules.len() - 1;
        let [start, end] = [left, right].map(|x| Point::new(x, y));
        canvas.line(start, end, palette::BLACK, if is_outer { 1.2 } else { 0.6 });
    }
    canvas
}

/// A headline and a paragraph, then the degree of each vertex on the marked cycle.
pub fn statement(figure: &Figure, headline: &str, text: &str, cycle: &[usize]) -> Canvas {
    let mut canvas = Canvas::default();
    canvas.text(Point::default(), headline, Style { size: 15.0, ..BOLD });
    let mut at = Point::new(0.0, 6.0);
    for line in wrap(text, TEXT_WIDTH) {
        at.y += LINE_HEIGHT;
        canvas.text(at, &line, Style::BODY);
    }
    if cycle.is_empty() {
        return canvas;
    }
    let degree = |v| (figure.edges.iter().filter(|(a, b)| *a == v || *b == v)).count();
    let row = |&v: &usize| (&*figure.names[v], degree(v).to_string(), Style::BODY);
    let mut rows = vec![("marked vertex", "degree".into(), BOLD)];
    rows.extend(cycle.iter().map(row));
    let name_width = (rows.iter().map(|(name, _, style)| style.width(name))).fold(0.0, f64::max);
    at.y += PADDING;
    for (name, degree, style) in rows {
        at.y += LINE_HEIGHT;
        canvas.text(at, name, style);
        let (anchor, right) = (
            Anchor::End,
            name_width + 2.0 * PADDING + BOLD.width("degree"),
        );
        canvas.text(at.shifted(right, 0.0), &degree, Style { anchor, ..style });
    }
    canvas
}

pub fn wrap(text: &str, width: f64) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ') {
        match lines.last_mut() {
            Some(line) if Style::BODY.width(line) + Style::BODY.width(word) < width => {
                line.extend([" ", word]);
            }
            _ => lines.push(word.to_owned()),
        }
    }
    lines
}
