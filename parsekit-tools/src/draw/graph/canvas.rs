//! Writes the SVG of a graph that has been laid out.

use std::fmt::Write as _;

use layout::core::format::{ClipHandle, RenderBackend};
use layout::core::geometry::Point;
use layout::core::style::StyleAttr;

use super::Vertex;
use crate::draw::svg::{Picture, text_element, text_width};
use crate::escape::shortened;

const MOST_LINES: usize = 16;
const LONGEST_LINE: usize = 60;
const LINE_HEIGHT: f64 = 17.0;

impl Vertex {
    /// A state's items, and then its moves, several to a line.
    fn shown_lines(&self) -> Vec<String> {
        let items = self.lines.iter().take(MOST_LINES);
        let mut lines: Vec<_> = items.map(|line| shortened(line, LONGEST_LINE)).collect();
        if self.lines.len() > MOST_LINES {
            lines.push(format!("… and {} more", self.lines.len() - MOST_LINES));
        }
        lines.extend(self.moves.chunks(3).map(|moves| moves.join("   ")));
        lines
    }

    pub(super) fn size(&self) -> Point {
        let lines = self.shown_lines();
        let width = lines.iter().chain([&self.title]).map(|it| text_width(it)).fold(0.0, f64::max);
        match lines.len() {
            0 => Point::splat(width.max(16.0) + 22.0),
            count => Point::new(width + 20.0, (count + 1) as f64 * LINE_HEIGHT + 14.0),
        }
    }
}

/// Collects SVG elements. layout-rs draws only the edges and their labels on it; the states are
/// drawn by [`Canvas::state`].
#[derive(Default)]
pub(super) struct Canvas {
    shapes: String,
    labels: String,
    points: Vec<Point>,
}

impl Canvas {
    pub fn state(&mut self, state: &Vertex, middle: Point) {
        let size = state.size();
        let Point { x, y } = middle.sub(size.scale(0.5));
        self.points.extend([Point::new(x, y), middle.add(size.scale(0.5))]);
        if state.is_start {
            let (from, to) = (Point::new(x - 26.0, middle.y), Point::new(x, middle.y));
            self.curve(&[(from, from), (from, to)], (false, true));
        }
        let class = match (state.is_marked, state.accepts) {
            (true, _) => " marked",
            (false, true) => " accepts",
            (false, false) => "",
        };
        let (out, title) = (&mut self.shapes, &state.title);
        let _ = write!(out, "<g class=\"state{class}\" data-state=\"{}\">", state.number);
        if state.lines.is_empty() {
            let Point { x, y } = middle;
            for inset in [0.0, 4.0].into_iter().take(1 + usize::from(state.accepts)) {
                let radius = size.x / 2.0 - inset;
                let _ = write!(out, "<circle cx=\"{x:.0}\" cy=\"{y:.0}\" r=\"{radius:.0}\"/>");
            }
            *out += &text_element("mid", x, y + 4.0, title);
        } else {
            let Point { x: width, y: height } = size;
            let _ = write!(
                out,
                "<rect x=\"{x:.0}\" y=\"{y:.0}\" width=\"{width:.0}\" height=\"{height:.0}\" rx=\"6\"/>"
            );
            *out += &text_element("title", x + 10.0, y + 20.0, title);
            for (index, line) in state.shown_lines().iter().enumerate() {
                let y = y + 20.0 + (index + 1) as f64 * LINE_HEIGHT;
                *out += &text_element("", x + 10.0, y, line);
            }
        }
        *out += "</g>\n";
    }

    /// A Bézier curve. The first pair is the start and its control point. Each later pair is a
    /// control point and the point that it leads to.
    fn curve(&mut self, path: &[(Point, Point)], (at_start, at_end): (bool, bool)) {
        let [(start, leaving), .., (arriving, end)] = *path else { return };
        let xy = |point: Point| format!("{:.0} {:.0}", point.x, point.y);
        let rest: Vec<_> = path[1..].iter().map(|&(a, b)| format!("{} {}", xy(a), xy(b))).collect();
        let curve = format!("M{}C{} {}", xy(start), xy(leaving), rest.join("S"));
        let _ = writeln!(self.shapes, "<path class=\"edge\" d=\"{curve}\"/>");
        self.points.extend(path.iter().flat_map(|&(a, b)| [a, b]));
        for (has_head, tip, from) in [(at_start, start, leaving), (at_end, end, arriving)] {
            if has_head {
                let angle = (tip.y - from.y).atan2(tip.x - from.x).to_degrees();
                let place = format!("transform=\"translate({})rotate({angle:.0})\"", xy(tip));
                let _ = writeln!(self.shapes, "<path class=\"head\" d=\"M0 0L-9 4V-4Z\" {place}/>");
            }
        }
    }

    pub fn finish(self) -> Picture {
        const MARGIN: f64 = 12.0;
        let range = |of: fn(&Point) -> f64| {
            let low = self.points.iter().map(of).fold(f64::MAX, f64::min) - MARGIN;
            (low, self.points.iter().map(of).fold(f64::MIN, f64::max) + MARGIN - low)
        };
        let ((x, width), (y, height)) = (range(|point| point.x), range(|point| point.y));
        Picture { elements: self.shapes + &self.labels, corner: (x, y), size: (width, height) }
    }
}

impl RenderBackend for Canvas {
    fn draw_text(&mut self, at: Point, text: &str, _: &StyleAttr) {
        if !text.is_empty() {
            let half = Point::new(text_width(text) / 2.0, 8.0);
            self.points.extend([at.sub(half), at.add(half)]);
            let _ = writeln!(self.labels, "{}", text_element("mid label", at.x, at.y + 4.0, text));
        }
    }

    fn draw_arrow(
        &mut self,
        path: &[(Point, Point)],
        _: bool,
        heads: (bool, bool),
        _: &StyleAttr,
        _: Option<String>,
        _: &str,
    ) {
        self.curve(path, heads);
    }

    fn draw_rect(
        &mut self,
        _: Point,
        _: Point,
        _: &StyleAttr,
        _: Option<String>,
        _: Option<ClipHandle>,
    ) {
    }

    fn draw_line(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>) {}

    fn draw_circle(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>) {}

    fn create_clip(&mut self, _: Point, _: Point, _: usize) -> ClipHandle {
        0
    }
}
