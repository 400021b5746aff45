//! What makes a parser's errors read well: display names of rules, messages by example, and brackets.

mod brackets;
mod examples;
mod names;
mod stacks;

pub(crate) use brackets::bracket_pairs;
pub(crate) use examples::{check_examples, refuse_examples};
use parsekit_formats::messages::MessageTables;

use crate::{ll, lr};

/// `None` if the grammar has neither `%rule` nor `%message`.
pub(crate) fn lr_message_tables(table: &lr::Table) -> Option<MessageTables> {
    let mut tables = MessageTables::default();
    names::add_lr(table, &mut tables);
    examples::add(table, &mut tables);
    (!tables.texts.is_empty()).then_some(tables)
}

/// `None` if the grammar has no `%rule`.
pub(crate) fn ll_message_tables(table: &ll::Table) -> Option<MessageTables> {
    let mut tables = MessageTables::default();
    names::add_ll(table, &mut tables);
    (!tables.texts.is_empty()).then_some(tables)
}
