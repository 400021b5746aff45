//! Checks explanations against the grammar's productions, and by running the table.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};

use parsekit_core::explain::{Choice, Derivation, Explanation, Explanations, Fix};
use parsekit_core::grammar::{Grammar, ProductionId, Symbol, TerminalId};
use parsekit_core::lr::{Action, Conflict, StateId, Table};

pub type Stack = Vec<StateId>;

/// How far empty rules may pile up on a stack before one token.
const MOST_EMPTIES: usize = 8;
/// The configurations after which a search gives up, and its check fails.
const MOST_TRIES: usize = 20_000;

/// Every action of an entry, the losers of a conflict too.
fn actions(table: &Table, state: StateId, terminal: TerminalId) -> Vec<Action> {
    let mut actions: Vec<_> = table.action(state, terminal).into_iter().collect();
    let conflicts = table.conflicts();
    if let Ok(at) =
        conflicts.binary_search_by_key(&(state, terminal), |c| (c.state(), c.terminal()))
    {
        actions.extend(conflicts[at].reductions().iter().map(|&id| Action::Reduce(id)));
    }
    actions
}

fn reduce(table: &Table, stack: &[StateId], id: ProductionId) -> Stack {
    let production = table.grammar().production(id);
    let mut stack = stack[..stack.len() - production.symbols().len()].to_vec();
    stack.push(table.goto(*stack.last().unwrap(), production.rule()).unwrap());
    stack
}

/// The stacks, and all that reductions on this terminal make of them.
fn close(table: &Table, mut pending: Vec<Stack>, terminal: TerminalId) -> Vec<Stack> {
    let highest = pending.iter().map(Vec::len).max().unwrap_or(0) + MOST_EMPTIES;
    let (mut seen, mut all) = (HashSet::new(), Vec::new());
    while let Some(stack) = pending.pop() {
        if stack.len() <= highest && seen.insert(stack.clone()) {
            for action in actions(table, *stack.last().unwrap(), terminal) {
                if let Action::Reduce(id) = action {
                    pending.push(reduce(table, &stack, id));
                }
            }
            all.push(stack);
        }
    }
    all
}

fn shift(table: &Table, stack: &[StateId], terminal: TerminalId) -> Option<Stack> {
    match table.action(*stack.last().unwrap(), terminal)? {
        Action::Shift(target) => Some([stack, &[target]].concat()),
        _ => None,
    }
}

pub fn read(table: &Table, stacks: Vec<Stack>, terminals: &[TerminalId]) -> Vec<Stack> {
    terminals.iter().fold(stacks, |stacks, &terminal| {
        close(table, stacks, terminal).iter().filter_map(|s| shift(table, s, terminal)).collect()
    })
}

pub fn starts(table: &Table) -> Vec<Stack> {
    table.states().take(table.grammar().starts().len()).map(|state| vec![state]).collect()
}

fn is_accepting(table: &Table, stack: &[StateId]) -> bool {
    table.action(*stack.last().unwrap(), TerminalId::END) == Some(Action::Accept)
}

/// The stacks with which the parser, after these stacks, faces the conflict.
pub fn facing(table: &Table, stacks: Vec<Stack>, conflict: &Conflict) -> Vec<Stack> {
    let all = close(table, stacks, conflict.terminal());
    all.into_iter().filter(|stack| stack.last() == Some(&conflict.state())).collect()
}

/// Whether the parser can read the input and, with `next` ahead, come to a stack that is wanted.
/// Low stacks come first, since empty rules may make endlessly many.
fn can_read(
    table: &Table,
    stacks: Vec<Stack>,
    (input, next): (&[TerminalId], TerminalId),
    is_wanted: &dyn Fn(&Stack) -> bool,
) -> bool {
    let entry = |stack: Stack, at: usize| (Reverse(stack.len()), at, stack);
    let mut pending: BinaryHeap<_> = stacks.into_iter().map(|stack| entry(stack, 0)).collect();
    let mut seen = HashSet::new();
    while let Some((_, at, stack)) = pending.pop().filter(|_| seen.len() < MOST_TRIES) {
        if !seen.insert((at, stack.clone())) {
            continue;
        } else if at == input.len() && is_wanted(&stack) {
            return true;
        }
        for action in actions(table, *stack.last().unwrap(), *input.get(at).unwrap_or(&next)) {
            match action {
                Action::Reduce(id) => pending.push(entry(reduce(table, &stack, id), at)),
                Action::Shift(to) if at < input.len() => {
                    pending.push(entry([&stack[..], &[to]].concat(), at + 1));
                }
                _ => {}
            }
        }
    }
    false
}

/// Whether the parser accepts the rest of the input after taking this action.
fn accepts(table: &Table, stack: &[StateId], choice: Choice, rest: &[TerminalId]) -> bool {
    let (stack, rest) = match choice {
        Choice::Reduce(id) => (reduce(table, stack, id), rest),
        Choice::Shift => (shift(table, stack, rest[0]).unwrap(), &rest[1..]),
        _ => return rest.is_empty() && is_accepting(table, stack),
    };
    can_read(table, vec![stack], (rest, TerminalId::END), &|stack| is_accepting(table, stack))
}

/// Whether some choice of actions at the conflicts accepts the input.
pub fn is_sentence(table: &Table, input: &[TerminalId]) -> bool {
    can_read(table, starts(table), (input, TerminalId::END), &|stack| is_accepting(table, stack))
}

/// How many actions of the conflict let the parser take the lookahead.
pub fn live_actions(table: &Table, stack: &[StateId], conflict: &Conflict) -> usize {
    let terminal = conflict.terminal();
    let takes = |stack: &Stack| match terminal {
        TerminalId::END => is_accepting(table, stack),
        _ => shift(table, stack, terminal).is_some(),
    };
    let lives =
        |id: &&_| close(table, vec![reduce(table, stack, **id)], terminal).iter().any(takes);
    usize::from(conflict.is_shift_reduce()) + conflict.reductions().iter().filter(lives).count()
}

/// The productions in postorder, after checking each against the grammar.
fn productions(grammar: &Grammar, tree: &Derivation) -> Vec<Option<ProductionId>> {
    let (source, mut stack) = (grammar.as_written(), Vec::new());
    for (index, node) in tree.nodes().iter().enumerate() {
        assert_eq!(stack.split_off(stack.len() - node.children().len()), node.children());
        stack.push(index);
        let body: Vec<_> = node.children().iter().map(|&c| tree.nodes()[c].symbol()).collect();
        match node.production().map(|id| source.production(id)) {
            Some(production) => {
                assert_eq!(node.symbol(), Symbol::Rule(production.rule()));
                assert_eq!(body, production.symbols());
            }
            None => assert!(body.is_empty()),
        }
    }
    assert_eq!(stack.len(), 1);
    tree.nodes().iter().map(|node| node.production()).collect()
}

pub fn check(table: &Table, found: &Explanations) {
    assert_eq!(found.conflicts().len(), table.conflicts().len());
    let mut members: Vec<_> = found.causes().iter().flat_map(|c| c.conflicts()).copied().collect();
    members.sort_unstable();
    assert!(members.into_iter().eq(0..table.conflicts().len()), "each conflict has one cause");
    for (conflict, explanation) in table.conflicts().iter().zip(found.conflicts()) {
        check_example(table, conflict, explanation);
        match explanation.is_ambiguous() {
            true => check_ambiguity(table, conflict, explanation),
            false => check_readings(table.grammar(), explanation),
        }
    }
}

fn check_example(table: &Table, conflict: &Conflict, explanation: &Explanation) {
    let example = explanation.example();
    let (before, after) = example.terminals().split_at(example.terminals_before());
    assert_eq!(after.first().unwrap_or(&TerminalId::END), &conflict.terminal());
    if explanation.is_reached() {
        let faces = |stack: &Stack| stack.last() == Some(&conflict.state());
        let is_reached = can_read(table, starts(table), (before, conflict.terminal()), &faces);
        assert!(is_reached, "`{}` does not reach the conflict", example.text());
    }
}

fn check_ambiguity(table: &Table, conflict: &Conflict, explanation: &Explanation) {
    let [first, second] = explanation.readings() else { panic!("two readings: {explanation}") };
    let (a, b) = (first.derivation(), second.derivation());
    assert_ne!(productions(table.grammar(), a), productions(table.grammar(), b), "{explanation}");
    assert_eq!(a.root().symbol(), b.root().symbol());
    assert!(a.leaves().eq(b.leaves()), "{explanation}");
    assert_eq!(first.sentence(), second.sentence());
    assert_ne!(first.choice(), second.choice());
    let (before, rest) = first.sentence().terminals().split_at(first.sentence().terminals_before());
    assert_eq!(rest.first().unwrap_or(&TerminalId::END), &conflict.terminal());
    let forks = |stack: &Stack| {
        stack.last() == Some(&conflict.state())
            && [first, second].iter().all(|r| accepts(table, stack, r.choice(), rest))
    };
    let is_ambiguous = can_read(table, starts(table), (before, conflict.terminal()), &forks);
    assert!(is_ambiguous, "`{}` has no two parses", first.sentence().text());
}

fn check_readings(grammar: &Grammar, explanation: &Explanation) {
    let example = explanation.example();
    for reading in explanation.readings() {
        let (tree, sentence) = (reading.derivation(), reading.sentence());
        productions(grammar, tree);
        assert!(grammar.starts().iter().any(|&start| tree.root().symbol() == start.into()));
        assert!(tree.leaves().eq(sentence.symbols().iter().copied()));
        let next = sentence.terminals().get(sentence.terminals_before());
        assert_eq!(next.unwrap_or(&TerminalId::END), &explanation.terminal());
        if explanation.is_reached() {
            assert!(sentence.terminals().starts_with(example.terminals()), "{explanation}");
        }
    }
}

/// A conflict by its lookahead and the written alternatives that it reduces. With `by_items`, by
/// its state's items too, which inlining would change.
fn describe(table: &Table, conflict: &Conflict, by_items: bool) -> String {
    let (grammar, source) = (table.grammar(), table.grammar().as_written());
    let written = |&id: &ProductionId| source.show(grammar.origin(id).production);
    let mut parts: Vec<_> = conflict.reductions().iter().map(written).collect();
    let kernel = table.automaton().state(conflict.state()).kernel().iter();
    parts.extend(kernel.filter(|_| by_items).map(|item| item.show(grammar)));
    parts.sort();
    format!("{} {} {parts:?}", grammar.name(conflict.terminal()), conflict.is_shift_reduce())
}

/// Applies the fix to the text, checks that these conflicts are gone, and returns the new table.
pub fn check_fix(table: &Table, members: &[usize], fix: &Fix) -> Table {
    let text = fix.apply(table.grammar().text().unwrap()).unwrap_or_else(|| panic!("{fix}"));
    let fixed = crate::table(&text);
    let inlines = fix.text().contains("%inline");
    let all = |table: &Table, by_items| -> HashSet<_> {
        table.conflicts().iter().map(|conflict| describe(table, conflict, by_items)).collect()
    };
    let left = all(&fixed, true);
    for &member in members {
        let conflict = describe(table, &table.conflicts()[member], true);
        assert!(!left.contains(&conflict), "{conflict} is still in\n{text}");
    }
    if inlines {
        let (before, after) = (all(table, false), all(&fixed, false));
        assert!(after.len() < before.len(), "inlining only moved the conflict:\n{text}");
    }
    fixed
}
