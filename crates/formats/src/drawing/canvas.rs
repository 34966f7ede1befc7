//! Shapes and the room that they take, before they are written as SVG or TikZ.

use super::palette::{self, Color};
use crate::names::printable;
use unicode_width::UnicodeWidthChar;

#[derive(Clone, Copy, Default)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    pub fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    pub fn shifted(self, x: f64, y: f64) -> Self {
        Self::new(self.x + x, self.y + y)
    }

    /// The point a `share` of the way to `other`.
    pub fn toward(self, other: Self, share: f64) -> Self {
        self.shifted((other.x - self.x) * share, (other.y - self.y) * share)
    }

    pub fn distance(self, other: Self) -> f64 {
        (self.x - other.x).hypot(self.y - other.y)
    }
}

/// Which part of a text lies at its point.
#[derive(Clone, Copy)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

#[derive(Clone, Copy)]
pub struct Style {
    pub size: f64,
    pub bold: bool,
    pub color: Color,
    pub anchor: Anchor,
    /// Clockwise, in radians.
    pub angle: f64,
}

impl Style {
    pub const BODY: Self = Self {
        size: 13.0,
        bold: false,
        color: palette::BLACK,
        anchor: Anchor::Start,
        angle: 0.0,
    };
    pub const CENTERED: Self = Self {
        anchor: Anchor::Middle,
        ..Self::BODY
    };

    /// SVG cannot measure text. This is enough for DejaVu Sans, which stands in for a missing
    /// Helvetica on Linux and is wider.
    pub fn width(self, text: &str) -> f64 {
        let ems = |c: char| match c {
            'i' | 'j' | 'l' | 'I' | '\'' => 0.3,
            ' ' | '\u{a0}' | '.' | ',' | ':' | ';' => 0.33,
            'f' | 't' | 'r' | '(' | ')' | '-' | '!' => 0.41,
            'm' | 'M' | 'W' | '@' | '%' | '\u{fffd}' => 1.02,
            'w' | '+' | '−' | '=' | '<' | '>' | '#' | '^' | '~' => 0.84,
            _ if c.is_uppercase() || c == '&' => 0.78,
            _ if c.is_ascii() => 0.64,
            _ => 0.7 * c.width().unwrap_or(0) as f64,
        };
        let weight = if self.bold { 1.14 } else { 1.0 };
        printable(text).chars().map(ems).sum::<f64>() * self.size * weight
    }
}

pub enum Element {
    /// A quadratic curve: its start, control point and end, its ink and its width.
    Curve([Point; 3], Color, f64),
    Rectangle {
        corner: Point,
        size: Point,
        radius: f64,
        fill: Color,
        outline: Color,
    },
    /// One line of printable text, at a point halfway up its capitals.
    Text(Point, String, Style),
    /// Elements that are shifted together.
    Group(Point, Vec<Element>),
}

/// Shapes, and the box that holds them.
#[derive(Default)]
pub struct Canvas {
    pub elements: Vec<Element>,
    corners: Option<[Point; 2]>,
}

impl Canvas {
    pub fn size(&self) -> Point {
        let [low, high] = self.corners.unwrap_or_default();
        high.shifted(-low.x, -low.y)
    }

    /// A line from `start` to `end`, which bends toward `control`.
    pub fn curve(&mut self, [start, control, end]: [Point; 3], ink: Color, width: f64) {
        self.cover([start, start.toward(end, 0.5).toward(control, 0.5), end]);
        (self.elements).push(Element::Curve([start, control, end], ink, width));
    }

    pub fn line(&mut self, start: Point, end: Point, ink: Color, width: f64) {
        self.curve([start, start.toward(end, 0.5), end], ink, width);
    }

    /// A rectangle around `center`, with corners of the given radius.
    pub fn shape(&mut self, center: Point, size: Point, radius: f64, [fill, outline]: [Color; 2]) {
        let corner = center.shifted(-size.x / 2.0, -size.y / 2.0);
        self.cover([corner, corner.shifted(size.x, size.y)]);
        self.elements.push(Element::Rectangle {
            corner,
            size,
            radius,
            fill,
            outline,
        });
    }

    /// One line of text, with `at` halfway up its capitals.
    pub fn text(&mut self, at: Point, text: &str, style: Style) {
        let before = match style.anchor {
            Anchor::Start => 0.0,
            Anchor::Middle => 0.5,
            Anchor::End => 1.0,
        };
        let (sin, cos) = style.angle.sin_cos();
        for along in [-before, 1.0 - before].map(|share| share * style.width(text)) {
            let ends = [-0.6, 0.6].map(|ems| ems * style.size);
            self.cover(ends.map(|up| at.shifted(along * cos - up * sin, along * sin + up * cos)));
        }
        (self.elements).push(Element::Text(at, printable(text), style));
    }

    /// Adds `part` with its top left corner at `corner`.
    pub fn insert(&mut self, part: Self, corner: Point) {
        let ([low, _], size) = (part.corners.unwrap_or_default(), part.size());
        self.cover([corner, corner.shifted(size.x, size.y)]);
        let shift = corner.shifted(-low.x, -low.y);
        self.elements.push(Element::Group(shift, part.elements));
    }

    /// The lower right corner of the box.
    pub fn end(&self) -> Point {
        self.corners.unwrap_or_default()[1]
    }

    fn cover(&mut self, points: impl IntoIterator<Item = Point>) {
        for point in points {
            let [low, high] = self.corners.get_or_insert([point; 2]);
            *low = Point::new(low.x.min(point.x), low.y.min(point.y));
            *high = Point::new(high.x.max(point.x), high.y.max(point.y));
        }
    }
}
