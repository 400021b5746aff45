//! The grammar with its fork, and with `%prefer` in its place, which gives up arrow functions.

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
