//! The warning for a fork at which a sentence has two readings, and no rank chooses.

use super::message::{Message, quote};
use super::{Derivation, Node};
use crate::diagnostic::{Diagnostic, DiagnosticKind};
use crate::grammar::Grammar;

/// `None` if the ranks of the two readings that the message shows differ.
pub(super) fn warning(message: &Message<'_>) -> Option<Diagnostic> {
    let source = message.table.grammar().as_written();
    let [first, second] = message.shown.readings.as_slice() else { return None };
    let trees = [&first.derivation, &second.derivation];
    if rank(&source, trees[0]) != rank(&source, trees[1]) {
        return None;
    }
    let [other, main] = message.sides(&source);
    let (rule, text) = (trees[0].root(), quote(first.sentence.text()));
    let headline = format!("this fork is ambiguous: in {text}, `{rule}` has two readings");
    let mut warning = Diagnostic::warning(DiagnosticKind::Conflict, main.span, headline);
    if other.span != main.span {
        warning = warning.with_label(other.span, "it competes with this alternative");
    }
    let help = match trees.map(|tree| tree.root().production()) {
        [Some(one), Some(other)] if one != other => format!(
            "give the reading that should win a higher `%rank`:\n  {}\n  {}",
            source.show(one),
            source.show(other)
        ),
        _ => "both readings are of one alternative, so no `%rank` can choose:\n\
              declare a precedence, or change the rules"
            .to_owned(),
    };
    let refusal = "a parser refuses such an input, as ambiguous";
    Some(warning.with_note(message.two_readings(first, second)).with_note(refusal).with_help(help))
}

/// The rank that the parser gives the root's reading.
fn rank(source: &Grammar, tree: &Derivation) -> Option<u16> {
    let only_child = |node: &&Node| {
        let passes_on = source.passes_rank_on(node.production()?);
        node.children().first().filter(|_| passes_on).map(|&only| &tree.nodes()[only])
    };
    let mut chain = std::iter::successors(Some(tree.root()), only_child);
    chain.find_map(|node| rank_after_inlining(source, tree, node))
}

/// The alternative's own rank, or else the first of the alternatives that are inlined into it.
fn rank_after_inlining(source: &Grammar, tree: &Derivation, node: &Node) -> Option<u16> {
    let is_inlined = |child: &&Node| {
        child.production().is_some_and(|id| source.rule(source.production(id).rule()).inline)
    };
    let mut inlined = node.children().iter().map(|&child| &tree.nodes()[child]).filter(is_inlined);
    let own = source.production(node.production()?).rank;
    own.or_else(|| inlined.find_map(|child| rank_after_inlining(source, tree, child)))
}
