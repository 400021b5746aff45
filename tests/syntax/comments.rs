//! Which node a comment belongs to.

use parsekit::{Node, Parser};

use crate::inputs::right_and_broken;

/// Each node that has comments, as `leading <name> trailing`.
fn comments(grammar: &str, text: &str) -> Vec<String> {
    let (tree, _) = grammar.parse::<Parser>().unwrap().parse_lossless(text).into_parts();
    let show = |node: Node<'_, '_>| {
        let leading: String = node.leading_comments().map(|it| it.text().trim()).collect();
        let trailing: String = node.trailing_comments().map(|it| it.text().trim()).collect();
        (leading.len() + trailing.len() > 0)
            .then(|| format!("{leading}<{}>{trailing}", node.name()))
    };
    tree.nodes().filter_map(show).collect()
}

#[test]
fn a_comment_trails_the_token_on_its_line_or_else_leads_the_next() {
    let grammar = r#"%skip r"\s+|#[^\r\n]*|\{[^}]*\}"; S -> a b;"#;
    let found = comments(grammar, "\u{feff}#1\na {2} {3\n} {4}\r\n#5\nb #6\n#7");
    assert_eq!(found[..2], ["#1<a>{2}{3\n}", "{4}#5<b>#6#7"]);
    assert_eq!(found[2..], ["#1<S>#6#7"]);
}

#[test]
fn a_skip_may_hold_white_space_too() {
    let grammar = r#"%skip r"(\s|#[^\n]*)+"; S -> a b c;"#;
    assert_eq!(comments(grammar, "a #1\nb\n#2\nc")[..2], ["<a>#1", "#2<c>"]);
}

#[test]
fn layout_tokens_and_continuations_have_no_comments() {
    let found = comments(include_str!("blocks.pk"), "if a #1\n  #2\n  b #3\n  c\n");
    assert_eq!(found, ["<Name>#1", "#2<Name>#3", "#2<Command>#3"]);
    assert!(comments(r#"%skip r"\s+|\\\n"; S -> a b;"#, "a \\\n b").is_empty());
}

#[test]
fn without_tokens_the_root_has_them() {
    assert_eq!(comments(r#"%skip r"\s+|#.*"; S -> $(a)*;"#, "#1\n#2"), ["#1#2<S>"]);
}

#[test]
fn each_comment_belongs_to_one_token() {
    let grammar = include_str!("blocks.pk");
    let (parser, mut count) = (grammar.parse::<Parser>().unwrap(), 0);
    for text in right_and_broken(grammar, 40) {
        let text = format!("#first\na {}", text.replace('\n', " #end\n#own\n"));
        let (tree, _) = parser.parse_lossless(&text).into_parts();
        let tokens = || tree.root().tokens();
        let all: Vec<_> =
            tokens().filter(|it| it.is_skipped() && it.text().contains('#')).collect();
        let owned = tokens().flat_map(|it| it.leading_comments().chain(it.trailing_comments()));
        assert_eq!(owned.collect::<Vec<_>>(), all, "{text:?}");
        count += all.len();
    }
    assert!(count > 500);
}
