//! Guesses which tokens touch, for an editor that does not tell the macro where they stand.
//!
//! Such an editor still keeps Rust's own operators, such as `->` and `<=`, together. What it loses
//! is the difference between `$(x),*` and `$(x) , *`, and between `~=` and `~ =`.

use super::token::{Token, TokenKind};
use crate::grammar::is_operator_with_bar;

/// How far a grammar that is read from guessed spacing can be trusted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Doubt {
    /// The compiler reads the same grammar.
    None,
    /// The bindings have the right types, but an error in the grammar may come from a wrong guess.
    Terminals,
    /// Even the alternatives and the types of bindings may be wrong.
    Structure,
}

/// Marks the tokens that most likely touch the one before.
pub fn guess_spacing(tokens: &mut [Token]) -> Doubt {
    let mut doubt = Doubt::None;
    // For each open bracket, whether it is a `$(`, and whether it holds a `|`.
    let mut open: Vec<(bool, bool)> = Vec::new();
    for at in 0..tokens.len() {
        match tokens[at].kind {
            TokenKind::Open(c) => {
                open.push((c == '(' && at > 0 && punct(tokens, at - 1) == Some('$'), false));
            }
            TokenKind::Close(_) => {
                if let Some((true, has_bar)) = open.pop() {
                    doubt = doubt.max(join_separator(&mut tokens[at + 1..], has_bar));
                }
            }
            TokenKind::Punct(c) => {
                if let Some((_, has_bar)) = open.last_mut() {
                    *has_bar |= c == '|';
                }
                doubt = doubt.max(join_punctuation(tokens, at));
            }
            _ => {}
        }
    }
    doubt
}

fn punct(tokens: &[Token], at: usize) -> Option<char> {
    match tokens.get(at)?.kind {
        TokenKind::Punct(c) => Some(c),
        _ => None,
    }
}

/// Takes the start of `rest`, which follows a `$(...)`, for a separator and its `*` or `+` if it
/// can be read so.
fn join_separator(rest: &mut [Token], is_choice: bool) -> Doubt {
    let repeats = |at| matches!(punct(rest, at), Some('*' | '+'));
    let length = match rest.first().map(|token| &token.kind) {
        Some(TokenKind::Punct('*' | '+' | '?')) if repeats(1) => return Doubt::Structure,
        Some(TokenKind::Word(_) | TokenKind::Quoted(_) | TokenKind::Punct(';')) => 1,
        _ => (0..).take_while(|&at| punct(rest, at).is_some_and(|c| !"*+?;$".contains(c))).count(),
    };
    if length == 0 || !repeats(length) {
        return Doubt::None;
    }
    rest[1..=length].iter_mut().for_each(|token| token.touches = true);
    // Only a choice has a use for `$(...)` with no repetition, as in `$(a | b) E * E`.
    let is_list = !is_choice || matches!(punct(rest, 0), Some(',' | ';'));
    if is_list { Doubt::Terminals } else { Doubt::Structure }
}

/// Leaves the punctuation `at` apart from any before it, unless the two make the arrow `::=`.
fn join_punctuation(tokens: &mut [Token], at: usize) -> Doubt {
    let before = |distance| at.checked_sub(distance).and_then(|at| punct(tokens, at));
    let (Some(first), Some(second)) = (before(1), before(0)) else { return Doubt::None };
    let starts_action =
        second == '=' && punct(tokens, at + 1) == Some('>') && tokens[at + 1].touches;
    if tokens[at].touches || starts_action || [first, second].iter().any(|c| matches!(c, ';' | '$'))
    {
        return Doubt::None;
    }
    if is_operator_with_bar(&String::from_iter([first, second])) {
        return Doubt::Structure;
    }
    tokens[at].touches = (before(2), first, second) == (Some(':'), ':', '=');
    Doubt::Terminals
}
