//! TOML 1.0. One text can be a key or a value, as in `1.2 = 1.2`, and `[[` can be one token or two.
//! The contextual lexer settles both, so the grammar needs no modes.

use std::borrow::Cow;

use super::document::{Document, Key, Part};
use super::scalars;
use super::value::{Table, Value};

parsekit::grammar! {
    %lexer contextual;
    // Or else a repair would take a value such as `1.2.3` for the first key of a table, or the
    // next `[[header]]` for the item of an array.
    %cost 2 "{" "[";
    %context document: &mut Document<'input>;
    // Dropping a `Value` recurses, so its depth must be bounded. Dotted keys nest tables too. Their
    // rules recurse on the right, which makes their parts count towards this limit.
    %limit nesting 1024;

    %pattern LineEnd = r"\r?\n";
    %skip r"[ \t]+";
    %skip r"#[^\x00-\x08\x0a-\x1f\x7f]*";
    %token Newline as "a line end" = "{LineEnd}";

    // Any escape is a token, so that a wrong one is a single error with a precise message.
    %pattern Basic = r#"[^"\\\x00-\x08\x0a-\x1f\x7f]|\\[^\x00-\x08\x0a-\x1f\x7f]"#;
    %pattern Literal = r"[^'\x00-\x08\x0a-\x1f\x7f]";
    %token Short as "a string" = r#""{Basic}*"|'{Literal}*'"#;
    %token Long as "a multi-line string" = r#"(?x)
          """ ("{0,2} ({Basic} | \\?{LineEnd}))* "{3,5}
        | ''' ('{0,2} ({Literal} | {LineEnd}))* '{3,5}"#;

    %pattern Digits = "[0-9](_?[0-9])*";
    %pattern Whole = "[+-]?(0|[1-9](_?[0-9])*)";
    %token Integer as "an integer" =
        "{Whole}|0x[0-9a-fA-F](_?[0-9a-fA-F])*|0o[0-7](_?[0-7])*|0b[01](_?[01])*";
    %token Float as "a float" = r"{Whole}(\.{Digits})?([eE][+-]?{Digits})?|[+-]?(inf|nan)";
    // As literals, these two words would be reserved, and so could be no keys.
    %token Boolean as "a boolean" = "true|false";

    %pattern Time = r"[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]+)?";
    %pattern Offset = "[Zz]|[+-][0-9]{2}:[0-9]{2}";
    %token DateTime as "a date or a time" = "[0-9]{4}-[0-9]{2}-[0-9]{2}([Tt ]{Time}{Offset}?)?|{Time}";
    %token Bare as "a key" = "[A-Za-z0-9_-]+";

    Lines -> $(Line)? => {} | Lines Newline $(Line)? => {};
    Line -> $pair:Pair => { document.assign(pair) } | Header => {};
    Header -> "[" $key:Path "]" => { document.open_table(key, $span.end) }
            | "[[" $key:Path "]]" => { document.append_table(key, $span.end) };

    Path: Key<'input> -> $last:Name => { Key::new(last) }
                       | $parent:Name . $key:Path => { key.inside(parent) };
    Pair: (Key<'input>, Value<'input>)
        -> $last:Name = $value:Item => { (Key::new(last), value) }
         | $parent:Name . $pair:Pair => { (pair.0.inside(parent), pair.1) };
    Name: Part<'input> -> $text:Bare => { Part { text: Cow::Borrowed(text), span: $span } }
                        | $text:Text => { Part { text, span: $span } };
    Text: Cow<'input, str> -> $text:Short => { document.text(scalars::short_string(text), text, $span.start) };

    Item: Value<'input>
        -> $text:Text => { Value::String(text) }
         | $text:Long => { Value::String(document.text(scalars::long_string(text), text, $span.start)) }
         | $text:Integer => { Value::Integer(document.check(scalars::integer(text), $span)) }
         | $text:Float => { Value::Float(document.check(scalars::float(text), $span)) }
         | $text:Boolean => { Value::Boolean(text == "true") }
         | $text:DateTime => { Value::DateTime(document.check(scalars::date_time(text), $span)) }
         | "[" Gap "]" => { Value::Array(Vec::new()) }
         | "[" Gap $items:Items $(, Gap)? "]" => { Value::Array(items) }
         | "{" "}" => { Value::Table(Table::inline()) }
         | "{" $table:Pairs "}" => { Value::Table(table) };

    Items: Vec<Value<'input>>
        -> $item:Item Gap => { let mut items = Vec::with_capacity(4); items.push(item); items }
         | $items:Items , Gap $item:Item Gap => { items.push(item); items };
    Pairs: Table<'input> -> $pair:Pair => { document.assign_in(Table::inline(), pair) }
                          | $table:Pairs , $pair:Pair => { document.assign_in(table, pair) };
    Gap -> %empty | Gap Newline => {};
}
