//! The tree and the scan functions of the Lua example, for both parsers.

#[path = "../../../../examples/lua/ast.rs"]
pub mod ast;
#[path = "../../../../examples/lua/scan.rs"]
pub mod scan;
