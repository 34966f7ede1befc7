//! SVG, in the plain subset that converters and TeX tool chains agree on.

use super::canvas::{Anchor, Canvas, Element, Point, Style};

/// A page from the origin to `margin` beyond the last shape.
pub fn write(page: &Canvas, margin: f64) -> String {
    let [width, height] = [page.end().x, page.end().y].map(|extent| (extent + margin).ceil());
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\" font-family=\"Helvetica, Arial, sans-serif\">\n\
         <rect width=\"{width}\" height=\"{height}\" fill=\"white\"/>\n{}</svg>\n",
        String::from_iter(page.elements.iter().map(element))
    )
}

fn element(element: &Element) -> String {
    match element {
        Element::Curve(points, ink, width) => {
            let [start, control, end] = points.map(|p| format!("{:.1} {:.1}", p.x, p.y));
            format!(
                "<path d=\"M{start} Q{control} {end}\" fill=\"none\" stroke=\"{ink}\" \
                 stroke-width=\"{width}\"/>\n"
            )
        }
        Element::Rectangle {
            corner,
            size,
            radius,
            fill,
            outline,
        } => format!(
            "<rect x=\"{:.1}\" y=\"{:.1}\" width=\"{:.1}\" height=\"{:.1}\" rx=\"{radius}\" \
             fill=\"{fill}\" stroke=\"{outline}\"/>\n",
            corner.x, corner.y, size.x, size.y
        ),
        Element::Text(at, words, style) => text(*at, words, *style),
        Element::Group(Point { x, y }, elements) => format!(
            "<g transform=\"translate({x:.1} {y:.1})\">\n{}</g>\n",
            String::from_iter(elements.iter().map(self::element))
        ),
    }
}

fn text(at: Point, text: &str, style: Style) -> String {
    let anchor = match style.anchor {
        Anchor::Start => "start",
        Anchor::Middle => "middle",
        Anchor::End => "end",
    };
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
    let text = text.replace('&', "&amp;");
    let text = text.replace('<', "&lt;").replace('>', "&gt;");
    let (x, y, Style { size, color, .. }) = (at.x, at.y + 0.35 * style.size, style);
    format!(
        "<text x=\"{x:.1}\" y=\"{y:.1}\" font-size=\"{size}\" fill=\"{color}\" \
             {options}>{text}</text>\n"
    )
}
