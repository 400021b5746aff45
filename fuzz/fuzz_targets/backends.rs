//! Any input to generated parsers: the direct back end does exactly what the table one does.
#![no_main]

use std::ops::Range;

/// The spans of the reductions made, so that actions before an error are compared too.
type Log = Vec<Range<usize>>;

/// Recovery searches at each error, and a long random text has hundreds. The back ends share that
/// code, so short texts will do here; the `mixed_` targets give it longer ones with few errors.
const LONGEST_RECOVERED: usize = 12;

fn bracketed(text: &str, _: usize) -> Option<usize> {
    Some(text.find("]]")? + 2)
}

macro_rules! compare {
    ($name:ident { $($grammar:tt)* }) => {
        mod $name {
            #[allow(unused_imports)]
            use super::{LONGEST_RECOVERED, Log, bracketed};
            parsekit::grammar! { mod table; %backend table; $($grammar)* }
            parsekit::grammar! { mod direct; %backend direct; $($grammar)* }

            pub fn check(text: &str) {
                let (mut first, mut second) = (Log::new(), Log::new());
                assert_eq!(table::parse(&mut first, text), direct::parse(&mut second, text));
                assert_eq!(first, second);
                assert_eq!(table::parse_tree(text), direct::parse_tree(text));
                if text.len() <= LONGEST_RECOVERED {
                    assert_eq!(direct::parse_lossless(text).errors().is_empty(), direct::parse_tree(text).is_ok());
                }
            }
        }
    };
}

compare!(data {
    %context log: &mut Log;
    %limit nesting 12;
    %token Text = r#""([^"\\\x00-\x1f]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#;
    %token Number = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
    Value: usize -> $text:$(Text | Number | null | true) => { log.push($span); text.len() }
                  | [ $items:$(Value),* $(,)? ] => { log.push($span(items)); items.iter().sum() }
                  | { $members:$(Text : Value),* } => { log.push($span); members.len() };
});

compare!(top_down {
    %algorithm ll1 rewrite;
    %context log: &mut Log;
    %error usize;
    %limit nesting 12;
    %token Number = r"[0-9]+(\.[0-9]+)?";
    Sum: usize -> $a:Sum - $b:Term => { log.push($span); a.checked_sub(b).ok_or(b)? } | Term;
    Term: usize -> $n:Number => { log.push($span); n.len() } | ( Sum ) | "f(" $xs:$(Sum),* ")" => { xs.len() };
});

compare!(program {
    %context log: &mut Log;
    %error usize;
    %token Name = r"[a-z_é][a-z0-9_é]*";
    %token Long = r"\[\[" %scan { bracketed };
    %token Run = "X[XY]*Z";
    %skip r"\s+|--[^\n]*|/\*([^*]|\*+[^*/])*\*+/";
    %soft Name: goto;
    %nonassoc < <=;
    %left - "X" "Y";
    %left * /;
    Block: usize -> $all:$(Statement)* => { log.push($span); all.iter().sum() };
    Statement: usize -> if $c:E then $b:Block $e:$(else Block)? end => { c + b + e.unwrap_or(0) }
                      | goto $label:Name => { label.len() }
                      | $name:Name = $value:E => { if name.len() > 9 { Err(value)? } else { value } };
    E: usize -> $a:E $(< | <= | - | * | / | "X" | "Y") $b:E => { log.push($span); a ^ b }
              | $text:$(Name | Long | Run | an_overlong_word) => { text.len() }
              | ( E );
});

compare!(layout {
    %context log: &mut Log;
    %indent Newline Indent Dedent;
    %brackets ( );
    %token "'" %push Text;
    %token "'" %in Text %pop;
    %token "{" %in Text %push Main;
    %token "}" %pop;
    %token Chars = "[^'{]+" %in Text;
    Block: usize -> $lines:$(Line)+ => { log.push($span); lines.len() };
    Line -> E Newline | E : Newline Indent Block Dedent;
    E -> x | ( $(E)* ) | "'" $(Chars | "{" E "}")* "'";
});

libfuzzer_sys::fuzz_target!(|text: &str| {
    // The first character picks the grammar, since a text gets far in only one of them.
    let mut characters = text.chars();
    let Some(first) = characters.next() else { return };
    let checks = [data::check, top_down::check, program::check, layout::check];
    checks[first as usize % checks.len()](characters.as_str());
});
