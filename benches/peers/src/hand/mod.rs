//! Recursive descent written by hand, with vector scanning for JSON.

mod arith;
mod json;
mod scan;

use arith::parse as parse_arith;
use json::parse as parse_json;

entry_points!();
