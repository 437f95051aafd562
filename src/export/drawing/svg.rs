//! A drawing as SVG, in which text stays text.

use super::{Colour, Drawing, HALO_POINTS, PAPER, Pen, Shape, Text, corners};
use crate::{export::xml::Xml, network::Point};

pub fn render(drawing: &Drawing) -> String {
    let [width, height] = [drawing.size.x, drawing.size.y].map(number);
    let root = [
        ("xmlns", "http://www.w3.org/2000/svg"),
        ("width", &format!("{width}pt")),
        ("height", &format!("{height}pt")),
        ("viewBox", &format!("0 0 {width} {height}")),
        ("font-family", "Ubuntu, 'Noto Sans', Arial, 'Liberation Sans', sans-serif"),
        ("stroke", "none"),
        ("stroke-linecap", "round"),
        ("stroke-linejoin", "round"),
    ];
    Xml::document("svg", &root, |xml| {
        xml.leaf("rect", &[("width", &width), ("height", &height), ("fill", &hex(PAPER))], "");
        shapes(xml, &drawing.shapes);
    })
}

fn shapes(xml: &mut Xml, list: &[Shape]) {
    for shape in list {
        match shape {
            Shape::Line(points, pen) => line(xml, points, *pen),
            Shape::Polygon(points, fill) => {
                xml.leaf("polygon", &[("points", &pairs(points)), ("fill", &hex(*fill))], "");
            }
            Shape::Text(words) => text(xml, words),
            Shape::Clipped(area, inner) => {
                let id = format!("frame-{}-{}", number(area.min().x), number(area.min().y));
                xml.parent("clipPath", &[("id", &id)], |xml| {
                    xml.leaf("polygon", &[("points", &pairs(&corners(*area)))], "");
                });
                xml.parent("g", &[("clip-path", &format!("url(#{id})"))], |xml| shapes(xml, inner));
            }
        }
    }
}

fn line(xml: &mut Xml, points: &[Point], pen: Pen) {
    let (points, stroke, width) = (pairs(points), hex(pen.colour), number(pen.width));
    let dashes = pen.dashes.map(|dashes| dashes.map(number).join(" "));
    let mut attributes =
        vec![("points", &*points), ("fill", "none"), ("stroke", &stroke), ("stroke-width", &width)];
    attributes.extend(dashes.as_deref().map(|dashes| ("stroke-dasharray", dashes)));
    xml.leaf("polyline", &attributes, "");
}

fn text(xml: &mut Xml, text: &Text) {
    let [x, y, degrees] = [text.origin.x, text.origin.y, text.degrees].map(number);
    let place = format!("translate({x} {y}) rotate({degrees})");
    // The viewer's font may differ from ours, so the text is told how wide to be.
    let (size, width) = (number(text.style.size), number(text.style.width(text.words.trim())));
    let common = [
        ("transform", &*place),
        ("font-size", &size),
        ("font-weight", if text.style.bold { "bold" } else { "normal" }),
        ("textLength", &width),
        ("lengthAdjust", "spacingAndGlyphs"),
    ];
    let mut put =
        |paint: &[(&str, &str)]| xml.leaf("text", &[&common, paint].concat(), &text.words);
    if text.halo {
        put(&[("fill", "none"), ("stroke", &hex(PAPER)), ("stroke-width", &number(HALO_POINTS))]);
    }
    put(&[("fill", &hex(text.style.colour))]);
}

fn pairs(points: &[Point]) -> String {
    points.iter().map(|at| format!("{:.1},{:.1}", at.x, at.y)).collect::<Vec<_>>().join(" ")
}

fn number(value: f64) -> String {
    ((value * 100.0).round() / 100.0).to_string()
}

fn hex([red, green, blue]: Colour) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}
