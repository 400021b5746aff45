//! Layout against Python's own tokenizer, on its library and on seeded edits of it.

use std::io::{BufRead, BufReader, Read};
use std::process::{Command, Stdio};

use parsekit::{Grammar, Tokenizer};

/// Python's tokens, told apart only as far as layout depends on them.
const TOKENS: &str = r##"
    %indent Newline Indent Dedent;
    %token Open = r"[(\[{]";
    %token Close = r"[)\]}]";
    %brackets Open Close;
    %skip r"[ \t\x0c\r\n]+|#[^\r\n]*|\\(\r\n?|\n)";
    %pattern Escape = r"\\(\r\n|(?s:.))";
    %token Text = r"'([^'\\\r\n]|{Escape})*'|\x22([^\x22\\\r\n]|{Escape})*\x22";
    %token Long = r"'''('?'?([^'\\]|{Escape}))*'''|\x22{3}(\x22?\x22?([^\x22\\]|{Escape}))*\x22{3}";
    %token Other = r"[^\s#'\x22\\()\[\]{}\x{feff}]+";
    S -> $(Newline | Indent | Dedent | Open | Close | Text | Long | Other)*;
"##;

/// The layout as `layout.py` writes it.
fn layout(tokenizer: &Tokenizer, text: &str) -> String {
    let (tokens, errors) = tokenizer.tokenize(text);
    let end = errors.first().map_or(usize::MAX, |error| error.span().start);
    let (mut layout, mut starts_line) = (String::new(), true);
    let (mut line, mut counted) = (1, 0);
    for token in tokens.iter().take_while(|token| token.span().start < end) {
        match tokenizer.grammar().name(token.terminal()) {
            "Newline" => (layout, starts_line) = (layout + ";", true),
            "Indent" => layout += "{",
            "Dedent" => layout += "}",
            _ if starts_line => {
                let before = text[counted..token.span().start].replace("\r\n", "\n");
                line += before.matches(['\r', '\n']).count();
                (counted, starts_line) = (token.span().start, false);
                layout += &line.to_string();
            }
            _ => {}
        }
    }
    if errors.is_empty() { layout } else { format!("{}!", layout.trim_end_matches(['{', '}'])) }
}

#[test]
#[ignore = "needs Python 3.11 or later, with its library"]
fn layout_is_that_of_pythons_tokenizer() {
    let tokenizer = Tokenizer::new(&Grammar::parse(TOKENS).unwrap()).unwrap();
    let mut python = Command::new("python3")
        .args(["-W", "ignore", "-c", include_str!("layout.py")])
        .stdout(Stdio::piped())
        .spawn()
        .expect("python3 is not installed");
    let mut cases = BufReader::new(python.stdout.take().unwrap());
    let (mut accepted, mut refused, mut different) = (0, 0, Vec::new());
    let mut header = String::new();
    while cases.read_line(&mut header).unwrap() > 0 {
        let fields: Vec<_> = header.trim_end_matches('\n').split('\t').collect();
        let [name, length, expected] = fields[..] else { panic!("{header}") };
        let mut text = String::new();
        cases.by_ref().take(length.parse().unwrap()).read_to_string(&mut text).unwrap();
        if layout(&tokenizer, &text) != expected {
            different.push(name.to_owned());
        }
        *(if expected.ends_with('!') { &mut refused } else { &mut accepted }) += 1;
        header.clear();
    }
    assert!(python.wait().unwrap().success());
    println!("Python accepts {accepted} texts and refuses {refused}");
    assert!(different.is_empty(), "{} differ: {different:#?}", different.len());
    assert!(accepted > 2000 && refused > 100);
}
