//! The scanner of a direct back end, in two halves.
//!
//! A *peek* finds out what comes next and leaves a `key` to `match` on. A *take* then moves past
//! it. Where the first byte decides the terminal, the peek reads only that byte and the take scans
//! the rest: such a terminal is *lazy*. For any other, the peek calls the lexer.

use parsekit_core::grammar::TerminalId;
use parsekit_formats::lexer::Outcomes;
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::Scanner;
use super::automaton::SubDfa;
use super::bytes::ByteSet;
use super::first_bytes::Reachable;
use crate::snippets::{always_inline, number};
use crate::statics::shorts;

pub(crate) struct FusedScanner<'a> {
    scanner: &'a Scanner<'a>,
    /// For each lazy terminal, its first bytes and its states.
    lazy: Vec<Option<(ByteSet, SubDfa)>>,
    /// The first bytes that need the lexer. If there are none, a token's key is its first byte, or
    /// 256 at the end of input. Otherwise the key is the index of the token's terminal.
    eager: ByteSet,
    /// Whether the parser may fork, for which it needs a lexer to read ahead with.
    pub may_fork: bool,
}

impl<'a> FusedScanner<'a> {
    /// A terminal `is_decisive` if seeing it can run an action that a lexical error would not.
    /// Such a terminal is lazy only if it cannot be malformed, so that all back ends act alike.
    pub fn new(
        scanner: &'a Scanner<'a>,
        is_decisive: impl Fn(TerminalId) -> bool,
        may_fork: bool,
    ) -> Self {
        let grammar = scanner.grammar;
        let outcomes = Outcomes { terminal_count: grammar.terminals().len() as u32 };
        let mut may_be_lazy = vec![scanner.is_plain; grammar.terminals().len()];
        for keyword in grammar.terminals() {
            if let Some(name) = grammar.terminal(keyword).soft_name() {
                (may_be_lazy[keyword.index()], may_be_lazy[name.index()]) = (false, false);
            }
        }
        // The key must also say where the terminal ends, so all of its texts have to be lazy.
        let undecided = ByteSet::matching(|byte| match scanner.reachable[usize::from(byte)] {
            Reachable::Several => true,
            Reachable::Only(outcome) => {
                outcomes.effect(outcome as u32).is_some() || scanner.is_doubtful(outcome)
            }
            Reachable::Nothing => false,
        });
        for terminal in terminals_after(scanner, undecided) {
            may_be_lazy[terminal] = false;
        }
        let lazy_part = |id: TerminalId| {
            let is_decided =
                may_be_lazy[id.index()] && scanner.reachable.contains(&Reachable::Only(id.index()));
            let (first, part) = is_decided.then(|| scanner.decided(id.index()))??;
            let accepts = |&(_, next): &(_, usize)| part.states[next].outcome != 0;
            let cannot_fail =
                part.states[0].edges.iter().all(accepts) && part.states[0].gives_up.is_empty();
            (cannot_fail || !is_decisive(id)).then_some((first, part))
        };
        let lazy: Vec<_> = grammar.terminals().map(lazy_part).collect();
        let is_handled = |byte: u8| {
            lazy.iter().chain([&scanner.skips]).flatten().any(|(first, _)| first.contains(byte))
        };
        let eager = ByteSet::matching(|byte| {
            !scanner.is_plain
                || (scanner.reachable[usize::from(byte)] != Reachable::Nothing && !is_handled(byte))
        });
        Self { scanner, lazy, eager, may_fork }
    }

    /// The variables that the peeks and takes of one function share. They need `input`.
    pub fn variables(&self) -> TokenStream {
        let forks = self
            .may_fork
            .then(|| quote!(let mut forks = __rt::LookAhead::new(&__LANGUAGE, &__METHOD);));
        let lexer = (!self.eager.is_empty() || self.may_fork).then(|| quote!(let mut lexer = __rt::Lexer::<__Scan>::new(&__LANGUAGE.lexer, __rt::Source::input(input));));
        quote! {
            let bytes = __rt::Source::input(input).bytes;
            let (mut at, mut key): (usize, u32) = (__LANGUAGE.lexer.text_start(bytes), 0);
            #lexer
            #forks
        }
    }

    /// Whether [`peek`](Self::peek) uses its `can_come`.
    pub fn is_contextual(&self) -> bool {
        self.scanner.is_contextual()
    }

    /// Moves `at` to the start of the next token, and sets `key`. `can_come` is a closure that tells
    /// whether a terminal can come next. The `certain` terminals are known to.
    pub fn peek(&self, can_come: &TokenStream, certain: &[TerminalId]) -> TokenStream {
        match (self.scanner.is_plain, self.is_contextual()) {
            (true, false) if self.eager.is_empty() => quote!((at, key) = __peek(bytes, at);),
            (true, false) => quote!((at, key) = __peek_token(&mut lexer, bytes, at);),
            (false, false) => quote!((at, key) = lexer.next_key();),
            (false, true) => quote!((at, key) = lexer.next_key_in_context(&mut #can_come);),
            (true, true) => {
                let is_doubtful =
                    |id: &_| !certain.contains(id) && self.scanner.is_doubtful(id.index());
                let doubtful = self.scanner.grammar.terminals().filter(is_doubtful);
                let doubtful = doubtful.map(|id| number(id.index()));
                quote! {
                    (at, key) = __peek_token(&mut lexer, bytes, at);
                    if let __rt::UNDECIDED #(| #doubtful)* = key {
                        (at, key) = lexer.decide_key(at, key, &mut #can_come);
                    }
                }
            }
        }
    }

    /// The keys of these terminals; `None` if none of them can ever be read.
    pub fn pattern(&self, terminals: &[TerminalId]) -> Option<TokenStream> {
        let keys = terminals.iter().filter_map(|terminal| match &self.lazy[terminal.index()] {
            _ if !self.eager.is_empty() => Some(number(terminal.index()).into_token_stream()),
            Some((first, _)) => Some(first.pattern()),
            None => (*terminal == TerminalId::END).then(|| quote!(256)),
        });
        Some(quote!(#(#keys)|*)).filter(|pattern| !pattern.is_empty())
    }

    /// Declares `start` and `end` for the terminal that was peeked, and moves `at` past it. If it
    /// turns out to be malformed, it runs `fail`, which must diverge.
    pub fn take(&self, terminal: TerminalId, fail: &TokenStream) -> TokenStream {
        let end = match &self.lazy[terminal.index()] {
            // With bytes as keys, a terminal that is not lazy is never read.
            None if terminal == TerminalId::END || self.eager.is_empty() => quote!(at),
            None => quote!(lexer.token_end),
            Some((_, part)) => match part.fixed_text() {
                Some(text) if text.len() == 1 => quote!(at + 1),
                Some(text) => {
                    let (length, text) = (number(text.len()), Literal::byte_string(&text));
                    quote!(if __rt::starts_with(bytes, at, #text) { at + #length } else { #fail })
                }
                None => {
                    let scan = format_ident!("__scan{}", terminal.index());
                    quote!(match #scan(bytes, at) { 0 => { #fail } end => end })
                }
            },
        };
        quote! {
            let (start, end) = (at, #end);
            at = end;
        }
    }

    /// The functions that peeks and takes call.
    pub fn items(&self, inlines: bool) -> TokenStream {
        let inline = if inlines { always_inline() } else { quote!(#[inline(never)]) };
        let scans = self.lazy.iter().enumerate().filter_map(|(terminal, lazy)| {
            let (_, part) = lazy.as_ref().filter(|(_, part)| part.fixed_text().is_none())?;
            let name = format_ident!("__scan{terminal}");
            let rescan = quote!(return __rt::rescan(&__LANGUAGE.lexer, bytes, start););
            let code = part.code(&quote!(return at;), &rescan);
            Some(quote! {
                #inline
                #[allow(dead_code, unused_labels)]
                fn #name(bytes: &[u8], start: usize) -> usize {
                    let mut at = start;
                    #code
                }
            })
        });
        let needs_lexer = self.scanner.is_plain && !self.eager.is_empty();
        let peek_token = needs_lexer.then(|| self.peek_token());
        quote!(#(#scans)* #peek_token)
    }

    fn peek_token(&self) -> TokenStream {
        let (invalid, ask_lexer) = (self.lazy.len() as u16, u16::MAX);
        let key = |byte| if self.eager.contains(byte) { ask_lexer } else { invalid };
        let mut keys: Vec<_> = (0..=255).map(key).chain([0]).collect();
        for (terminal, lazy) in self.lazy.iter().enumerate() {
            let Some((first, _)) = lazy else { continue };
            first.iter().for_each(|byte| keys[usize::from(byte)] = terminal as u16);
        }
        let keys = shorts(&keys);
        let ask = if self.is_contextual() { quote!(tentative_key_at) } else { quote!(key_at) };
        quote! {
            #[inline(never)]
            #[allow(dead_code)]
            fn __peek_token(lexer: &mut __rt::Lexer<'_, __Scan>, bytes: &[u8], at: usize) -> (usize, u32) {
                let keys: &[u16; 257] = #keys;
                let (at, byte) = __peek(bytes, at);
                match keys[(byte as usize).min(256)] {
                    #ask_lexer => lexer.#ask(bytes, at),
                    key => (at, key as u32),
                }
            }
        }
    }
}

/// The terminals that a token starting with one of these bytes can be, and those with effects.
fn terminals_after(scanner: &Scanner<'_>, first: ByteSet) -> Vec<usize> {
    let dfa = scanner.dfa;
    let mut is_seen = vec![false; dfa.state_count()];
    let mut pending: Vec<_> =
        first.iter().map(|byte| dfa.step(dfa.starts[0].into(), byte)).collect();
    let mut outcomes = Vec::new();
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut is_seen[state], true) {
            outcomes.push(usize::from(dfa.accepts[state]));
            if let Some(choices) = scanner.lexer.choices() {
                outcomes.extend(choices.candidates[state].iter().map(|it| usize::from(it.outcome)));
            }
            let targets = dfa.row(state).iter().map(|&next| usize::from(next));
            pending.extend(targets.filter(|&next| !is_seen[next]));
        }
    }
    outcomes.retain(|&outcome| outcome < scanner.grammar.terminals().len());
    let with_effects = scanner.lexer.effects().iter().filter_map(|rule| rule.terminal);
    outcomes.extend(with_effects.map(TerminalId::index));
    outcomes
}
