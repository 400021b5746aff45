//! Every registered contender reads the same two languages, so none gains by checking less.

use parsekit_benches::Language::{self, Arith, Json};
use parsekit_benches::{Contender, Input, Job, Outcome, jobs};
use peers::{generate, hand};

fn all_accept<'a>(language: Language, texts: impl IntoIterator<Item = &'a str>) {
    let jobs = jobs();
    for text in texts {
        let input = Input::new(format!("{text:.60}"), language, text);
        for job in &jobs {
            assert_eq!(job.check(&input), Ok(()));
        }
    }
}

fn all_refuse(language: Language, texts: &[&str]) {
    let jobs = jobs();
    // With the padding, the fault is met by vector code and not by the loop for the last bytes.
    for text in texts.iter().flat_map(|text| [text.to_string(), format!("{text}{:32}", "")]) {
        let input = Input::new("malformed", language, text);
        for job in &jobs {
            for contender in &job.contenders {
                let outcome = contender.outcome(&input);
                assert_eq!(outcome, None, "{}: {} on {:?}", job.name, contender.name, input.text);
            }
        }
    }
}

#[test]
#[rustfmt::skip]
fn malformed_json_is_refused() {
    all_refuse(Json, &[
        "", "[", "]", "{", "[1", "[1,]", "[,1]", "[1 2]", "[1}", "[1]]", "1 1", "{,}", "{1:2}",
        r#"{"a"}"#, r#"{"a":}"#, r#"{"a" 1}"#, r#"{"a":1,}"#, r#"{"a":1]"#, "nul", "True", "falsey",
        "01", "-01", "-", "- 1", "+1", "1.", ".5", "1.e3", "1e", "1e+", "0x10", "1\u{661}", "NaN",
        "\"", "\"a", "'a'", r#""\""#, r#""\x41""#, r#""\u12""#, r#""\u12g4""#, r#""\é""#,
        "\"a\nb\"", "\"\t\"", "\"\0\"", "\"\x1F\"", "1\0", "\x0C1", "\u{A0}1", "\u{FEFF}1", "1//",
    ]);
}

#[test]
#[rustfmt::skip]
fn malformed_arithmetic_is_refused() {
    all_refuse(Arith, &[
        "", "+1", "1+", "-", "1 2", "1**2", "1//2", "()", "(1", "1)", "(1]", "2(3)", "1.5", "x",
        "1\0", "1\x0B", "1\u{A0}+2", "\u{661}",
    ]);
}

#[test]
#[rustfmt::skip]
fn corners_of_json_are_accepted() {
    all_accept(Json, [
        "0", "-0", "-0.0e-0", "10E+12", "1e5", "null", "[true,false]", "[ ]", "{ }", " \t\r\n[[],{}] \n",
        r#""""#, r#""\"\\\/\b\f\n\r\t\u00eF\uD800""#, "\" !#[]\x7Fé😊\u{10FFFF}\"",
        r#"{ "a" : [ 1 , 2 ] , "" : { "a" : null } }"#,
    ]);
}

#[test]
fn arithmetic_has_its_usual_value() {
    let cases = [
        ("1 + 2 * 3", 7),
        ("(1 + 2) * 3", 9),
        ("10 - 3 - 2", 5),
        ("100/10/5", 2),
        ("2 - - -1", 1),
        ("-2 / 2", u64::MAX / 2),
        ("7 / 0", 0),
        ("18446744073709551617", 1),
        (" \t\r\n\x0C( 007 ) ", 7),
    ];
    for (text, value) in cases {
        assert_eq!(hand::arith_fold(text), Ok(value), "{text}");
    }
    all_accept(Arith, cases.map(|(text, _)| text));
}

#[test]
fn generated_inputs_are_accepted() {
    let json =
        [generate::coordinates, generate::catalog, generate::messages].map(|kind| kind(20_000));
    all_accept(Json, json.iter().map(String::as_str));
    all_accept(Arith, [generate::arithmetic(20_000).as_str()]);
}

#[test]
fn generated_arithmetic_is_shallow_enough_to_drop() {
    let text = generate::arithmetic(1_000_000);
    assert!((950_000..1_050_000).contains(&text.len()), "{} bytes", text.len());
    let small_stack = std::thread::Builder::new().stack_size(256 << 10);
    assert!(small_stack.spawn(move || hand::arith_ast(&text).is_ok()).unwrap().join().unwrap());
}

#[test]
fn the_fold_tells_order_nesting_and_lengths_apart() {
    let texts = [
        "[1,22]",
        "[22,1]",
        "[[1],22]",
        "[[1,22]]",
        "[1,[22]]",
        r#"[1,""]"#,
        r#"{"":1}"#,
        r#"{"a":1}"#,
    ];
    let folds: std::collections::BTreeSet<_> =
        texts.map(|text| hand::json_fold(text).unwrap()).into();
    assert_eq!(folds.len(), texts.len());
}

#[test]
fn the_check_catches_a_wrong_result() {
    let wrong = Contender::new("wrong", hand::json_fold, |_| Ok::<_, ()>(Outcome::Fold(3)));
    let error = Job::folding("fold", vec![wrong]).check(&Input::new("sum", Arith, "1 + 1"));
    assert_eq!(error.unwrap_err(), "fold: wrong differs from the hand-written parser on sum");
}

#[test]
#[ignore = "needs JSONTestSuite in $PARSEKIT_DATA/jsontestsuite"]
fn all_pass_the_json_test_suite() {
    let data = std::env::var("PARSEKIT_DATA").expect("PARSEKIT_DATA");
    let (mut valid, mut invalid) = (Vec::new(), Vec::new());
    for entry in std::fs::read_dir(format!("{data}/jsontestsuite")).unwrap().map(Result::unwrap) {
        // A file that is not UTF-8 cannot reach a parser of `&str`.
        let text = String::from_utf8(std::fs::read(entry.path()).unwrap());
        match entry.file_name().as_encoded_bytes() {
            [b'y', b'_', ..] => valid.push(text.unwrap()),
            [b'n', b'_', ..] => invalid.extend(text),
            _ => {}
        }
    }
    assert_eq!((valid.len(), invalid.len()), (95, 176));
    all_accept(Json, valid.iter().map(String::as_str));
    // The recursive peers meet 100,000 open brackets.
    let large_stack = std::thread::Builder::new().stack_size(1 << 30);
    let refuse = move || all_refuse(Json, &Vec::from_iter(invalid.iter().map(String::as_str)));
    large_stack.spawn(refuse).unwrap().join().unwrap();
}
