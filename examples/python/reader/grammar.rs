//! The parser and the typed views of its tree.

parsekit::grammar! {
    %include "python.pk";
}
