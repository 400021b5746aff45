use example::{grammar::parse, interpreter};
use parsekit::ErrorKind;

#[path = "../../examples/indented"]
mod example {
    pub mod ast;
    pub mod grammar;
    pub mod interpreter;
}

fn run(source: &str) -> Result<Vec<String>, interpreter::RunError> {
    let mut lines = Vec::new();
    interpreter::run(&parse(source).unwrap(), &mut |line| lines.push(line)).map(|()| lines)
}

#[test]
fn the_sample_runs_with_either_line_end() {
    let sample = include_str!("../../examples/indented/sample.txt");
    let lines = run(sample).unwrap();
    assert_eq!(lines[2..], ["7 takes 16 steps (228%)", "8 takes 3 steps (37%)"]);
    assert_eq!(run(&sample.replace('\n', "\r\n")).unwrap(), lines);
}

#[test]
fn indentation_decides_which_if_an_else_joins() {
    let inner =
        "if 1:\n\tif 0:\n\t\tprint 1\n\n  # note\n\telif \"\":\n\t\tprint 2\n\telse:\n\t\tprint 3";
    assert_eq!(run(inner).unwrap(), ["3"]);
    assert_eq!(run("if 1:\n if 0:\n  print 1\nelse:\n print 2\n").unwrap(), [""; 0]);
}

#[test]
fn strings_nest_and_keep_their_spaces() {
    let source = r#"print " a{ -2 * (3 + 4) } \{#\} \"{"<{1 < 2}>"}\"\n""#;
    assert_eq!(run(source).unwrap(), [" a-14 {#} \"<1>\"\n"]);
}

#[test]
fn bad_programs_are_refused_where_the_trouble_began() {
    for (source, kind, place) in [
        ("if 1:\n    a = 1\n  b = 2\n", ErrorKind::Indentation, (3, 1)),
        ("a = 1\nprint \"open", ErrorKind::Unterminated, (2, 7)),
        ("print \"a{1", ErrorKind::Unterminated, (1, 9)),
        ("if 1:\nprint 1\n", ErrorKind::UnexpectedToken, (2, 1)),
        ("a = 1\n  b = 2\n", ErrorKind::UnexpectedToken, (2, 3)),
        ("print 1 < 2 < 3", ErrorKind::UnexpectedToken, (1, 13)),
        ("a = 99999999999999999999", ErrorKind::User, (1, 5)),
    ] {
        let error = parse(source).err().unwrap();
        assert_eq!((error.kind(), (error.line(), error.column())), (kind, place), "{error}");
    }
    let deep = format!("print {}", "\"{".repeat(100_000));
    assert_eq!(parse(&deep).err().unwrap().kind(), ErrorKind::TooDeep);
}

#[test]
fn run_time_errors_have_a_place() {
    for (source, span, message) in [
        ("print \"{nope}\"", 8..12, "`nope` has no value"),
        ("print 1 / 0", 8..9, "`/` overflows or divides by zero"),
        ("print -\"\"", 6..7, "`-` takes numbers"),
    ] {
        let error = run(source).unwrap_err();
        assert_eq!((error.span, &*error.message), (span, message));
    }
}

#[test]
fn a_long_chain_costs_no_stack() {
    assert_eq!(run(&format!("print 0{}", "+1".repeat(100_000))).unwrap(), ["100000"]);
}
