//! The graph itself: in columns if it is bipartite, else on a circle.

use super::canvas::{Anchor, Canvas, Point, Style};
use super::figure::Figure;
use super::layers::Layers;
use super::palette;
use super::placement::{self, LABEL_SIZE, VERTEX_SIZE};

/// More labels than this would hide the graph. The timetable still has every color.
const MAX_LABELS: usize = 90;

pub fn draw(figure: &Figure, layers: Option<&Layers>) -> Canvas {
    let strokes = figure.strokes();
    let mut labels: Vec<_> = strokes.iter().filter_map(|stroke| stroke.label).collect();
    if labels.len() > MAX_LABELS {
        labels.clear();
    }
    let spots = match layers {
        Some(layers) => placement::in_columns(figure, layers, !labels.is_empty()),
        None => placement::on_circle(figure.names.len(), labels.len()),
    };
    let curves = placement::curves(&spots, figure.edges);
    let mut canvas = Canvas::default();

    let mut thin_first: Vec<_> = strokes.iter().zip(&curves).collect();
    thin_first.sort_by(|a, b| a.0.width.total_cmp(&b.0.width));
    for (stroke, &curve) in thin_first {
        canvas.curve(curve, stroke.ink, stroke.width);
    }

    let points = placement::label_points(&curves[..labels.len()]);
    for ((label, stroke), point) in labels.iter().zip(&strokes).zip(points) {
        let style = Style {
            size: 11.0,
            bold: true,
            color: stroke.ink,
            ..Style::CENTERED
        };
        let text = label.to_string();
        let size = Point::new(style.width(&text).max(LABEL_SIZE - 2.0), LABEL_SIZE - 2.0);
        canvas.shape(point, size, size.y / 2.0, [palette::WHITE; 2]);
        canvas.text(point, &text, style);
    }

    let names_fit = (figure.names.iter().zip(&spots))
        .all(|(name, spot)| placement::width_for(name) <= spot.width);
    for (vertex, (name, spot)) in figure.names.iter().zip(spots).enumerate() {
        let colors = figure.vertex_colors(vertex, layers);
        if names_fit {
            let size = Point::new(spot.width, VERTEX_SIZE);
            canvas.shape(spot.center, size, VERTEX_SIZE / 2.0, colors);
            canvas.text(spot.center, name, Style::CENTERED);
        } else {
            canvas.shape(spot.center, Point::new(12.0, 12.0), 6.0, colors);
            write_outward(&mut canvas, spot.center, name);
        }
    }
    canvas
}

/// Writes a name along the ray from the origin through its vertex, never upside down.
fn write_outward(canvas: &mut Canvas, vertex: Point, name: &str) {
    let (origin, mut style) = (Point::default(), Style::BODY);
    style.angle = (vertex.y / vertex.x).atan();
    if vertex.x < 0.0 {
        style.anchor = Anchor::End;
    }
    let start = vertex.toward(origin, -11.0 / vertex.distance(origin));
    canvas.text(start, name, style);
}
