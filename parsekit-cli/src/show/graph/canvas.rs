//! Writes the SVG of a graph that has been laid out.

use std::fmt::Write as _;

use layout::core::format::{ClipHandle, RenderBackend};
use layout::core::geometry::Point;
use layout::core::style::StyleAttr;

use super::{Graph, State};
use crate::show::escape::{shortened, xml};
use crate::show::svg::{Picture, text_width};

const MOST_LINES: usize = 16;
const LONGEST_LINE: usize = 60;
const LINE_HEIGHT: f64 = 17.0;

impl Graph {
    /// A state's items, and then its moves, several to a line.
    fn shown_lines(&self, state: &State) -> Vec<String> {
        let items = state.lines.iter().take(MOST_LINES);
        let mut lines: Vec<_> = items.map(|line| shortened(line, LONGEST_LINE)).collect();
        if state.lines.len() > MOST_LINES {
            lines.push(format!("… and {} more", state.lines.len() - MOST_LINES));
        }
        let moves = self.moves.get(&state.number).into_iter().flat_map(|moves| moves.chunks(3));
        lines.extend(moves.map(|moves| moves.join("   ")));
        lines
    }

    pub(super) fn size(&self, state: &State) -> Point {
        let lines = self.shown_lines(state);
        let width = lines.iter().chain([&state.title]).map(|it| text_width(it)).fold(0.0, f64::max);
        match lines.len() {
            0 => Point::splat(width.max(16.0) + 22.0),
            count => Point::new(width + 20.0, (count + 1) as f64 * LINE_HEIGHT + 14.0),
        }
    }
}

/// Takes only the edges from the layout, and draws the states itself.
#[derive(Default)]
pub(super) struct Canvas {
    shapes: String,
    labels: String,
    points: Vec<Point>,
}

impl Canvas {
    pub fn state(&mut self, graph: &Graph, state: &State, middle: Point) {
        let size = graph.size(state);
        let Point { x, y } = middle.sub(size.scale(0.5));
        self.points.extend([Point::new(x, y), middle.add(size.scale(0.5))]);
        if state.is_start {
            let (from, to) = (Point::new(x - 26.0, middle.y), Point::new(x, middle.y));
            self.curve(&[(from, from), (from, to)], (false, true));
        }
        let class = if state.is_marked {
            " marked"
        } else if state.accepts {
            " accepts"
        } else {
            ""
        };
        let (out, title) = (&mut self.shapes, xml(&state.title));
        let _ = write!(out, "<g class=\"state{class}\" data-state=\"{}\">", state.number);
        if state.lines.is_empty() {
            let Point { x, y } = middle;
            for inset in [0.0, 4.0].into_iter().take(1 + usize::from(state.accepts)) {
                let _ = write!(
                    out,
                    "<circle cx=\"{x:.0}\" cy=\"{y:.0}\" r=\"{:.0}\"/>",
                    size.x / 2.0 - inset
                );
            }
            let _ =
                write!(out, "<text class=\"mid\" x=\"{x:.0}\" y=\"{:.0}\">{title}</text>", y + 4.0);
        } else {
            let Point { x: width, y: height } = size;
            let _ = write!(
                out,
                "<rect x=\"{x:.0}\" y=\"{y:.0}\" width=\"{width:.0}\" height=\"{height:.0}\" rx=\"6\"/>"
            );
            let (x, y) = (x + 10.0, y + 20.0);
            let _ = write!(out, "<text class=\"title\" x=\"{x:.0}\" y=\"{y:.0}\">{title}</text>");
            for (index, line) in graph.shown_lines(state).iter().enumerate() {
                let y = y + (index + 1) as f64 * LINE_HEIGHT;
                let _ = write!(out, "<text x=\"{x:.0}\" y=\"{y:.0}\">{}</text>", xml(line));
            }
        }
        *out += "</g>\n";
    }

    /// The first pair is a point and its control point; the others are the reverse.
    fn curve(&mut self, path: &[(Point, Point)], (at_start, at_end): (bool, bool)) {
        let [(start, leaving), .., (arriving, end)] = *path else { return };
        let pair = |(a, b): &(Point, Point)| format!("{:.0} {:.0} {:.0} {:.0}", a.x, a.y, b.x, b.y);
        let rest: Vec<_> = path[1..].iter().map(pair).collect();
        let _ = writeln!(
            self.shapes,
            "<path class=\"edge\" d=\"M{:.0} {:.0}C{:.0} {:.0} {}\"/>",
            start.x,
            start.y,
            leaving.x,
            leaving.y,
            rest.join("S"),
        );
        self.points.extend(path.iter().flat_map(|&(a, b)| [a, b]));
        for (_, tip, from) in
            [(at_start, start, leaving), (at_end, end, arriving)].iter().filter(|it| it.0)
        {
            let angle = (tip.y - from.y).atan2(tip.x - from.x).to_degrees();
            let _ = writeln!(
                self.shapes,
                "<path class=\"head\" d=\"M0 0L-9 4V-4Z\" transform=\"translate({:.0} {:.0})rotate({angle:.0})\"/>",
                tip.x, tip.y,
            );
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
            let (x, y, text) = (at.x, at.y + 4.0, xml(text));
            let _ = writeln!(
                self.labels,
                "<text class=\"mid label\" x=\"{x:.0}\" y=\"{y:.0}\">{text}</text>"
            );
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
