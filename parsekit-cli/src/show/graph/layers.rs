//! Has layout-rs arrange a graph in layers, and keeps it from its slow paths.
//!
//! Its test for cycles tries every path, of which there can be exponentially many. So the edges
//! reach it without cycles, each before any that leaves its target, and the test ends at once.

use std::collections::BTreeMap;

use layout::core::base::Orientation;
use layout::core::style::StyleAttr;
use layout::std_shapes::shapes::{Arrow, Element, ShapeKind};
use layout::topo::layout::VisualGraph;

use super::canvas::Canvas;
use super::{Graph, MOST_STATES};
use crate::show::escape::shortened;
use crate::show::svg::Picture;

/// Untangling takes time cubic in the edges that pass a layer, so it is done only up to this many
/// passes in all.
const MOST_PASSES_TO_UNTANGLE: usize = 250;

/// Between positions in the graph's list of states.
struct Edge {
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
        handles.push(layout.add_node(Element::create(
            shape,
            look.clone(),
            orientation.flip(),
            graph.size(state),
        )));
    }
    let edges = acyclic_edges(graph, &look);
    let is_too_tangled = passes(&edges) > MOST_PASSES_TO_UNTANGLE;
    for Edge { from, to, arrow } in edges {
        layout.add_edge(arrow, handles[from], handles[to]);
    }
    let mut canvas = Canvas::default();
    layout.do_it(false, is_too_tangled, false, &mut canvas);
    for (state, handle) in graph.states.iter().zip(handles) {
        canvas.state(graph, state, layout.pos(handle).center());
    }
    canvas.finish()
}

/// In topological order. An edge that would close a cycle is turned round, and its arrow with it.
fn acyclic_edges(graph: &Graph, look: &StyleAttr) -> Vec<Edge> {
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
            true => Edge { from: to, to: from, arrow: arrow.reverse() },
            false => Edge { from, to, arrow },
        };
        let gained = ancestors[edge.from];
        ancestors.iter_mut().filter(|set| **set >> edge.to & 1 == 1).for_each(|set| *set |= gained);
        edges.push(edge);
    }
    edges.sort_by_key(|edge| ancestors[edge.from].count_ones());
    edges
}

/// The layers that edges in topological order span between them.
fn passes(edges: &[Edge]) -> usize {
    let mut layers = [0; MOST_STATES];
    for edge in edges.iter().filter(|edge| edge.from != edge.to) {
        layers[edge.to] = layers[edge.to].max(layers[edge.from] + 1);
    }
    edges.iter().map(|edge| layers[edge.to] - layers[edge.from]).sum()
}
