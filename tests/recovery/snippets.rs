use crate::{JSON, parser};

/// The line and the carets of the first error's snippet.
fn excerpt(text: impl AsRef<[u8]>) -> String {
    let text = text.as_ref();
    let shown = parser(JSON).parse_recover_bytes(text).errors()[0].snippet(text).to_string();
    shown.lines().skip(3).collect::<Vec<_>>().join("\n")
}

#[test]
fn carets_stand_under_the_span() {
    assert_eq!(excerpt("[1,\r\n 2 true]\r\n"), "2 |  2 true]\n  |    ^^^^ insert `,`");
    assert_eq!(excerpt("\t[1,\t2 3]"), "1 |     [1, 2 3]\n  |           ^ insert `,`");
    assert_eq!(excerpt("[\"日本\" \"語\"]"), "1 | [\"日本\" \"語\"]\n  |         ^^^^ insert `,`");
    assert_eq!(excerpt("[\"e\u{301}\" 1]"), "1 | [\"e\u{301}\" 1]\n  |      ^ insert `,`");
    assert_eq!(excerpt("\n".repeat(9) + "[1 2]"), "10 | [1 2]\n   |    ^ insert `,`");
}

#[test]
fn the_end_of_input_is_shown_after_the_last_text() {
    assert_eq!(excerpt("[1\r\n\r\n"), "1 | [1\n  |   ^ insert `]`");
    assert_eq!(excerpt(""), "1 |\n  | ^ insert String");
}

#[test]
fn stray_bytes_and_control_characters_are_escaped() {
    assert_eq!(excerpt(b"[1\xff]"), "1 | [1\\xff]\n  |   ^^^^ delete `\\xff`");
    assert_eq!(excerpt("[1\x1b]"), "1 | [1\\u{1b}]\n  |   ^^^^^^ delete `\\u{1b}`");
}

#[test]
fn a_long_line_is_cut_to_size() {
    let long = "é".repeat(200_000);
    let shown = excerpt(format!("[\"{long}\" \"{long}\", \"{long}\"]"));
    let part = |count| "é".repeat(count);
    let line = format!("1 | ...{}\" \"{}..., \"{}...", part(48), part(39), part(27));
    assert_eq!(shown, format!("{line}\n  | {}{} insert `,`", " ".repeat(53), "^".repeat(43)));
    assert!(excerpt(format!("[\"e{}\" 1]", "\u{301}".repeat(100_000))).len() < 500);
}

#[test]
fn another_text_than_the_parsed_one_does_no_harm() {
    let error = parser(JSON).parse("[1, 2, 3 \"four\"]").unwrap_err();
    for text in ["", "\n", "éééééééé", "123456789\r\n"] {
        assert!(error.snippet(text).to_string().ends_with("^ unexpected token"), "{text}");
    }
}

#[test]
fn spans_come_in_bytes_and_in_characters() {
    let text = "[\"é€\" \"😀\"]";
    let error = parser(JSON).parse(text).unwrap_err();
    assert_eq!((error.span(), error.char_span(text)), (9..15, 6..9));
}

#[test]
fn miette_shows_the_line_and_the_label() {
    let (_, mut errors) = parser(JSON).parse_recover("[1 2]").into_parts();
    let report = miette::Report::new(errors.remove(0)).with_source_code("[1 2]");
    let mut shown = String::new();
    miette::NarratableReportHandler::new().render_report(&mut shown, report.as_ref()).unwrap();
    assert!(shown.contains("snippet line 1: [1 2]"), "{shown}");
    assert!(shown.contains("label at line 1, column 4: insert `,`"), "{shown}");
}
