use example::ast::{Exp, Stat};
use example::{grammar, scan::without_header};
use parsekit::ErrorKind;

#[path = "../../examples/lua"]
pub mod example {
    pub mod ast;
    pub mod grammar;
    pub mod scan;
}

pub const RIGHT: &[&[u8]] = &[
    b"",
    b";;; return;",
    b"local a <const>, b <close>, c = 1, nil",
    b"goto done do ::again:: goto again end ::done::",
    b"x = 0x.8p-1 + 0XA.P+1 + 0xe+1 + 3. + .5e10 + 1E-2 + 007 .. 1",
    b"x = [[a]] .. [=[ ]] ]==] ]=] .. [=====[\n]=====] .. [=[]]=]",
    b"--[==[ ]] \n ]==] x = 1 --[= short\n--[ short\n--[==\n--\ry = 2 --[[]]--",
    br#"x = "\a\b\f\n\r\t\v\\\"\'\x0A\0\25a\255\0019\u{0}\u{007FFFFFFF}" .. '"\1\12'"#,
    b"x = 'a\\z \r\n\t b\\\nc\\\r\nd\\\n\re'",
    b"x = '\xff\xfe\0' -- \x80\n\x0b\x0c y = [[\xc3]]",
    b"#!/usr/bin/lua\nprint(1)",
    b"\xef\xbb\xbf# no code",
    b"\xef\xbb\xbfprint(1)",
    b"function a.b.c:d(e, ...) return ... end local function f(...) end",
    b"for i = 1, 2 do break end for i = 1, 2, 3 do end for k, v in a, b do end",
    b"if a then elseif b then elseif c then else end while a do end repeat until a",
    b"t = { 1; a = 2, [3] = 4, f{}, f'', a.b:c[[]]; } t = {}",
    b"(a).b, c[1], f().d = 1 x = 1 (f)() local y (f)() x = {} (f)()",
];

pub const WRONG: &[&[u8]] = &[
    b"a = 3x = 4",
    b"a = 1..2",
    b"a = 0x",
    b"a = 1e+",
    b"a = 0x1p",
    b"a = 1and 2",
    br"a = '\q'",
    br"a = '\256'",
    br"a = '\xF'",
    br"a = '\u{}'",
    br"a = '\u{80000000}'",
    b"a = 'b\nc'",
    b"a = 'b\rc'",
    b"a = 'b\\\n\nc'",
    b"a = [=[ ]]",
    b"a = b[=1]",
    b"--[==[ ]=]",
    b"\xc3\xa9 = 1",
    b"\n#!/usr/bin/lua",
    b"a",
    b"f() = 1",
    b"(a) = 1",
    b"a:b = 1",
    b"a = 'x':rep(2)",
    b"return 1 a = 2",
    b"return;;",
    b"goto = 1",
    b"function f(..., a) end",
    b"function a:b.c() end",
    b"local function a.b() end",
    b"local a <const>= 1",
    b"t = {,}",
    b"f(1,)",
    b"a != b",
];

pub fn accepts(file: &[u8]) -> bool {
    grammar::parse(without_header(file)).is_ok()
}

/// Each way to nest, as deep as `luac` takes it or nearly.
pub fn nested(depth: usize) -> Vec<String> {
    let nests = [
        ("x = ", "a .. ", "a", ""),
        ("x = ", "a ^ ", "a", ""),
        ("x = ", "- ", "a", ""),
        ("x = ", "(", "a", ")"),
        ("x = ", "{ 1, [a] = ", "a", "}"),
        ("", "f() if a then elseif b then else ", "", " end"),
        ("", "f() local function f(a) ", "", " end"),
        ("", "f() function a.b:c(d) ", "", " end"),
    ];
    let nest = |(start, open, middle, close): (&str, &str, &str, &str)| {
        format!("{start}{}{middle}{}", open.repeat(depth), close.repeat(depth))
    };
    nests.map(nest).to_vec()
}

#[test]
fn the_whole_syntax_is_taken_and_no_more() {
    RIGHT.iter().for_each(|file| assert!(accepts(file), "{}", file.escape_ascii()));
    WRONG.iter().for_each(|file| assert!(!accepts(file), "{}", file.escape_ascii()));
}

fn grouped(exp: &Exp<'_>) -> String {
    match exp {
        Exp::Binary(op, sides) => format!("({} {op:?} {})", grouped(&sides.0), grouped(&sides.1)),
        Exp::Unary(op, operand) => format!("({op:?} {})", grouped(operand)),
        Exp::Name(name) => name.0.escape_ascii().to_string(),
        other => format!("{other:?}"),
    }
}

#[test]
fn operators_group_as_the_manual_says() {
    for (text, expected) in [
        ("a or b and c < d | e", "(a Or (b And (c Less (d BitOr e))))"),
        ("a | b ~ c & d << e", "(a BitOr (b BitXor (c BitAnd (d ShiftLeft e))))"),
        ("a >> b .. c .. d + e", "(a ShiftRight (b Concat (c Concat (d Add e))))"),
        ("a - b - c // d % e", "((a Subtract b) Subtract ((c FloorDivide d) Modulo e))"),
        ("-a ^ ~b ^ c * d", "((Negate (a Power (BitNot (b Power c)))) Multiply d)"),
        ("not a == #b ~= c", "(((Not a) Equal (Length b)) NotEqual c)"),
    ] {
        let source = format!("return {text}");
        let block = grammar::parse(source.as_bytes()).unwrap();
        let [Stat::Return(values)] = &block[..] else { panic!("{block:?}") };
        assert_eq!(grouped(&values[0]), expected);
    }
}

#[test]
fn a_parenthesis_on_a_new_line_goes_on_with_the_call() {
    for (source, statements) in [("a = b\n(c)()", 1), ("f()\n(g)()", 1), ("f();\n(g)()", 3)] {
        assert_eq!(grammar::parse(source.as_bytes()).unwrap().len(), statements);
    }
}

#[test]
fn errors_point_at_their_cause() {
    for (source, place, message) in [
        ("#!lua\nx = = 1", (2, 5), "found `=`"),
        ("x = 1\ny = 3x", (2, 5), "a malformed number"),
        ("x = 1\n  --[==[ a\nb ]]", (2, 3), "unterminated"),
        ("x = [[\n\n", (1, 5), "unterminated"),
    ] {
        let error = grammar::parse(without_header(source.as_bytes())).unwrap_err();
        assert_eq!((error.line(), error.column()), place, "{error}");
        assert!(error.message().contains(message), "{error}");
    }
}

#[test]
fn length_costs_no_stack() {
    for (start, piece, end) in [
        ("x = 1", "+1", ""),
        ("x = a", ".x", ""),
        ("f", "()", ""),
        ("x = a", "[1]:m''", ""),
        ("", "f() ", ""),
        ("x = {", "1,", "}"),
        ("if a then", " elseif a then", " end"),
        ("x = '", r"\n", "'"),
        ("", "--\n", ""),
    ] {
        assert!(accepts(format!("{start}{}{end}", piece.repeat(100_000)).as_bytes()), "{piece}");
    }
}

#[test]
fn depth_is_limited_beyond_where_lua_limits_it() {
    nested(200).iter().for_each(|source| assert!(accepts(source.as_bytes()), "{source}"));
    for source in nested(3000) {
        assert_eq!(grammar::parse(source.as_bytes()).unwrap_err().kind(), ErrorKind::TooDeep);
    }
}

#[test]
fn every_error_of_a_file_is_found() {
    let source = b"if x > 0 print(x) end\nlocal a = 1\nlocal t = { 1, 2 3 }\nf(t)\nreturn 3x\n";
    let lines: Vec<_> = grammar::parse_recover(source).errors().iter().map(|e| e.line()).collect();
    assert_eq!(lines, [1, 3, 5]);
}

#[test]
fn errors_name_rules_and_a_common_mistake() {
    for (text, problem) in [
        ("x = ", "found end of input, expected an expression"),
        ("x = (1 2)", "found a number `2`, expected an operator or `)`"),
        ("do )", "found `)`, expected a statement, `return` or `end`"),
        ("if a.b + 1 = 2 then end", "a condition compares with `==`, not `=`"),
        ("if a then elseif b = 2 then end", "a condition compares with `==`, not `=`"),
    ] {
        assert_eq!(grammar::parse(text.as_bytes()).unwrap_err().problem(), problem);
    }
}
