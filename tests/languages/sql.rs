use example::filter;
use example::grammar::parse;

#[path = "../../examples/sql"]
mod example {
    pub mod ast;
    pub mod filter;
    pub mod grammar;
}

fn assert_prints(query: &str, expected: &str) {
    assert_eq!(parse(query).unwrap().to_string(), expected);
    assert_eq!(parse(expected).unwrap().to_string(), expected);
}

#[test]
fn keywords_match_in_any_case_and_names_keep_theirs() {
    assert_prints(
        "sElEcT Distinct Größe n, count(*) FROM t Left Join u v on t.a = v.a -- note\n\
         where a is not null group BY a, b having \"from\" like 'it''s' limit 1 /* * */ offset 2;",
        "SELECT DISTINCT Größe AS n, count(*) FROM t LEFT JOIN u AS v ON (t.a = v.a) \
         WHERE (NOT (a IS NULL)) GROUP BY a, b HAVING (\"from\" LIKE 'it''s') LIMIT 1 OFFSET 2",
    );
}

#[test]
fn soft_keywords_are_names_elsewhere() {
    assert_prints(
        "select first last, Offset from nulls order by by, desc desc nulls first, asc",
        "SELECT first AS last, Offset FROM nulls ORDER BY by ASC, desc DESC NULLS FIRST, asc ASC",
    );
}

#[test]
fn operators_group_by_level() {
    assert_prints("select 1 - 2 - 3 * -4", "SELECT ((1 - 2) - (3 * (- 4)))");
    assert_prints(
        "select a or not b between 1 and 2 and c not in (select 1) or d in (1, 2)",
        "SELECT ((a OR ((NOT (b BETWEEN 1 AND 2)) AND (NOT (c IN (SELECT 1))))) OR (d IN (1, 2)))",
    );
}

#[test]
fn bad_queries_are_refused_at_their_place() {
    for (query, column, message) in [
        ("select from t", 8, "found `from`"),
        ("select a < b < c", 14, "found `<`"),
        ("select 'open", 8, "unterminated"),
        ("select a order a", 16, "expected `by`"),
        ("select a where", 15, "expected an expression"),
        ("select a + from t", 12, "expected a value"),
        ("select 1 limit 1.5", 16, "invalid digit"),
        (&format!("select {}", "(".repeat(100_000)), 307, "nested too deeply"),
    ] {
        let error = parse(query).err().unwrap();
        assert!(error.column() == column && error.message().contains(message), "{error}");
    }
}

#[test]
fn a_long_chain_costs_no_stack() {
    let query = format!("select 0{}", "+1".repeat(100_000));
    assert_eq!(parse(&query).unwrap().to_string().matches(" + 1)").count(), 100_000);
}

#[test]
fn a_filter_extends_the_expressions_of_a_query() {
    let grouped = |text| filter::parse(text).unwrap().to_string();
    assert_eq!(
        grouped("name ~ :pattern && !hidden OR size Between 1 and 2 * :most -- note"),
        "(((name ~ :pattern) && (NOT hidden)) OR (size BETWEEN 1 AND (2 * :most)))"
    );
    let shared = "a + 1 < f(b, *) and c not in (1, 'x')";
    assert_eq!(
        format!("SELECT {}", grouped(shared)),
        parse(&format!("select {shared}")).unwrap().to_string()
    );
}

#[test]
fn neither_grammar_has_the_extensions_of_the_other() {
    assert_eq!(parse("select a ~ b").err().unwrap().column(), 10);
    assert_eq!(filter::parse("a in (select 1)").err().unwrap().column(), 14);
    assert_eq!(filter::parse("limit > from").unwrap().to_string(), "(limit > from)");
}
