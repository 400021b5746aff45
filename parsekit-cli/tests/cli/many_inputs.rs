//! `parsekit parse` with more than one input.

use serde_json::json;

use crate::run::{fails, file, grammar, json, out, run};

#[test]
fn each_file_gets_a_verdict() {
    let both = ["parse", "expr.pk", "good.txt", "good.txt"];
    assert_eq!(out(&both), "good.txt: ok\ngood.txt: ok\n2 files, 0 failed\n");
    assert_eq!(
        out(&[&both[..], &["-f", "text", "-a", "earley"]].concat()).matches("(E (E").count(),
        2
    );
    let ran = run(&["parse", "expr.pk", "bad.txt", "good.txt"]);
    assert_eq!((ran.status, &*ran.out), (1, "bad.txt: failed\ngood.txt: ok\n2 files, 1 failed\n"));
    assert!(ran.err.contains("bad.txt:1:4"));
}

#[test]
fn json_has_for_each_file_what_it_has_for_one() {
    let all = json(1, &["parse", "expr.pk", "good.txt", "bad.txt", "--recover"]);
    assert_eq!(all["failed"], json!(["bad.txt"]));
    for (index, (name, status)) in [("good.txt", 0), ("bad.txt", 1)].into_iter().enumerate() {
        let mut alone = json(status, &["parse", "expr.pk", name, "--recover"]);
        (alone["file"], alone["ok"]) = (name.into(), (status == 0).into());
        assert_eq!(all["files"][index], alone);
    }
}

#[test]
fn a_file_that_cannot_be_read_does_not_stop_the_others() {
    let latin = &*file("latin.txt", b"\xe9");
    let args = ["parse", "expr.pk", "gone.txt", latin, "good.txt"];
    let ran = run(&args);
    assert!(ran.status == 2 && ran.out.ends_with("good.txt: ok\n3 files, 2 failed\n"), "{ran:?}");
    assert!(ran.err.contains("cannot read gone.txt") && ran.err.contains("0xE9"));
    let all = json(2, &args);
    assert_eq!([0, 1].map(|at| &all["files"][at]["errors"][0]["kind"]), ["unreadable", "encoding"]);
    assert_eq!(json(1, &["parse", "expr.pk", latin, "good.txt"])["failed"], json!([latin]));
}

#[test]
fn a_wrong_grammar_or_option_is_reported_once() {
    let all = json(1, &["parse", &grammar("S -> Lost;"), "good.txt", "bad.txt"]);
    assert_eq!((&all["files"], all["diagnostics"].as_array().unwrap().len()), (&json!([]), 1));
    fails(2, &["parse", "expr.pk", "good.txt", "bad.txt", "-f", "svg"], &["one input"]);
    fails(2, &["parse", "expr.pk", "-", "-"], &["only once"]);
}
