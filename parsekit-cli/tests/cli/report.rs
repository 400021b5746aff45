//! The report, and its scripts in a browser.

use std::process::Command;

use crate::corpus::real_grammars;
use crate::run::{file, folder, grammar, json, out};

#[test]
fn it_is_self_contained_and_the_same_every_time() {
    let args = ["report", "else.pk", "--text", "if cond then other"];
    let page = out(&args);
    assert_eq!(page, out(&args));
    assert_eq!(page.matches("<figure>").count(), 2);
    assert!(page.contains("default-src 'none'") && !page.contains(" src="));
}

#[test]
fn json_names_the_file_and_what_is_wrong() {
    let path = file("report.html", "");
    let found = json(0, &["report", "expr.pk", "--input", &file("input", "id id"), "-o", &path]);
    assert_eq!(
        (&found["output"], &found["errors"][0]["start"]),
        (&path.as_str().into(), &3.into())
    );
    assert!(std::fs::read_to_string(path).unwrap().starts_with("<!DOCTYPE html>"));
}

#[test]
fn a_long_input_is_stepped_only_so_far() {
    let input = file("input", format!("{}id", "(".repeat(50_000)));
    let page = out(&["report", "expr.pk", "--input", &input]);
    assert!(page.contains("Only the first") && page.len() < 5_000_000, "{}", page.len());
}

/// Opens a report with a scenario of browser.js added, and checks that it ran to its end with
/// nothing on the console.
fn browse(args: &[&str], scenario: &str) {
    let scenarios = include_str!("browser.js").replace("</script", "<\\/script");
    let script = format!("<script>{scenarios}\nrun({scenario});</script></body>");
    let page = file("report.html", out(&[&["report"], args].concat()).replace("</body>", &script));
    let mut chromium = Command::new("chromium");
    chromium.args([
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-sync",
    ]);
    chromium.args(["--disable-background-networking", "--disable-component-update"]);
    chromium.args(["--enable-logging=stderr", "--virtual-time-budget=20000", "--dump-dom"]);
    chromium.arg(format!("--user-data-dir={}", folder().display())).arg(format!("file://{page}"));
    // Chromium has no sandbox for root, and refuses to start without being told so.
    #[cfg(unix)]
    if std::os::unix::fs::MetadataExt::uid(&std::fs::metadata(&page).unwrap()) == 0 {
        chromium.arg("--no-sandbox");
    }
    let output = chromium.output().expect("chromium on PATH");
    let log = String::from_utf8_lossy(&output.stderr);
    let console: Vec<_> = log.lines().filter(|line| line.contains(":CONSOLE")).collect();
    assert!(matches!(console[..], [line] if line.contains("\"passed\"")), "{scenario}: {log}");
}

#[test]
#[ignore = "needs chromium on PATH"]
fn links_and_the_stepper_work_in_a_browser() {
    browse(&["expr.pk", "--text", "id + id * id"], "bottomUp");
    browse(&["expr-ll.pk", "-a", "ll1", "--text", "id + id * id"], "topDown");
    for algorithm in ["ll1", "ielr"] {
        browse(&["list.pk", "-a", algorithm, "--text", "[1, 2]"], "repetition");
    }
    browse(&["else.pk"], "danglingElse");
    browse(&["hostile.pk", "--text", "<img/src=x> </script> <img/src=x>"], "hostile");
}

#[test]
#[ignore = "needs chromium on PATH, and PARSEKIT_CORPUS"]
fn postgres_can_be_searched_in_a_browser() {
    browse(&[real_grammars().join("postgres.y").to_str().unwrap()], "postgres");
}

#[test]
fn the_stepper_takes_a_token_that_ends_inside_a_character() {
    let path = grammar(r#"%bytes; %token Byte = r"(?-u:[\x00-\xff])"; S -> Byte Byte;"#);
    assert!(out(&["report", &path, "--text", "é"]).contains("shift"));
}
