//! Builds Bison's parser.

use std::path::Path;
use std::process::Command;

fn main() {
    println!("cargo::rerun-if-changed=src/arrows.y");
    let code = Path::new(&std::env::var_os("OUT_DIR").unwrap()).join("arrows.c");
    let status = Command::new("bison").arg("-o").arg(&code).arg("src/arrows.y").status();
    assert!(status.expect("this benchmark needs bison").success());
    cc::Build::new().file(code).define("NDEBUG", None).warnings(false).compile("arrows");
}
