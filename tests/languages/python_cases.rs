//! Short Python programs, right and wrong. `python_ast` checks them against Python itself.

#[rustfmt::skip]
pub const RIGHT: &[&str] = &[
    "", "#", "x;", "x\\\n\n", "x # \\\n", "x\\\r\n", "\x0cx\ry\r\n", "π = ℘",
    "a or b and c and not d or e", "(a or b) or c", "a < b is not c not in d", "-a ** -b * c",
    "await a ** b", "a if b else lambda: c if d else e", "a | b ^ c & d << e + f @ ~g",
    "*a, (b), [c.d, *e[0]] = f = yield", "() = [] = x", "(a) += 1", "(a).b += 1", "(a): b = *c, d",
    "(f()).a: b", "del a, (b, [c.d]), (),", "for *a, b in *c, d: pass\nelse: pass",
    "with (a as b, c,): pass", "with (a): pass", "with (a, *b): pass", "with (a := b): pass",
    "with (a), (b) as (c, d): pass", "async with (yield): pass", "with (a).b: pass",
    "f(a, b := 1, *c or d, e=1, *f, **g, h=1,)", "f(a async for a in b if c if d)",
    "a[b:c, ::, *d]", "a[*b]", "a[b := 1]", "{**a, b: c}", "{a := 1, *b}", "{a: b for a, in c}",
    "@a := b\n@c\nasync def f(a, /, b=1, *c: *d, e, f=1, **g: h,) -> i: pass",
    "lambda a, /, b=1, *, c, **d,: 0", "class A(B, *c, d=e): pass", "class A(): x;",
    "try: a\nexcept* B as c: d\nelse: e\nfinally: f", "if a: b\nelif c: d\nelse: e",
    "from ... . import (a as b,)", "from .a.b import *", "import a.b as c, d", "raise a from b",
    "match = case = _ = match.case", "match -a, *b:\n case *c, _: pass", "match * a",
    "match a:\n case -1 - 2j | 'a' 'b' | None | b.c | (d) | [] as e if f := 1: pass",
    "match a:\n case {1: b, _.c: _, None: (d, *_), **e,} | C(a, b=1) | C(_=1): pass",
    "0, 00, 0_0, 09.5, 09j, 1_0.e-1_0J, .5, 0x_f, 0o7, 0B1, 1..real", "1if 0x1for 1else 2",
    r"'\d\x00\u1234\U0010ffff\N{EM DASH}\\x', r'\x', b'\u\N', Rb'\x'", "'''a'b''\n''' 'c\\\nd' ''",
    "'a' f'{b!r:>{c}.{d!s:e}} {{}} {f = } {g=!a} {h:=5} {i != j}' 'k'", "f'{a, *b}{c for c in d}'",
    r#"f'{(lambda: 1)} {(a := 1)} {b[1:]} { {c: "}#"} } {yield}'"#, r"f'\N{EM DASH}\{a}\''",
    r"rf'\N{a}'", "f'''{a\n+ 'b'}'' '''", r#"f'''{f"""{f'{f"{a}"}'}"""}'''"#, "f''",
];

/// Right, but only for the whole reader: the grammar alone takes neither bytes nor such tabs.
#[rustfmt::skip]
const RIGHT_FILES: &[&[u8]] = &[
    b"\xef\xbb\xbf# coding: UTF_8\nx", b"#!python\n# -*- coding: latin-1 -*-\n\xe9 = '\xff'",
    b"# coding=koi8-r\n\xd0 = 1", b"x\n# coding: none", b"x # \xff",
    b"if a:\n\tif b:\n         c\n\td", b"# coding: cp1252\n\x8a = '\x80'",
];

#[rustfmt::skip]
const WRONG: &[&str] = &[
    " x", ";", "x\\\n", "a€", "a\u{a0}", "x # \0", "a <> b", "a + not b", "await -a", "a or lambda: b",
    "if a:\n\tb\n        c", "if a:\n\tb\n c", "if a:\n  if b:\n\tc", "if a:\n  b\n c",
    "f() = 1", "a, 1 = b", "[*f()] = a", "None = 1", "a = yield = b", "(*a) = b", "a, b += 1",
    "[a]: b", "(a).b: c", "del *a", "del (a, *b)", "del a + b", "for f() in a: pass",
    "[a for 1 in b]", "with a as f(): pass", "with (a as b), c: pass", "with a,: pass",
    "a := 1", "(a.b := 1)", "((a) := 1)", "a[b := 1:2]", "[*a or b]", "[*a for a in b]",
    "f(a=1, b)", "f(**a, b)", "f(**a, *b)", "f(a.b=1)", "f(,)", "f(a for a in b, c)",
    "class A(a for a in b): pass", "class A(a=1, b): pass", "def f(a=1, /, b): pass",
    "def f(*): pass", "def f(*, **a): pass", "def f(/): pass", "def f(a, /, /): pass",
    "def f(*a, /): pass", "def f(*a, *b): pass", "def f(**a, b): pass", "def f(*a=1): pass",
    "lambda a=1, b: 0", "try: a", "try: a\nexcept* B: c\nexcept D: e", "from a import b,",
    "match *a:\n case b: pass", "match a:\n case *b: pass", "match a:\n case b as _: pass",
    "match a:\n case 1 + 2: pass", "match a:\n case {1j + 2j: b}: pass", "match a:\n case _.b: pass",
    "match a:\n case _(): pass", "match a:\n case {**_}: pass", "match a:\n case {b: c}: pass",
    "match a:\n case C(b=1, c): pass", "match a:\n case C(b, _=1): pass",
    "01", "1_", "1__0", "0x", "0b2", "1e", "1a", "0or 1", "raise 1from a", "with 1as a: pass",
    "'a", "'''a'", "'a' b'c'", "b'a' f'c'", "b'é'", "ur'a'", r"'\x0'", r"b'\xg0'", r"'\u123'",
    r"'\U00110000'", r"'\N'", r"'\N{}'", r"f'\x'", r"f'{a:\x}'",
    "f'{}'", "f'{a'", "f'}'", "f'{a!x}'", "f'{a!r }'", "f'{*a}'", "f'{class}'", "f'{lambda: 1}'",
    "f'{a:{b:{c}}}'", "f'{'a'}'", "f'{a:'}'", "f'{a\n}'", "f'''{a # b\n}'''", r#"f'{"\n"}'"#,
];

#[rustfmt::skip]
const WRONG_FILES: &[&[u8]] = &[
    b"'\xe9'", b"\xe9 = 1", b"\n# coding: none", b"# coding: ascii\n'\xc3\xa9'", b"\xff\xfex\0",
    b"\xef\xbb\xbf# coding: latin-1", b"\xef\xbb\xbf\xef\xbb\xbf", b"# coding: cp1252\n'\x81'",
];

/// Each program, and whether it is right.
pub fn cases() -> Vec<(Vec<u8>, bool)> {
    let right = RIGHT.iter().map(|text| text.as_bytes()).chain(RIGHT_FILES.iter().copied());
    let wrong = WRONG.iter().map(|text| text.as_bytes()).chain(WRONG_FILES.iter().copied());
    right
        .map(|file| (file.to_vec(), true))
        .chain(wrong.map(|file| (file.to_vec(), false)))
        .collect()
}
