use crate::parser;

const COMMENTED: &str =
    r##"%token Num = "[0-9]+"; %skip r"\s+"; %skip "#.*"; E -> E + T | T; T -> Num | ( E );"##;

#[test]
fn skipped_text_belongs_to_the_innermost_rule_around_it() {
    let recovered = parser(COMMENTED).parse_lossless(" 1 # one\n+2 ");
    assert_eq!(
        recovered.tree().to_string(),
        r##"(E ($skipped " ") (E (T "1")) ($skipped " ") ($skipped "# one") ($skipped "\n") "+" (T "2") ($skipped " "))"##
    );
    let comment = recovered.tree().node_at(5).unwrap();
    assert!(comment.is_skipped() && !comment.is_deleted() && !comment.is_missing());
    assert_eq!((comment.text(), comment.parent()), ("# one", Some(recovered.tree().root())));
}

#[test]
fn missing_and_deleted_tokens_are_told_apart() {
    let recovered = parser(COMMENTED).parse_lossless("1+2+3)+4+5??6");
    assert_eq!(
        recovered.tree().to_string(),
        r#"(E (E (E (E (E (E (T "1")) "+" (T "2")) "+" (T "3")) ($deleted ")") "+" (T "4")) "+" (T "5")) ($missing "+") ($deleted "??") (T "6"))"#
    );
    let outline = format!("{:#}", recovered.tree());
    for line in ["+ 10..10 missing\n", "$invalid 10..12 deleted \"??\"\n", ") 5..6 deleted \")\"\n"]
    {
        assert!(outline.contains(line), "{outline}");
    }
}

#[test]
fn bytes_that_are_not_utf8_are_kept() {
    let bytes = b"1 \xff\xfe+ 2\xc3";
    let recovered = parser(COMMENTED).parse_lossless_bytes(bytes);
    let leaves: Vec<_> = recovered.tree().root().tokens().map(|leaf| leaf.text()).collect();
    assert_eq!((leaves.concat(), recovered.error_count()), (bytes.to_vec(), 2));
}

#[test]
fn an_empty_rule_stretches_no_span() {
    let parser = parser(r#"S -> "[" P "]"; P -> O x O; O -> %empty | y;"#);
    let recovered = parser.parse_lossless("[  x  ]");
    assert_eq!(recovered.tree().node_at(3).unwrap().parent().unwrap().span(), 3..4);
}
