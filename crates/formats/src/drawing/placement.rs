//! Where vertices, edges and edge labels go.

use super::canvas::{Point, Style};
use super::figure::Figure;
use super::layers::Layers;
use std::collections::HashMap;
use std::f64::consts::TAU;

pub const VERTEX_SIZE: f64 = 24.0;
pub const LABEL_SIZE: f64 = 14.0;

/// The start, control point and end of a quadratic curve.
pub type Curve = [Point; 3];

/// A vertex: a circle, or a capsule wide enough for its name.
#[derive(Clone, Copy, Default)]
pub struct Spot {
    pub center: Point,
    pub width: f64,
}

impl Spot {
    /// Where the edge to `other` ends: at the center of the capsule's nearer cap.
    fn port(self, other: Self) -> Point {
        let reach = (self.width - VERTEX_SIZE) / 2.0;
        self.center
            .shifted(reach.copysign(other.center.x - self.center.x), 0.0)
    }
}

pub fn width_for(name: &str) -> f64 {
    match Style::BODY.width(name) {
        ..=20.0 => VERTEX_SIZE,
        width => width + 18.0,
    }
}

/// Spreads each column over the same height. Labeled edges need more room.
pub fn in_columns(figure: &Figure, layers: &Layers, labeled: bool) -> Vec<Spot> {
    let mut leaving = vec![Vec::new(); layers.columns.len()];
    for &(u, v) in figure.edges {
        leaving[layers.column_of(u).min(layers.column_of(v))].push((u, v));
    }
    let rows = layers.columns.iter().map(Vec::len).max().unwrap_or(0) as f64;
    let labels = |edges: &Vec<_>| if labeled { edges.len() as f64 } else { 0.0 };
    let height = (leaving.iter().map(|edges| 13.0 * labels(edges)))
        .fold((rows * 33.0).max(rows.min(4.0) * 50.0), f64::max);
    let y = |vertex| height * layers.height(vertex);
    let mut spots = vec![Spot::default(); figure.names.len()];
    let mut left = 0.0;
    for (column, edges) in layers.columns.iter().zip(&leaving) {
        let widths = column.iter().map(|&v| width_for(&figure.names[v]));
        let width = widths.fold(VERTEX_SIZE, f64::max);
        for &vertex in column {
            let center = Point::new(left + width / 2.0, y(vertex));
            spots[vertex] = Spot { center, width };
        }
        // A steeper edge would graze the next vertex of its column.
        let spacings = edges.iter().map(|&(u, v)| 0.8 * (y(u) - y(v)).abs());
        left += width + spacings.fold(60.0 + 5.0 * labels(edges), f64::max);
    }
    spots
}

/// Clockwise from the top, around the origin.
pub fn on_circle(order: usize, labels: usize) -> Vec<Spot> {
    let radius = f64::max(order as f64 * 7.0, 50.0 + labels as f64 * 4.0).max(80.0);
    let spot = |vertex| {
        let (sin, cos) = (TAU * vertex as f64 / order as f64).sin_cos();
        let (center, width) = (Point::new(radius * sin, -radius * cos), VERTEX_SIZE);
        Spot { center, width }
    };
    (0..order).map(spot).collect()
}

/// Straight lines, except that the copies of a repeated edge bend apart.
pub fn curves(spots: &[Spot], edges: &[(usize, usize)]) -> Vec<Curve> {
    let mut copies: HashMap<_, Vec<_>> = HashMap::new();
    for (index, &edge) in edges.iter().enumerate() {
        copies.entry(edge).or_default().push(index);
    }
    let mut curves = vec![Curve::default(); edges.len()];
    for ((u, v), indexes) in copies {
        let (start, end) = (spots[u].port(spots[v]), spots[v].port(spots[u]));
        for (rank, &index) in indexes.iter().enumerate() {
            let offset = rank as f64 - (indexes.len() - 1) as f64 / 2.0;
            let bend = offset * 2.0 * LABEL_SIZE / start.distance(end);
            let middle = start.toward(end, 0.5);
            let control = middle.shifted((start.y - end.y) * bend, (end.x - start.x) * bend);
            curves[index] = [start, control, end];
        }
    }
    curves
}

/// A point on each curve that is clear of the vertices, the other curves and their labels.
pub fn label_points(curves: &[Curve]) -> Vec<Point> {
    let vertices = || curves.iter().flat_map(|curve| [curve[0], curve[2]]);
    let mut points: Vec<_> = curves.iter().map(|&curve| along(curve, 0.5)).collect();
    for _ in 0..3 {
        for (index, &curve) in curves.iter().enumerate() {
            let cost = |share: f64| {
                let point = along(curve, share);
                let distances = vertices().map(|vertex| point.distance(vertex));
                let room = distances.fold(f64::MAX, f64::min);
                let mut cost = (share - 0.5).abs() + 100.0 * (VERTEX_SIZE - room).max(0.0);
                for other in (0..curves.len()).filter(|&other| other != index) {
                    let overlap = 0.8 * LABEL_SIZE - distance_to(curves[other], point);
                    cost += overlap.max(0.0).powi(2);
                    cost += 30.0 * (1.2 * LABEL_SIZE - point.distance(points[other])).max(0.0);
                }
                (cost * 1e3) as u64
            };
            let shares = (5..=95).map(|percent| f64::from(percent) / 100.0);
            let best = shares.min_by_key(|&share| cost(share));
            points[index] = along(curve, best.unwrap_or(0.5));
        }
    }
    points
}

fn along([start, control, end]: Curve, share: f64) -> Point {
    start
        .toward(control, share)
        .toward(control.toward(end, share), share)
}

/// Exact for a straight line, and close for a gentle bend.
fn distance_to(curve @ [start, _, end]: Curve, point: Point) -> f64 {
    let dot = (point.x - start.x) * (end.x - start.x) + (point.y - start.y) * (end.y - start.y);
    let share = dot / start.distance(end).powi(2);
    point.distance(along(curve, share.clamp(0.0, 1.0)))
}
