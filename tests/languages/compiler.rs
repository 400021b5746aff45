use example::syntax::{self, Exp, Stat, Symbols};
use example::value::{Type, Value};
use example::{check::check, machine, optimize::optimize, registers, three_address::translate};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

#[path = "../../examples/compiler"]
mod example {
    pub mod check;
    pub mod machine;
    pub mod optimize;
    pub mod registers;
    pub mod syntax;
    pub mod three_address;
    pub mod value;
}

fn lines(items: &[impl ToString]) -> Vec<String> {
    items.iter().map(ToString::to_string).collect()
}

#[test]
fn the_textbook_assignment_goes_through_every_phase() {
    let (source, mut symbols) = ("position = initial + rate * 60", Symbols::default());
    assert_eq!(syntax::parse_tree(source).unwrap().root().tokens().count(), 7);
    let mut program = syntax::parse(&mut symbols, source).unwrap();
    assert_eq!(Vec::from_iter(symbols.variables.iter().map(|v| v.kind)), [Type::Float; 3]);
    check(&mut program).unwrap();
    assert_eq!(lines(&program), ["(= position (+ initial (* rate (inttofloat 60))))"]);
    let code = translate(&program);
    let plain = ["t1 = inttofloat(60)", "t2 = rate * t1", "t3 = initial + t2", "position = t3"];
    assert_eq!(lines(&code), plain);
    let code = optimize(&code);
    assert_eq!(lines(&code), ["t2 = rate * 60.0", "position = initial + t2"]);
    assert_eq!(
        lines(&registers::generate(&code)),
        [
            "LDF R0, rate",
            "MULF R0, R0, #60.0",
            "LDF R1, initial",
            "ADDF R0, R1, R0",
            "STF position, R0"
        ]
    );
}

#[test]
fn bad_programs_are_refused() {
    let parse = |source| syntax::parse(&mut Symbols::default(), source);
    let long = format!("x = 1{}", "+1".repeat(100_000));
    for (source, message) in [
        ("x = * 2", "column 5: found `*`"),
        ("x = 99999999999999999999", "column 5: number too large"),
        (&long, "more than 300 operators deep"),
    ] {
        let error = parse(source).err().unwrap().to_string();
        assert!(error.contains(message), "{error}");
    }
    for (source, at, message) in [
        ("int i i = 1 + x", 6, "`i` is an int, and cannot take a float"),
        ("x = 1 while x {}", 6, "a float is no condition"),
    ] {
        let error = check(&mut parse(source).unwrap()).unwrap_err();
        assert_eq!((error.at, &*error.message), (at, message));
    }
}

/// The oracle: it walks the tree as parsed, and finds types as it goes. `None` is a division by zero.
fn interpret(stats: &[Stat<'_>], memory: &mut [Value]) -> Option<()> {
    for stat in stats {
        match stat {
            Stat::Assign { target, value, .. } => {
                let value = evaluate(value, memory)?;
                let is_float = target.kind == Type::Float;
                memory[target.slot] = if is_float { Value::Float(value.to_float()) } else { value };
            }
            Stat::While { condition, body, .. } => {
                while evaluate(condition, memory)? != Value::Int(0) {
                    interpret(body, memory)?;
                }
            }
        }
    }
    Some(())
}

fn evaluate(exp: &Exp<'_>, memory: &[Value]) -> Option<Value> {
    match exp {
        Exp::Constant(value) => Some(*value),
        Exp::Variable(variable) => Some(memory[variable.slot]),
        Exp::Binary { op, operands, .. } => {
            op.apply(evaluate(&operands[0], memory)?, evaluate(&operands[1], memory)?)
        }
        Exp::IntToFloat(_) => panic!("the parser makes no conversions"),
    }
}

/// The variables' final values, on which interpretation and both kinds of register code agree.
fn run_each_way(source: &str) -> Option<Vec<String>> {
    let mut symbols = Symbols::default();
    let mut program = syntax::parse(&mut symbols, source).unwrap();
    let values = |words: &[u64]| -> Vec<_> {
        symbols.variables.iter().map(|v| machine::value(words[v.slot], v.kind)).collect()
    };
    let zeros = vec![0; symbols.variables.len()];
    let mut memory = values(&zeros);
    let expected = interpret(&program, &mut memory).map(|()| lines(&memory));
    check(&mut program).unwrap();
    let plain = translate(&program);
    for code in [optimize(&plain), plain] {
        let mut words = zeros.clone();
        let outcome = machine::run(&registers::generate(&code), &mut words);
        assert_eq!(outcome.ok().map(|()| lines(&values(&words))), expected);
    }
    expected
}

#[test]
fn loops_compute_what_they_should() {
    let source = "int n, product n = 5 product = 1
        while 0 < n { product = product * n n = n - 1 } half = product / 7 + 1 / 2.0 - (n == 0)";
    assert_eq!(run_each_way(source).unwrap(), ["0", "120", "16.5"]);
    assert_eq!(run_each_way("x = 1 / 0"), None);
}

fn exps(leaves: &'static [&'static str]) -> impl Strategy<Value = String> {
    select(leaves).prop_map(String::from).prop_recursive(4, 12, 2, |inner| {
        (inner.clone(), select(&["+", "+", "-", "-", "*", "*", "/", "<", "=="][..]), inner)
            .prop_map(|(left, op, right)| format!("({left} {op} {right})"))
    })
}

#[test]
fn register_code_agrees_with_direct_interpretation() {
    let assignments = || {
        let int = (select(&["a", "b"][..]), exps(&["a", "b", "i", "2", "7"]));
        let float = (select(&["x", "y"][..]), exps(&["a", "j", "x", "y", "3", "0.5"]));
        let assignment = prop_oneof![int, float].prop_map(|(name, exp)| format!("{name} = {exp} "));
        proptest::collection::vec(assignment, 0..4).prop_map(|stats| stats.concat())
    };
    let programs =
        [assignments(), assignments(), assignments()].prop_map(|[before, outer, inner]| {
            format!(
                "int a, b, i, j a = 3 b = 5 i = 1 x = 1.5 {before}
             while i < 4 {{ {outer} j = 1 while j < i + 0.5 {{ {inner} j = j + 1 }} i = i + 1 }}"
            )
        });
    let config = Config { cases: 300, failure_persistence: None, ..Config::default() };
    let random = TestRng::deterministic_rng(RngAlgorithm::XorShift);
    let finished = std::cell::Cell::new(0);
    let test = |source: String| {
        finished.set(finished.get() + usize::from(run_each_way(&source).is_some()));
        Ok(())
    };
    TestRunner::new_with_rng(config, random).run(&programs, test).unwrap();
    assert!(finished.get() > 150, "most programs divide by zero");
}
