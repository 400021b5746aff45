//! The grammar of the `json` example.

#[path = "../../examples/json/value.rs"]
mod value;

use std::borrow::Cow;
use std::path::PathBuf;

use value::{Invalid, Value, unescape};

fn data(folder: &str) -> Vec<(String, Vec<u8>)> {
    let root = PathBuf::from(
        std::env::var_os("PARSEKIT_DATA").expect("PARSEKIT_DATA names the folder of outside data"),
    );
    let paths = std::fs::read_dir(root.join(folder)).unwrap().map(|entry| entry.unwrap().path());
    let paths = paths.filter(|path| path.extension().is_some_and(|extension| extension == "json"));
    paths
        .map(|path| {
            (path.file_name().unwrap().to_string_lossy().into_owned(), std::fs::read(path).unwrap())
        })
        .collect()
}

on_both_backends! {
    example { %include "../../examples/json/json.pk"; }

    #[test]
    fn decodes_escapes() {
        let text = r#" {"a\n\u00e9\ud83d\ude00\/": [1.5e3, true, null, {}], "b": "\"\\"} "#;
        assert_eq!(parse(text).unwrap().to_string(), r#"{"a\né😀/":[1.5e3,true,null,{}],"b":"\"\\"}"#);
    }

    #[test]
    fn locates_errors() {
        let message = |text| parse(text).unwrap_err().to_string();
        assert_eq!(message("[1,\n 2 3]"), "line 2, column 4: found a number `3`, expected `,` or `]`");
        assert_eq!(message(r#"["\ud800"]"#), r"line 1, column 2: this string has the unpaired surrogate \ud800");
        assert_eq!(message(r#"{"abc"#), r#"line 1, column 2: `"abc` is unterminated: the input ends inside a string"#);
        assert_eq!(message(r#"{"a\x": 1}"#), r#"line 1, column 2: found `"a\`, which cannot go on with `x`, expected a string or `}`"#);
    }

    #[test]
    fn bounds_the_depth_of_values() {
        let nested = |depth| "[".repeat(depth) + &"]".repeat(depth);
        assert_eq!(parse(&nested(2000)).unwrap().to_string(), nested(2000));
        assert_eq!(parse(&nested(1_000_000)).unwrap_err().kind(), parsekit::ErrorKind::TooDeep);
    }

    #[test]
    #[ignore = "needs PARSEKIT_DATA"]
    fn passes_the_json_test_suite() {
        let mut counts = [0; 3];
        for (name, bytes) in data("jsontestsuite") {
            let is_accepted = std::str::from_utf8(&bytes).is_ok_and(|text| parse(text).is_ok());
            let class = ["y_", "n_", "i_"].iter().position(|prefix| name.starts_with(prefix)).unwrap();
            assert!(class == 2 || is_accepted == (class == 0), "{name}");
            counts[class] += 1;
        }
        assert_eq!(counts, [95, 188, 35]);
    }

    #[test]
    #[ignore = "needs PARSEKIT_DATA"]
    fn reads_back_what_it_prints_of_real_files() {
        let files = data("json");
        assert_eq!(files.len(), 3);
        for (name, bytes) in files {
            let value = parse(std::str::from_utf8(&bytes).unwrap()).unwrap();
            assert!(parse(&value.to_string()).unwrap() == value, "{name}");
        }
    }
}
