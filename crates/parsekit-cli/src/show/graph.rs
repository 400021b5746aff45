//! Automata as DOT and SVG.

use std::collections::BTreeMap;
use std::fmt::Write as _;

use layout::core::base::Orientation;
use layout::core::format::{ClipHandle, RenderBackend};
use layout::core::geometry::Point;
use layout::core::style::StyleAttr;
use layout::std_shapes::shapes::{Arrow, Element, ShapeKind};
use layout::topo::layout::VisualGraph;

use super::escape::{dot, shortened, xml};
use super::svg::{Picture, text_width};
use crate::failure::{Failure, Outcome};

/// The layout's time grows steeply, and nobody can read a larger drawing.
pub const MOST_STATES: usize = 60;
const MOST_EDGES: usize = 150;
const MOST_LINES: usize = 16;
const LONGEST_LINE: usize = 60;
const PAGE_WIDTH: f64 = 1600.0;
const LINE_HEIGHT: f64 = 17.0;

pub struct State {
    /// Unique in its graph; the report links to it.
    pub number: usize,
    pub title: String,
    /// With none, the state is a circle.
    pub lines: Vec<String>,
    pub is_start: bool,
    pub accepts: bool,
    pub is_marked: bool,
}

#[derive(Default)]
pub struct Graph {
    pub states: Vec<State>,
    /// The labels between two states, by their numbers.
    edges: BTreeMap<(usize, usize), Vec<String>>,
}

impl Graph {
    pub fn add_edge(&mut self, from: usize, to: usize, label: String) {
        self.edges.entry((from, to)).or_default().push(label);
    }

    pub fn dot(&self) -> String {
        let mut text = "digraph automaton {\n  rankdir=LR;\n  node [fontname=monospace];\n  \
                        edge [fontname=monospace];\n"
            .to_owned();
        for State { number, title, lines, is_start, accepts, is_marked } in &self.states {
            let (shape, label) = if lines.is_empty() {
                ("circle", dot(title))
            } else {
                ("box", [title].into_iter().chain(lines).map(|line| dot(line) + "\\l").collect())
            };
            let border = if *accepts { ", peripheries=2" } else { "" };
            let colour = if *is_marked { ", color=red" } else { "" };
            let _ =
                writeln!(text, "  s{number} [shape={shape}, label=\"{label}\"{border}{colour}];");
            if *is_start {
                let _ =
                    writeln!(text, "  start{number} [shape=point];\n  start{number} -> s{number};");
            }
        }
        for ((from, to), labels) in &self.edges {
            let _ = writeln!(text, "  s{from} -> s{to} [label=\"{}\"];", dot(&labels.join(", ")));
        }
        text + "}\n"
    }

    /// An SVG file, or else a refusal that ends in this advice.
    pub fn document(&self, advice: &str) -> Outcome<String> {
        let (states, edges) = (self.states.len(), self.edges.len());
        self.picture().map(|picture| picture.document()).ok_or_else(|| {
            Failure::usage(format!(
                "SVG takes {MOST_STATES} states and {MOST_EDGES} edges at most, \
                 and this has {states} and {edges}: {advice}"
            ))
        })
    }

    /// `None` past [`MOST_STATES`] or [`MOST_EDGES`].
    pub fn picture(&self) -> Option<Picture> {
        if self.states.len() > MOST_STATES || self.edges.len() > MOST_EDGES {
            return None;
        }
        // Textbooks draw from left to right, but a long chain of item sets fits a page downwards.
        let across = self.lay_out(Orientation::LeftToRight);
        if across.size.0 <= PAGE_WIDTH || self.states.iter().all(|state| state.lines.is_empty()) {
            return Some(across);
        }
        let down = self.lay_out(Orientation::TopToBottom);
        Some(if down.size.0 < across.size.0 { down } else { across })
    }

    fn lay_out(&self, orientation: Orientation) -> Picture {
        let mut layout = VisualGraph::new(orientation);
        let look = StyleAttr { font_size: 8, ..StyleAttr::simple() };
        let mut handles = BTreeMap::new();
        for state in &self.states {
            let shape = match state.lines.is_empty() {
                true => ShapeKind::new_circle(""),
                false => ShapeKind::new_box(""),
            };
            let element = Element::create(shape, look.clone(), orientation.flip(), state.size());
            handles.insert(state.number, layout.add_node(element));
        }
        for ((from, to), labels) in &self.edges {
            let arrow =
                Arrow { look: look.clone(), ..Arrow::simple(&shortened(&labels.join(", "), 24)) };
            layout.add_edge(arrow, handles[from], handles[to]);
        }
        let mut canvas = Canvas::default();
        layout.do_it(false, false, false, &mut canvas);
        for state in &self.states {
            canvas.state(state, layout.pos(handles[&state.number]).center());
        }
        canvas.finish()
    }
}

impl State {
    fn shown_lines(&self) -> Vec<String> {
        let mut lines: Vec<_> =
            self.lines.iter().take(MOST_LINES).map(|line| shortened(line, LONGEST_LINE)).collect();
        if self.lines.len() > MOST_LINES {
            lines.push(format!("… and {} more", self.lines.len() - MOST_LINES));
        }
        lines
    }

    fn size(&self) -> Point {
        let lines = self.shown_lines();
        let width = lines.iter().chain([&self.title]).map(|it| text_width(it)).fold(0.0, f64::max);
        match lines.len() {
            0 => Point::splat(width.max(16.0) + 22.0),
            count => Point::new(width + 20.0, (count + 1) as f64 * LINE_HEIGHT + 14.0),
        }
    }
}

/// Takes only the edges from the layout, and draws the states itself.
#[derive(Default)]
struct Canvas {
    shapes: String,
    labels: String,
    points: Vec<Point>,
}

impl Canvas {
    fn state(&mut self, state: &State, middle: Point) {
        let size = state.size();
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
            for (index, line) in state.shown_lines().iter().enumerate() {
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

    fn finish(self) -> Picture {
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
