//! The grammar with its fork, and made LR(1) in two ways. A *plain* one has `%prefer` in the fork's
//! place, and so loses the states for arrow functions. A *marked* one keeps them: its parameters start
//! with a colon.

use crate::mix;

parsekit::grammar! {
    pub mod direct;
    %backend direct;
    %include "arrows.pk";
    Atom -> $name:Name %fork => { name.len() as u64 };
}

parsekit::grammar! {
    pub mod table;
    %backend table;
    %include "arrows.pk";
    Atom -> $name:Name %fork => { name.len() as u64 };
}

parsekit::grammar! {
    pub mod plain_direct;
    %backend direct;
    %include "arrows.pk";
    Atom -> $name:Name %prefer => { name.len() as u64 };
}

parsekit::grammar! {
    pub mod plain_table;
    %backend table;
    %include "arrows.pk";
    Atom -> $name:Name %prefer => { name.len() as u64 };
}

parsekit::grammar! {
    pub mod marked_direct;
    %backend direct;
    %include "arrows.pk";
    Atom -> $name:Name => { name.len() as u64 };
    %replace Parameter: u64 -> : $name:Name => { 3 * name.len() as u64 };
}

parsekit::grammar! {
    pub mod marked_table;
    %backend table;
    %include "arrows.pk";
    Atom -> $name:Name => { name.len() as u64 };
    %replace Parameter: u64 -> : $name:Name => { 3 * name.len() as u64 };
}
