//! Arranges a graph in layers with layout-rs, and avoids the slow cases of that library.
//!
//! For each new edge, layout-rs tests for a cycle by trying every path, and there can be
//! exponentially many. So it is given edges without cycles, each before any edge that leaves its
//! target. The test then ends at once.

use std::collections::BTreeMap;

use layout::core::base::Orientation;
use layout::core::style::StyleAttr;
use layout::std_shapes::shapes::{Arrow, Element, ShapeKind};
use layout::topo::layout::VisualGraph;

use super::Graph;
use super::canvas::Canvas;
use crate::draw::{MOST_STATES, Picture};
use crate::escape::shortened;

/// Reducing edge crossings takes time cubic in the number of edges that pass through a layer. It is
/// skipped if [`layers_spanned`] is larger than this.
const MOST_LAYERS_SPANNED: usize = 250;

/// `from` and `to` are positions in the graph's list of states.
struct LayoutEdge {
    from: usize,
    to: usize,
    arrow: Arrow,
}

pub fn draw(graph: &Graph, orientation: Orientation) -> Picture {
    let look = StyleAttr { font_size: 8, ..StyleAttr::simple() };
    let mut layout = VisualGraph::new(orientation);
    layout.dag.set_validate(false);
    let mut handles = Vec::new();
    for state in &graph.states {
        let shape =
            if state.lines.is_empty() { ShapeKind::new_circle("") } else { ShapeKind::new_box("") };
        let element = Element::create(shape, look.clone(), orientation.flip(), state.size());
        handles.push(layout.add_node(element));
    }
    let edges = acyclic_edges(graph, &look);
    let keeps_crossings = layers_spanned(&edges) > MOST_LAYERS_SPANNED;
    for LayoutEdge { from, to, arrow } in edges {
        layout.add_edge(arrow, handles[from], handles[to]);
    }
    let mut canvas = Canvas::default();
    layout.do_it(false, keeps_crossings, false, &mut canvas);
    for (state, handle) in graph.states.iter().zip(handles) {
        canvas.state(state, layout.pos(handle).center());
    }
    canvas.finish()
}

/// In topological order. An edge that would close a cycle is turned round, and its arrow with it.
fn acyclic_edges(graph: &Graph, look: &StyleAttr) -> Vec<LayoutEdge> {
    const { assert!(MOST_STATES <= u64::BITS as usize) };
    let positions: BTreeMap<_, _> =
        graph.states.iter().map(|state| state.number).zip(0..).collect();
    let mut ancestors: Vec<u64> = (0..graph.states.len()).map(|own| 1 << own).collect();
    let mut edges = Vec::new();
    for ((from, to), labels) in &graph.edges {
        let arrow =
            Arrow { look: look.clone(), ..Arrow::simple(&shortened(&labels.join(", "), 24)) };
        let (from, to) = (positions[from], positions[to]);
        let edge = match from != to && ancestors[from] >> to & 1 == 1 {
            true => LayoutEdge { from: to, to: from, arrow: arrow.reverse() },
            false => LayoutEdge { from, to, arrow },
        };
        let gained = ancestors[edge.from];
        ancestors.iter_mut().filter(|set| **set >> edge.to & 1 == 1).for_each(|set| *set |= gained);
        edges.push(edge);
    }
    edges.sort_by_key(|edge| ancestors[edge.from].count_ones());
    edges
}

/// The sum, over the edges, of the layers that each spans. The edges must be in topological order.
fn layers_spanned(edges: &[LayoutEdge]) -> usize {
    let mut layers = [0; MOST_STATES];
    for edge in edges.iter().filter(|edge| edge.from != edge.to) {
        layers[edge.to] = layers[edge.to].max(layers[edge.from] + 1);
    }
    edges.iter().map(|edge| layers[edge.to] - layers[edge.from]).sum()
}
