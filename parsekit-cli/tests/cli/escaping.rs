//! Terminals that mean something to a format stay text in it.

use crate::run::{file, grammar, json, out, run};

const SENTENCE: &str = "</script> \" \\ | =1+1 == <!-- {{data}} &amp; \x1b[31m \u{9b}";

fn svg_texts(svg: &str) -> Vec<String> {
    let document = roxmltree::Document::parse(svg).unwrap();
    let texts = document.descendants().filter(|node| node.has_tag_name("text"));
    texts.map(|node| node.text().unwrap().to_owned()).collect()
}

#[test]
fn in_svg() {
    let leaves = svg_texts(&out(&["parse", "hostile.pk", "-t", SENTENCE, "-f", "svg"]));
    assert_eq!(
        leaves[1..].join(" "),
        SENTENCE.replace('\x1b', "\\u{1b}").replace('\u{9b}', "\\u{9b}")
    );
    let labels = svg_texts(&out(&["automaton", "hostile.pk", "-f", "svg"]));
    assert!(
        labels.contains(&"\"</script>\"".to_owned()) && labels.contains(&"\"&amp;\"".to_owned())
    );
    assert!(svg_texts(&out(&["regex", "<&\"", "-f", "svg"])).contains(&"<".to_owned()));
}

#[test]
fn in_dot() {
    let tree = out(&["parse", "hostile.pk", "-t", SENTENCE, "-f", "dot"]);
    for label in [r#"="</script>","#, r#"="\"","#, r#"="\\","#, r#"="|","#, r#"="&amp;amp;","#] {
        assert!(tree.contains(label), "{label} in {tree}");
    }
    for line in
        out(&["automaton", "hostile.pk", "-f", "dot"]).lines().filter(|it| it.contains("label"))
    {
        assert_eq!(line.replace("\\\\", "").replace("\\\"", "").matches('"').count(), 2, "{line}");
    }
}

#[test]
fn in_markdown() {
    let table = out(&["table", "hostile.pk", "-a", "ll1", "-f", "markdown"]);
    let bars = |line: &str| line.replace("\\\\", "").replace("\\|", "").matches('|').count();
    assert!(table.lines().all(|line| bars(line) == 15), "{table}");
    assert!(table.contains("&lt;/script>") && !table.contains('<'), "{table}");
}

#[test]
fn in_csv() {
    let table = out(&["table", "hostile.pk", "-f", "csv"]);
    let heading = r#"state,"""</script>""","""\""""","""\\""","""|""","""=1+1""",'==,"#;
    assert!(table.starts_with(heading), "{table}");
    let sets = out(&["sets", &grammar("S -> + | -1 | @;"), "-f", "csv"]);
    assert!(sets.contains("\nS,'+ "), "{sets}");
}

#[test]
fn in_html() {
    let page = out(&["report", "hostile.pk", "--text", SENTENCE]);
    assert_eq!(page.matches("</script>").count(), 2);
    assert!(!page.contains("<img") && !page.contains("<!--"));
    let data = page.split("id=\"data\">").nth(1).unwrap().split("</script>").next().unwrap();
    let data: serde_json::Value = serde_json::from_str(data).unwrap();
    assert_eq!(
        (&data["terminals"][1], &data["terminals"][8]),
        (&"\"</script>\"".into(), &"\"{{data}}\"".into())
    );
}

#[test]
fn no_control_character_reaches_a_terminal() {
    let broken = file(
        "g.pk",
        "// \x1b[2J \u{9b} \u{202e}\nS -> \x07 \"\x1b\" Lost; // \x1b[2J \u{9b} \u{202e}",
    );
    let input = file("in\u{9b}put", format!("{SENTENCE} \x07\u{85}\u{202e}"));
    let mut commands = vec![
        vec!["check", &broken],
        vec!["regex", "\x1b\u{9b}("],
        vec!["regex", "\x1b\u{9b}", "-t", "\x1b"],
    ];
    for name in ["check", "sets", "table", "automaton", "transform"] {
        commands.push(vec![name, "hostile.pk"]);
    }
    commands.push(vec!["tokens", "hostile.pk", &input]);
    commands.push(vec!["parse", "hostile.pk", &input, "--lossless", "-f", "outline"]);
    commands.push(vec!["parse", "hostile.pk", &input, "--trace"]);
    commands.push(vec!["derive", "hostile.pk", "-t", SENTENCE]);
    commands.push(vec!["check", "no\x1bfile"]);
    for command in commands {
        for ran in [run(&command), run(&[&command[..], &["--json"]].concat())] {
            let is_raw = |c: char| (c.is_control() && c != '\n') || c == '\u{202e}';
            assert!(!ran.out.contains(is_raw) && !ran.err.contains(is_raw), "{command:?}: {ran:?}");
            assert!(ran.out.len() + ran.err.len() > 0);
        }
    }
    assert_eq!(json(0, &["tokens", "hostile.pk", "-t", "\u{9b}"])["tokens"][0]["kind"], "\u{9b}");
}
