//! What can be assigned to, annotated and deleted.

use super::{Checker, Expr};

impl Checker<'_> {
    pub(super) fn assigned(&mut self, target: Expr<'_>) {
        for part in unpack(target, true).filter(|&part| !is_single(part)) {
            self.refuse(&part, format!("cannot assign to {}", describe(part)));
        }
    }

    pub(super) fn deleted(&mut self, target: Expr<'_>) {
        for part in unpack(target, false).filter(|&part| !is_single(part)) {
            self.refuse(&part, format!("cannot delete {}", describe(part)));
        }
    }

    pub(super) fn augmented(&mut self, target: Expr<'_>) {
        if !is_single(target) {
            self.refuse(&target, format!("cannot update {} in place", describe(target)));
        }
    }

    pub(super) fn annotated(&mut self, target: Expr<'_>) {
        let first = leftmost(target);
        if !is_single(target) {
            self.refuse(&target, format!("cannot annotate {}", describe(target)));
        } else if matches!(first, Expr::Group(_)) && is_single(first) && *first != *target {
            // Python takes the `(a)` of `(a).b: int` for the whole target.
            self.refuse(&first, "an annotated target cannot start with these parentheses");
        }
    }
}

/// What is left of a target without its brackets, commas and, if they are allowed, stars.
fn unpack(target: Expr<'_>, allows_stars: bool) -> impl Iterator<Item = Expr<'_>> {
    let mut pending = vec![target];
    std::iter::from_fn(move || {
        loop {
            match pending.pop()? {
                Expr::Group(group) => pending.push(group.inner()),
                Expr::Tuple(tuple) => pending.extend(tuple.first().into_iter().chain(tuple.rest())),
                Expr::List(list) => pending.extend(list.items()),
                Expr::Starred(starred) if allows_stars => pending.push(starred.value()),
                part => return Some(part),
            }
        }
    })
}

fn is_single(target: Expr<'_>) -> bool {
    matches!(ungrouped(target), Expr::Name(_) | Expr::Attribute(_) | Expr::Subscript(_))
}

fn ungrouped(mut expr: Expr<'_>) -> Expr<'_> {
    while let Expr::Group(group) = expr {
        expr = group.inner();
    }
    expr
}

/// The `a` of `a.b[c](d)`.
fn leftmost(mut expr: Expr<'_>) -> Expr<'_> {
    loop {
        expr = match expr {
            Expr::Attribute(attribute) => attribute.value(),
            Expr::Subscript(subscript) => subscript.value(),
            Expr::Call(call) => call.function(),
            _ => return expr,
        }
    }
}

fn describe(expr: Expr<'_>) -> &'static str {
    match ungrouped(expr) {
        Expr::Call(_) => "a call",
        Expr::Constant(_) | Expr::JoinedStr(_) | Expr::Set(_) | Expr::Dict(_) => "a literal",
        Expr::Tuple(_) => "a tuple",
        Expr::List(_) => "a list",
        Expr::Starred(_) => "a starred expression",
        Expr::Compare(_) => "a comparison",
        Expr::BinOp(_) | Expr::BoolOp(_) | Expr::UnaryOp(_) => "the result of an operator",
        _ => "this expression",
    }
}
