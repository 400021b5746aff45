//! What is expected of any command-line tool.

use std::io::Read;
use std::process::Stdio;

use crate::run::{command, fails, file, folder, grammar, json, out};

/// The commands that read a grammar, with what else they need.
const COMMANDS: &[&[&str]] = &[
    &["check"],
    &["sets"],
    &["tokens", "--text", "NUM"],
    &["table"],
    &["automaton"],
    &["parse", "--text", "NUM"],
    &["derive", "--text", "NUM"],
    &["transform"],
    &["generate"],
    &["report"],
    &["import"],
    &["expand"],
];

#[test]
fn every_command_has_help_with_examples() {
    let help = out(&["--help"]);
    for name in COMMANDS.iter().map(|args| args[0]).chain(["regex", "completions"]) {
        assert!(help.contains(&format!("\n  {name} ")), "{name}");
        let own = out(&[name, "--help"]);
        assert!(own.split("Examples:").nth(1).unwrap().contains(&format!("parsekit {name}")));
    }
    assert_eq!(out(&["--version"]), format!("parsekit {}\n", env!("CARGO_PKG_VERSION")));
}

#[test]
fn every_command_keeps_the_exit_statuses_and_writes_one_json_value() {
    let broken = file("broken.y", "%%\ns: lost;");
    for args in COMMANDS {
        let with = |path| [args, &[path][..]].concat();
        assert_ne!(out(&with("calc.y")), "");
        assert!(json(0, &with("calc.y")).is_object());
        fails(1, &with(&broken), &["broken.y:2:4"]);
        assert_eq!(json(1, &with(&broken))["diagnostics"][0]["line"], 2);
        fails(2, &with("missing.y"), &["cannot read missing.y"]);
    }
}

#[test]
fn wrong_usage_is_status_2() {
    fails(2, &[], &["Usage"]);
    fails(2, &["check", "expr.pk", "--algorithm", "peg"], &["lalr"]);
    fails(2, &["check", "expr.pk", "--algorithm", "earley"], &["parsekit parse"]);
    fails(2, &["parse", "expr.pk"], &["--text"]);
    fails(2, &["parse", "expr.pk", "input", "--text", "id"], &["cannot be used with"]);
    fails(2, &["sets", "expr.pk", "-o", "missing/sets.txt"], &["cannot write missing/sets.txt"]);
}

#[test]
fn a_failed_command_leaves_its_output_file_alone() {
    let path = file("sets.txt", "precious");
    json(1, &["sets", &grammar("S -> Lost;"), "-o", &path]);
    assert_eq!(std::fs::read_to_string(&path).unwrap(), "precious");
    assert_eq!(out(&["sets", "expr.pk", "-o", &path]), "");
    assert_eq!(std::fs::read_to_string(&path).unwrap(), out(&["sets", "expr.pk"]));
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let input = file("input", "id ".repeat(50_000));
    let mut command = command(&["tokens", "expr.pk", &input]);
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]));
}

#[test]
fn completions_know_the_commands() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        assert!(out(&["completions", shell]).contains("automaton"), "{shell}");
    }
}

#[test]
#[ignore = "needs `script` of util-linux, for a terminal"]
fn only_a_terminal_gets_colour_and_escapes() {
    let on_terminal = |arguments: &str, no_colour: &str| {
        let mut script = std::process::Command::new("script");
        let line = format!("'{}' {arguments}", crate::run::BINARY);
        script.args(["-qc", &line]).arg(folder().join("log")).current_dir(crate::run::grammars());
        let output = script.env("TERM", "xterm").env("NO_COLOR", no_colour).output().unwrap();
        String::from_utf8(output.stdout).unwrap()
    };
    assert!(on_terminal("check else.pk", "").contains("\x1b["));
    for arguments in ["check else.pk", "--help", "check --wrong"] {
        let plain = on_terminal(arguments, "1");
        assert!(plain.len() > 50 && !plain.contains('\x1b'), "{plain}");
    }
    let path = grammar(r#"S -> "\u{1b}[2J";"#);
    assert_eq!(on_terminal(&format!("generate '{path}'"), "").trim_end(), "\\u{1b}[2J");
    assert_eq!(out(&["generate", &path]), "\x1b[2J\n");
}
