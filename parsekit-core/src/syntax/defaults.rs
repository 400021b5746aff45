//! Chooses the variant that stands for an enum which the input lacks.
//!
//! The required fields of a missing node are missing nodes too. So the variant must not lead back
//! to its enum, or a walk over the fields would never end. The one with the shallowest fields wins.

use super::{Enum, Syntax, Type, ViewId};
use crate::grammar::RuleId;

pub(super) fn choose(syntax: &mut Syntax) {
    // A field may be of any rule of the enum, so a variant that each of them has is better. Where
    // there is none, or it would lead back to the enum, the first choice stays.
    choose_among(syntax, syntax.enums.iter().map(|it| it.variants.clone()).collect());
    choose_among(syntax, syntax.enums.iter().map(|it| shared_variants(syntax, it)).collect());
}

fn shared_variants(syntax: &Syntax, view: &Enum) -> Vec<usize> {
    let mut shared = view.variants.clone();
    for &rule in &view.rules {
        let is_variant = variants_of(syntax, rule);
        shared.retain(|&variant| is_variant[variant]);
    }
    shared
}

/// By struct, whether the rule can give a node of it.
fn variants_of(syntax: &Syntax, rule: RuleId) -> Vec<bool> {
    let (mut is_variant, mut is_seen) =
        (vec![false; syntax.structs.len()], vec![false; syntax.views.len()]);
    let mut pending = vec![rule];
    while let Some(rule) = pending.pop() {
        if std::mem::replace(&mut is_seen[rule.index()], true) {
            continue;
        }
        for &id in syntax.written.rule(rule).productions() {
            match syntax.nodes[id.index()] {
                Some(variant) => is_variant[variant] = true,
                None => pending.extend(syntax.written.production(id).symbols[0].rule()),
            }
        }
    }
    is_variant
}

/// `candidates` has some variants of each enum.
fn choose_among(syntax: &mut Syntax, candidates: Vec<Vec<usize>>) {
    // Structs and then enums are numbered in one row.
    let first_enum = syntax.structs.len();
    let mut users = vec![Vec::new(); first_enum + syntax.enums.len()];
    // How many more views each must wait for: a struct for all that it requires, an enum for one.
    let mut waits = vec![1; users.len()];
    let mut ready = Vec::new();
    for (index, view) in syntax.structs.iter().enumerate() {
        let mut required = Vec::new();
        view.fields.iter().for_each(|it| add_required(&it.value_type, first_enum, &mut required));
        required.iter().for_each(|&used| users[used].push(index));
        waits[index] = required.len();
        if required.is_empty() {
            ready.push(index);
        }
    }
    for (index, variants) in candidates.iter().enumerate() {
        variants.iter().for_each(|&variant| users[variant].push(first_enum + index));
    }
    let mut next = 0;
    while let Some(&view) = ready.get(next) {
        next += 1;
        for &user in &users[view] {
            if waits[user] == 1 {
                ready.push(user);
                if user >= first_enum {
                    syntax.enums[user - first_enum].missing = view;
                }
            }
            waits[user] = waits[user].saturating_sub(1);
        }
    }
}

fn add_required(value_type: &Type, first_enum: usize, required: &mut Vec<usize>) {
    match value_type {
        Type::View(ViewId::Struct(index)) => required.push(*index),
        Type::View(ViewId::Enum(index)) => required.push(first_enum + index),
        Type::Tuple(parts) => parts.iter().for_each(|it| add_required(it, first_enum, required)),
        Type::Untyped | Type::Option(_) | Type::List(_) => {}
    }
}
