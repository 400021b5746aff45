//! The tagged JSON of toml-test, in which each scalar is an object with its type and its text.

use super::reader::{Table, Value};

pub fn to_json(table: &Table<'_>) -> String {
    let members = table.entries().iter().map(|(key, it)| format!("{}:{}", quote(key), value(it)));
    format!("{{{}}}", Vec::from_iter(members).join(","))
}

fn value(item: &Value<'_>) -> String {
    let (kind, text) = match item {
        Value::String(text) => ("string", text.to_string()),
        Value::Integer(number) => ("integer", number.to_string()),
        Value::Float(number) => ("float", format!("{number:?}").to_lowercase()),
        Value::Boolean(truth) => ("bool", truth.to_string()),
        Value::DateTime(moment) => match (moment.date, moment.time, moment.offset) {
            (_, _, Some(_)) => ("datetime", moment.to_string()),
            (Some(_), Some(_), _) => ("datetime-local", moment.to_string()),
            (Some(_), None, _) => ("date-local", moment.to_string()),
            (None, ..) => ("time-local", moment.to_string()),
        },
        Value::Array(items) => {
            return format!("[{}]", Vec::from_iter(items.iter().map(value)).join(","));
        }
        Value::Table(table) => return to_json(table),
    };
    format!(r#"{{"type":"{kind}","value":{}}}"#, quote(&text))
}

fn quote(text: &str) -> String {
    let mut quoted = String::from('"');
    for character in text.chars() {
        match character {
            '"' | '\\' => quoted.extend(['\\', character]),
            '\0'..' ' => quoted += &format!("\\u{:04x}", u32::from(character)),
            _ => quoted.push(character),
        }
    }
    quoted + "\""
}
