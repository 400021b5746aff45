//! What must hold of generated parsers.

use parsekit::recover::Recovered;
use parsekit::{Node, ParseError, Recovery, Tree};

use crate::actions::{Log, Value};
use crate::{Event, Seen, Subject};

type Typed<T> = fn(&mut Log, &str) -> T;

/// The generated functions of one back end.
#[allow(missing_docs)]
pub struct Backend {
    pub parse: Typed<Result<Value, ParseError<usize>>>,
    pub parse_tree: fn(&str) -> Result<Tree<'_>, ParseError>,
    pub parse_recover: fn(&str) -> Recovered<Tree<'_>>,
    pub parse_lossless: fn(&str) -> Recovered<Tree<'_>>,
    pub parse_with_errors: Typed<Recovered<Option<Value>, usize>>,
}

/// A grammar's text, and what each back end made of it.
#[allow(missing_docs)]
pub struct Compiled {
    pub grammar: &'static str,
    pub table: Backend,
    pub direct: Backend,
}

/// The two back ends and the library agree, and the actions build what the tree holds.
pub fn check_backends(compiled: &Compiled, subject: &Subject, text: &str, seen: &mut Seen) {
    let Compiled { table, direct, .. } = compiled;
    let tree = subject.parser.parse(text);
    let recovered = subject.parser.parse_recover(text);
    let lossless = subject.parser.parse_lossless(text);
    for (name, backend) in [("table", table), ("direct", direct)] {
        assert_eq!((backend.parse_tree)(text), tree, "{name}, and the library");
        assert_eq!((backend.parse_recover)(text), recovered, "{name}, and the library");
        assert_eq!((backend.parse_lossless)(text), lossless, "{name}, and the library");
    }

    let (value, log) = run_both([table.parse, direct.parse], text);
    seen.note(Event::InlineAction, log.0.iter().any(|call| call.is_inline));
    match (value, &tree) {
        (Err(error), _) if error.user_error().is_some() => seen.note(Event::FailedAction, true),
        (Ok(value), Ok(tree)) => compare_with_tree(&value, &log, (tree, false), seen),
        (value, tree) => assert_eq!(value.err(), tree.as_ref().err().map(with_user_type)),
    }

    let (typed, log) = run_both([table.parse_with_errors, direct.parse_with_errors], text);
    if typed.errors().iter().all(|error| error.user_error().is_none()) {
        compare_with_recovered_tree(subject, &typed, &log, &recovered, seen);
    }
}

/// The result and the log, which must be the same for both back ends.
fn run_both<T: PartialEq + std::fmt::Debug>(functions: [Typed<T>; 2], text: &str) -> (T, Log) {
    let [table, direct] = functions.map(|parse| {
        let mut log = Log::default();
        (parse(&mut log, text), log)
    });
    assert_eq!(table, direct, "table, and direct");
    direct
}

fn with_user_type(error: &ParseError) -> ParseError<usize> {
    error.clone().map(|never| match never {})
}

fn compare_with_recovered_tree(
    subject: &Subject,
    typed: &Recovered<Option<Value>, usize>,
    log: &Log,
    recovered: &Recovered<Tree<'_>>,
    seen: &mut Seen,
) {
    let errors = Vec::from_iter(recovered.errors().iter().map(with_user_type));
    let is_given_up = |error: &ParseError| error.recovery() == Some(Recovery::Panic);
    // Just after `$error`, what is given up at the end of input is not reported again.
    let is_left_over =
        subject.uses("glr") && recovered.tree().root().children().any(Node::is_error);
    if is_left_over || recovered.errors().iter().any(is_given_up) {
        // The tree keeps what panic mode gives up, and the value does not. An LL(1) parser makes up
        // tokens for a value where the tree has an error node.
        let starts = |errors: &[ParseError<usize>]| errors.first().map(|error| error.span().start);
        return assert_eq!(starts(typed.errors()), starts(&errors));
    }
    assert_eq!(typed.errors(), errors);
    let Some(value) = typed.value() else {
        // The input ended inside what `$error` took, and no repair could finish it.
        return assert!(recovered.tree().nodes().any(Node::is_error), "no value for {recovered}");
    };
    compare_with_tree(value, log, (recovered.tree(), !errors.is_empty()), seen);
    seen.note(Event::MadeUpToken, recovered.tree().nodes().any(Node::is_missing));
    if !errors.is_empty() {
        let text = recovered.tree().source();
        let has = |name| recovered.tree().nodes().any(|node| node.name() == name);
        let is_unclosed = text.matches('(').count() > text.matches(')').count();
        seen.note(Event::RecoveredValue, true);
        seen.note(Event::RecoveredValueWithBlocks, has("Indent"));
        seen.note(Event::RecoveredValueWithModes, has("Chars"));
        seen.note(
            Event::RecoveredValueWithUnclosedBracket,
            subject.uses("%brackets") && is_unclosed,
        );
    }
}

/// The value equals the tree, and one action ran for each rule in it, in order, with its span.
fn compare_with_tree(
    value: &Value,
    log: &Log,
    (tree, is_repaired): (&Tree<'_>, bool),
    seen: &mut Seen,
) {
    assert!(value.matches(tree.root()), "the value {value:?}\nis not the tree {tree}");
    let calls = Vec::from_iter(log.0.iter().filter(|call| !call.is_inline));
    let is_rule = |node: &Node<'_, '_>| !node.is_token() && !node.is_error();
    assert_eq!(
        Vec::from_iter(calls.iter().map(|call| call.rule)),
        Vec::from_iter(tree.nodes().filter(is_rule).map(Node::name)),
        "the actions that ran, and the rules of {tree}"
    );
    let rules = tree.nodes().enumerate().filter(|(_, node)| is_rule(node));
    for (call, (index, node)) in calls.into_iter().zip(rules) {
        let Some(span) = call.span.clone() else { continue };
        let is_right = if node.descendants().any(|inner| inner.is_error() || inner.is_missing()) {
            // A tree leaves out the empty tokens that `$error` discards, so the ends may differ.
            let mut tokens = node.tokens().map(Node::span).filter(|token| !token.is_empty());
            tree.source().get(span.clone()).is_some()
                && tokens.all(|token| span.start <= token.start && token.end <= span.end)
        } else if node.tokens().next().is_some() {
            seen.note(Event::SpanOfTokens, true);
            span == node.span()
        } else {
            seen.note(Event::SpanOfNothing, true);
            let next = tree.nodes().skip(index).find(|next| next.is_token() || next.is_error());
            let next_start = next.map_or(tree.source().len(), |next| next.span().start);
            // A repair may have taken out the token that was next.
            span.start == span.end && (span.start == next_start || is_repaired)
        };
        assert!(is_right, "`$span` is {span:?} for {node} at {:?} in {tree}", node.span());
    }
}
