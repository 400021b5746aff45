//! Reads patterns with `regex-syntax`, and refuses what a DFA cannot match.

use regex_syntax::hir::{Hir, HirKind, Repetition};

use crate::diagnostic::{Diagnostic, DiagnosticKind, Span};

/// Bounds every recursion over a pattern.
const MAX_NESTING: u32 = 100;

fn bad_pattern(span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::error(DiagnosticKind::BadPattern, span, message)
}

/// With `bytes`, classes and `.` match single bytes unless the pattern turns on `(?u)`.
pub(crate) fn read_pattern(pattern: &str, bytes: bool, span: Span) -> Result<Hir, Diagnostic> {
    let mut builder = regex_syntax::ParserBuilder::new();
    let mut parser = builder.utf8(!bytes).unicode(!bytes).nest_limit(MAX_NESTING).build();
    let hir = parser.parse(pattern).map_err(|error| malformed(pattern, &error, span))?;
    if !hir.properties().look_set().is_empty() {
        let error = bad_pattern(span, "a pattern cannot hold `^`, `$`, `\\b` or another assertion");
        return Err(error.with_help("a token starts where the last one ended and is as long as possible; escape a plain `^` or `$`"));
    }
    if has_lazy_repetition(&hir) {
        let error = bad_pattern(
            span,
            "a lazy repetition has no effect, since a token is always the longest match",
        );
        return Err(error.with_help(r"say what cannot occur inside, as in `/\*([^*]|\*+[^*/])*\*+/`, or finish the token with `%scan`"));
    }
    Ok(hir)
}

/// As [`read_pattern`], for a whole token or skip, which must consume something. Every part of the
/// result can match, unless the whole is an empty class.
pub(crate) fn read_token_pattern(
    pattern: &str,
    bytes: bool,
    span: Span,
) -> Result<Hir, Diagnostic> {
    let mut hir = read_pattern(pattern, bytes, span)?;
    // `regex-syntax` gives no minimum length as soon as one part, such as `[a&&b]`, cannot match.
    if hir.properties().minimum_len().is_none() {
        hir = without_impossible_parts(&hir).unwrap_or_else(Hir::fail);
    }
    if hir.properties().minimum_len() == Some(0) {
        let error = bad_pattern(span, "this pattern matches the empty string");
        return Err(error.with_help("require a character, with `+` in place of `*`; make the token optional in the rules instead"));
    }
    Ok(hir)
}

/// A pattern for the same texts that has no empty class; `None` if there are no such texts.
fn without_impossible_parts(hir: &Hir) -> Option<Hir> {
    let parts = hir.kind().subs().iter().map(without_impossible_parts);
    match hir.kind() {
        HirKind::Class(class) if class.is_empty() => None,
        HirKind::Capture(capture) => without_impossible_parts(&capture.sub),
        HirKind::Concat(_) => parts.collect::<Option<_>>().map(Hir::concat),
        HirKind::Alternation(_) => {
            let branches: Vec<_> = parts.flatten().collect();
            (!branches.is_empty()).then(|| Hir::alternation(branches))
        }
        HirKind::Repetition(repetition) => match without_impossible_parts(&repetition.sub) {
            Some(body) => Some(Hir::repetition(Repetition { sub: Box::new(body), ..*repetition })),
            None => (repetition.min == 0).then(Hir::empty),
        },
        _ => Some(hir.clone()),
    }
}

fn has_lazy_repetition(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Repetition(repetition) if !repetition.greedy && repetition.max != Some(repetition.min))
        || hir.kind().subs().iter().any(has_lazy_repetition)
}

fn malformed(pattern: &str, error: &regex_syntax::Error, span: Span) -> Diagnostic {
    let (reason, place) = match error {
        regex_syntax::Error::Parse(error) => (error.kind().to_string(), error.span()),
        regex_syntax::Error::Translate(error) => (error.kind().to_string(), error.span()),
        _ => return bad_pattern(span, format!("bad pattern: {error}")),
    };
    let (start, end) = (place.start.offset, place.end.offset);
    let visible = |text: &str| -> Vec<char> {
        text.chars().map(|c| if c.is_control() { ' ' } else { c }).collect()
    };
    let before = visible(&pattern[..start]);
    let before: String = before[before.len().saturating_sub(40)..].iter().collect();
    let after: String = visible(&pattern[start..]).into_iter().take(40).collect();
    let carets = "^".repeat(pattern[start..end].chars().count().clamp(1, 40));
    let picture = format!("{before}{after}\n{}{carets}", " ".repeat(before.chars().count()));
    bad_pattern(span, format!("bad pattern: {reason}")).with_note(picture)
}
