//! `%syntax`: typed views of trees, fields by name, and comments.

mod comments;
mod cost;
mod design;
mod fields;
mod formatter;
mod inputs;
mod joined;
mod mistakes;
mod properties;
mod shapes;
