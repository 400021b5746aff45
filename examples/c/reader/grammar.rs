//! The parser and the typed views of its tree.

use super::scopes::{Declared, Mark, Scopes};

parsekit::grammar! {
    %include "c.pk";
}
