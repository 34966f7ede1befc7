//! SVG shapes, in the plain subset that converters and TeX tool chains agree on.

use super::palette::{self, Color};
use crate::printable;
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

    /// A slightly generous estimate for Helvetica, since SVG cannot measure text.
    pub fn width(self, text: &str) -> f64 {
        let ems = |c: char| match c {
            'i' | 'j' | 'l' | 'f' | 't' | 'I' | ' ' | '.' | ',' | ':' | ';' | '\'' | '!' => 0.29,
            'r' | '(' | ')' | '-' | '"' => 0.36,
            'm' | 'w' | 'M' | 'W' | '@' | '%' | '\u{fffd}' => 0.98,
            _ if c.is_uppercase() || c == '&' => 0.75,
            _ if c.is_ascii() => 0.57,
            _ => 0.66 * c.width().unwrap_or(0) as f64,
        };
        let weight = if self.bold { 1.1 } else { 1.0 };
        printable(text).chars().map(ems).sum::<f64>() * self.size * weight
    }
}

/// Shapes, and the box that holds them.
#[derive(Default)]
pub struct Canvas {
    elements: String,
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
        let [start, control, end] = [start, control, end].map(|p| format!("{:.1} {:.1}", p.x, p.y));
        self.elements += &format!(
            "<path d=\"M{start} Q{control} {end}\" fill=\"none\" stroke=\"{ink}\" \
             stroke-width=\"{width}\"/>\n"
        );
    }

    pub fn line(&mut self, start: Point, end: Point, ink: Color, width: f64) {
        self.curve([start, start.toward(end, 0.5), end], ink, width);
    }

    /// A rectangle around `center`, with corners of the given radius.
    pub fn shape(&mut self, center: Point, size: Point, radius: f64, [fill, outline]: [Color; 2]) {
        let corner = center.shifted(-size.x / 2.0, -size.y / 2.0);
        self.cover([corner, corner.shifted(size.x, size.y)]);
        self.elements += &format!(
            "<rect x=\"{:.1}\" y=\"{:.1}\" width=\"{:.1}\" height=\"{:.1}\" rx=\"{radius}\" \
             fill=\"{fill}\" stroke=\"{outline}\"/>\n",
            corner.x, corner.y, size.x, size.y
        );
    }

    /// One line of text, with `at` halfway up its capitals.
    pub fn text(&mut self, at: Point, text: &str, style: Style) {
        let (anchor, before) = match style.anchor {
            Anchor::Start => ("start", 0.0),
            Anchor::Middle => ("middle", 0.5),
            Anchor::End => ("end", 1.0),
        };
        let (sin, cos) = style.angle.sin_cos();
        for along in [-before, 1.0 - before].map(|share| share * style.width(text)) {
            let ends = [-0.6, 0.6].map(|ems| ems * style.size);
            self.cover(ends.map(|up| at.shifted(along * cos - up * sin, along * sin + up * cos)));
        }
        let mut options = format!("text-anchor=\"{anchor}\"");
        if style.bold {
            options += " font-weight=\"bold\"";
        }
        if style.angle != 0.0 {
            let degrees = style.angle.to_degrees();
            options += &format!(
                " transform=\"rotate({degrees:.1} {:.1} {:.1})\"",
                at.x, at.y
            );
        }
        let text = printable(text).replace('&', "&amp;");
        let text = text.replace('<', "&lt;").replace('>', "&gt;");
        let (x, y, Style { size, color, .. }) = (at.x, at.y + 0.35 * style.size, style);
        self.elements += &format!(
            "<text x=\"{x:.1}\" y=\"{y:.1}\" font-size=\"{size}\" fill=\"{color}\" \
             {options}>{text}</text>\n"
        );
    }

    /// Adds `part` with its top left corner at `corner`.
    pub fn insert(&mut self, part: Self, corner: Point) {
        let ([low, _], size) = (part.corners.unwrap_or_default(), part.size());
        self.cover([corner, corner.shifted(size.x, size.y)]);
        let Point { x, y } = corner.shifted(-low.x, -low.y);
        self.elements += &format!(
            "<g transform=\"translate({x:.1} {y:.1})\">\n{}</g>\n",
            part.elements
        );
    }

    /// A page from the origin to `margin` beyond the last shape.
    pub fn into_svg(self, margin: f64) -> String {
        let [_, high] = self.corners.unwrap_or_default();
        let [width, height] = [high.x, high.y].map(|extent| (extent + margin).ceil());
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {width} {height}\" font-family=\"Helvetica, Arial, sans-serif\">\n\
             <rect width=\"{width}\" height=\"{height}\" fill=\"white\"/>\n{}</svg>\n",
            self.elements
        )
    }

    fn cover(&mut self, points: impl IntoIterator<Item = Point>) {
        for point in points {
            let [low, high] = self.corners.get_or_insert([point; 2]);
            *low = Point::new(low.x.min(point.x), low.y.min(point.y));
            *high = Point::new(high.x.max(point.x), high.y.max(point.y));
        }
    }
}
