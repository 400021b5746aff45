//! On any input, views reach every token and never panic. On right input they agree with actions.

use std::fmt::Debug;

use parsekit::recover::Recovered;
use parsekit::{Algorithm, Field, Grammar, Node, Parser, Source, Tree};

use crate::inputs::right_and_broken;

/// The tokens in the fields of a node's subtree, from left to right.
fn by_name<'t, S: Source + ?Sized>(field: Field<'t, S>, tokens: &mut Vec<Node<'t, 't, S>>) {
    match field {
        Field::Node(node) if node.is_token() => tokens.push(node),
        Field::Node(node) => node.fields().for_each(|(_, value)| by_name(value, tokens)),
        Field::List(items) | Field::Tuple(items) => items.for_each(|it| by_name(it, tokens)),
        _ => {}
    }
}

/// The grammars here bind every name and number. So the fields of each node, error nodes' children
/// included, must hold just those that are in no error node below it.
fn check_fields<S: Source + ?Sized>(tree: &Tree<'_, S>) {
    let is_bound = |token: &Node<'_, '_, S>| matches!(token.name(), "Name" | "Num");
    for node in tree.nodes().filter(|node| node.label().is_some()) {
        let mut reached = Vec::new();
        by_name(Field::Node(node), &mut reached);
        reached.retain(is_bound);
        let is_taken = |token: &Node<'_, '_, S>| {
            let mut around = std::iter::successors(token.parent(), |it| it.parent());
            !token.is_deleted() && around.find(|it| *it == node || it.is_error()) == Some(node)
        };
        let taken: Vec<_> = node.tokens().filter(is_bound).filter(is_taken).collect();
        assert!(reached == taken, "{tree}");
    }
}

/// What must hold of a module's views of one text. It gives what `$write` makes of the root.
macro_rules! check {
    ($module:ident, $root:ident, $source:ty, $text:expr, $write:expr) => {{
        use $module::syntax;
        struct Tokens<'t>(Vec<Node<'t, 't, $source>>);
        impl<'t> syntax::Visitor<'t> for Tokens<'t> {
            fn token(&mut self, token: parsekit::View<'t, $source>) {
                self.0.push(token.node());
            }
        }
        let (recovered, lossless) = ($module::parse_recover($text), $module::parse_lossless($text));
        let owned = lossless.tree().clone().into_owned();
        check_fields(recovered.tree());
        check_fields(lossless.tree());
        let roots = [recovered.tree().root(), lossless.tree().root(), owned.root()];
        let written = roots.map(|root| {
            let mut tokens = Tokens(Vec::new());
            syntax::visit(root, &mut tokens);
            assert!(tokens.0.into_iter().eq(root.tokens().filter(|it| !it.is_skipped())), "{root}");
            $write(syntax::$root::cast(root).unwrap())
        });
        assert!(written.iter().all(|other| *other == written[0]), "{written:?}");
        if let Ok(value) = $module::parse($text) {
            let tree = $module::parse_tree($text).unwrap();
            assert_eq!($write(syntax::$root::cast(tree.root()).unwrap()), value, "{tree}");
            assert_eq!(written[0], value);
        }
        lossless
    }};
}

/// The library must give the same tree, labels and fields.
fn check_library<S>(generated: &Recovered<Tree<'_, S>>, built: &Recovered<Tree<'_, S>>)
where
    S: Source + ?Sized + PartialEq + Debug,
{
    let fields = |tree: &Tree<'_, S>| format!("{:?}", Field::Node(tree.root()));
    assert_eq!(generated.tree(), built.tree());
    assert_eq!(fields(generated.tree()), fields(built.tree()));
}

fn library(grammar: &str, algorithm: Algorithm) -> Parser {
    Parser::new(&Grammar::parse(grammar).unwrap().with_algorithm(algorithm)).unwrap()
}

/// Counts what the inputs reach, so that a test cannot pass by reaching nothing.
#[derive(Default)]
struct Seen {
    right: usize,
    missing_tokens: usize,
    error_nodes: usize,
}

impl Seen {
    fn add<S: Source + ?Sized>(&mut self, result: &Recovered<Tree<'_, S>>) {
        self.right += usize::from(result.errors().is_empty());
        self.missing_tokens += usize::from(result.tree().nodes().any(Node::is_missing));
        self.error_nodes += usize::from(result.tree().nodes().any(Node::is_error));
    }
}

macro_rules! ladder {
    ($module:ident, $backend:ident, $algorithm:ident: $($words:ident)+) => {
        parsekit::grammar! { mod $module; %backend $backend; %algorithm $($words)+; %include "ladder.pk"; }

        #[test]
        fn $module() {
            use $module::syntax::{Expr, File, Item};
            fn expr(view: Expr<'_>) -> String {
                match view {
                    Expr::Binary(it) => format!("({} {} {})", expr(it.left()), it.operator().text(), expr(it.right())),
                    Expr::Group(it) => expr(it.inner()),
                    Expr::Number(it) => it.value().text().to_owned(),
                    Expr::Path(it) => it.names().map(|name| name.text()).collect::<Vec<_>>().join("."),
                }
            }
            fn item(view: Item<'_>) -> String {
                match view {
                    Item::Let(it) => format!("let {} {}", it.name().text(), it.value().map(expr).unwrap_or_default()),
                    Item::Grid(it) => it.rows().map(|row| format!("[{}]", row.map(|n| n.text()).collect::<Vec<_>>().join(" "))).collect(),
                    Item::Function(it) => {
                        let pairs = it.parameters().map(|(name, kind)| format!("{}:{},", name.text(), expr(kind)));
                        format!("fun {} {} {}", it.name().text(), pairs.collect::<String>(), expr(it.body()))
                    }
                }
            }
            let file = |view: File<'_>| view.items().map(item).collect::<Vec<_>>().join(" ");
            let grammar = include_str!("ladder.pk");
            let (parser, mut seen) = (library(grammar, Algorithm::$algorithm), Seen::default());
            for text in &right_and_broken(grammar, 70) {
                let result = check!($module, File, str, text, file);
                check_library(&result, &parser.parse_lossless(text));
                seen.add(&result);
            }
            assert!(seen.right >= 70 && seen.missing_tokens > 30);
            assert!(seen.error_nodes > 30 || Algorithm::$algorithm == Algorithm::Ielr);
        }
    };
}
ladder!(ladder_lr_table, table, Ielr: ielr);
ladder!(ladder_lr_direct, direct, Ielr: ielr);
ladder!(ladder_ll_table, table, Ll1Rewrite: ll1 rewrite);
ladder!(ladder_ll_direct, direct, Ll1Rewrite: ll1 rewrite);

macro_rules! blocks {
    ($module:ident, $algorithm:ident: $word:ident) => {
        parsekit::grammar! { mod $module; %algorithm $word; %include "blocks.pk"; }

        #[test]
        fn $module() {
            use $module::syntax::Line;
            fn line(view: Line<'_>) -> String {
                match view {
                    Line::Command(it) => {
                        it.words().map(|word| word.text()).collect::<Vec<_>>().join(" ")
                    }
                    Line::Block(it) => format!(
                        "{} [{}]",
                        it.test().text(),
                        it.lines().map(line).collect::<Vec<_>>().join(";")
                    ),
                }
            }
            let grammar = include_str!("blocks.pk");
            let (parser, mut seen) = (library(grammar, Algorithm::$algorithm), Seen::default());
            for text in &right_and_broken(grammar, 70) {
                let result = check!($module, Line, str, text, line);
                check_library(&result, &parser.parse_lossless(text));
                seen.add(&result);
            }
            assert!(seen.right >= 70 && seen.missing_tokens > 10);
            assert!(seen.error_nodes > 10 || Algorithm::$algorithm == Algorithm::Lalr);
        }
    };
}
blocks!(blocks_lr, Lalr: lalr);
blocks!(blocks_ll, Ll1: ll1);

parsekit::grammar! { mod caught; %backend table; %include "caught.pk"; }

#[test]
fn bytes_and_error_rules() {
    use caught::syntax::Items;
    fn sum(view: Items<'_>) -> usize {
        match view {
            Items::More(it) => sum(it.rest()) + sum(it.last()),
            // For a missing number, the action gets one digit.
            Items::Number(it) => 2 * it.digits().text().len().max(1),
            Items::Nested(it) => sum(it.inner()),
            Items::Broken(it) => {
                assert!(it.junk().is_missing());
                0
            }
        }
    }
    let grammar = include_str!("caught.pk");
    let (parser, mut seen) = (library(grammar, Algorithm::Ielr), Seen::default());
    for text in right_and_broken(grammar, 100).iter().map(String::as_bytes) {
        let result = check!(caught, Items, [u8], text, sum);
        check_library(&result, &parser.parse_lossless_bytes(text));
        if let Some(value) = *caught::parse_with_errors(text).value() {
            assert_eq!(sum(Items::cast(result.tree().root()).unwrap()), value);
        }
        seen.add(&result);
    }
    assert!(seen.right >= 100 && seen.error_nodes > 50);
}

/// An LR parser mostly repairs, so these texts have more junk than a repair deletes, or are too deep.
#[test]
fn fields_follow_the_nodes_that_panic_mode_moves() {
    let grammar = r#"%syntax; %token Num = "[0-9]"; %token _Junk = "!"; %cost 200 _Junk;
        S -> $rest:S , $last:T %as More | T;
        T -> $value:Num %as One | ( $items:$(T)* ) %as Many;"#;
    let mut moved = 0;
    for text in ["1, (2 (3) @", "@ 1, 2", "1, (2 @ 3), 4", "1, 2, (3 (4 (5 (6 (7 (8"] {
        let limit = if text.contains('@') { "" } else { "%limit nesting 9;" };
        let parser = library(&format!("{limit} {grammar}"), Algorithm::Ielr);
        let text = text.replace('@', &"! , ) ".repeat(12));
        for result in [parser.parse_recover(&text), parser.parse_lossless(&text)] {
            check_fields(result.tree());
            let last = result.tree().root().children().rfind(|child| !child.is_skipped()).unwrap();
            moved +=
                usize::from(last.is_error() && last.descendants().any(|it| it.label().is_some()));
        }
    }
    assert!(moved > 0);
}

#[test]
fn an_outside_lexer() {
    parsekit::grammar! {
        %syntax;
        %extern char;
        %token Digit: char %match { $value @ '0'..='9' };
        %token "+" %match { '+' };
        Sum: String -> $first:Digit $rest:$(+ Digit)* => { [first].into_iter().chain(rest).collect() };
    }
    let text = "1+2+3";
    let tokens = || text.char_indices().map(|(at, c)| (c, at..at + 1));
    let tree = parse_tree(text, tokens()).unwrap();
    let sum = syntax::Sum::cast(tree.root()).unwrap();
    let digits: String = [sum.first()].into_iter().chain(sum.rest()).map(|it| it.text()).collect();
    assert_eq!(Ok(digits), parse(tokens()));
}
