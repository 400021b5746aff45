//! Chooses the variant that stands for an enum which the input lacks.
//!
//! The required fields of a missing node are missing nodes too. So the variant must not lead back
//! to its enum, or a walk over the fields would never end. The one with the shallowest fields wins.

use super::{Syntax, Type, ViewId};

pub(super) fn choose(syntax: &mut Syntax) {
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
    for (index, view) in syntax.enums.iter().enumerate() {
        view.variants.iter().for_each(|&variant| users[variant].push(first_enum + index));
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
