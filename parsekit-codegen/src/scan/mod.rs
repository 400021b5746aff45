//! The lexer as code.
//!
//! Every parser gets `__Scan`, which finds most longest matches without the tables. A direct back
//! end also gets a [`FusedScanner`] scanner, which looks at one byte wherever that decides the token.

mod automaton;
mod bytes;
mod first_bytes;
mod fused;
mod keywords;

use parsekit_core::grammar::Grammar;
use parsekit_core::grammar::lexicon::ModeSwitch;
use parsekit_core::lexer::{DEAD, Dfa, Lexer};
use parsekit_core::pipeline::Built;
use proc_macro2::TokenStream;
use quote::quote;

pub(crate) use fused::FusedScanner;

use crate::flow::{self, Block};
use crate::snippets::{always_inline, number};
use crate::statics::shorts;
use automaton::SubDfa;
use bytes::ByteSet;
use first_bytes::Reachable;

/// The most DFA states written as code: in all, and for one token or the skips.
const MOST_STATES: usize = 400;
const MOST_TOKEN_STATES: usize = 40;

pub(crate) struct Scanner<'a> {
    grammar: &'a Grammar,
    lexer: &'a Lexer,
    dfa: &'a Dfa,
    /// Whether the input is `str`, and not bytes.
    is_text: bool,
    /// Whether the grammar has neither modes nor layout.
    is_plain: bool,
    /// Whether the DFA can read any number of bytes past a match, and then have to back up.
    backs_up_far: bool,
    /// For each byte, what a token that starts with it can be.
    reachable: Vec<Reachable>,
    /// The bytes that can only begin skipped text, and the states that read it.
    skips: Option<(ByteSet, SubDfa)>,
}

impl<'a> Scanner<'a> {
    pub fn new(built: &'a Built) -> Self {
        let (grammar, dfa) = (built.table.grammar(), built.lexer.dfa());
        let lexicon = grammar.lexicon();
        let has_modes = built.lexer.effects().iter().any(|it| it.switch != ModeSwitch::Stay);
        let (is_text, is_plain) = (!lexicon.bytes, !has_modes && lexicon.layout.is_none());
        let (reachable, backs_up_far) = first_bytes::reachable(dfa);
        let mut scanner = Self {
            grammar,
            lexer: &built.lexer,
            dfa,
            is_text,
            is_plain,
            backs_up_far,
            reachable,
            skips: None,
        };
        scanner.skips = scanner.decided(built.lexer.outcomes().skip() as usize);
        scanner
    }

    /// Whether the lexer ever asks which terminals can come.
    fn is_contextual(&self) -> bool {
        self.grammar.lexicon().is_contextual && self.lexer.choices().is_some()
    }

    /// Whether a longest match with this outcome may have to give way to another match.
    fn is_doubtful(&self, outcome: usize) -> bool {
        self.lexer.choices().is_some_and(|choices| choices.is_doubtful[outcome])
    }

    /// The first bytes that can only lead to this outcome, with the states after them.
    fn decided(&self, outcome: usize) -> Option<(ByteSet, SubDfa)> {
        let first =
            ByteSet::matching(|byte| self.reachable[usize::from(byte)] == Reachable::Only(outcome));
        let roots = [(self.dfa.starts[0].into(), first)];
        let part = SubDfa::new(self.dfa, self.is_text, &roots, MOST_TOKEN_STATES)?;
        (!first.is_empty()).then_some((first, part))
    }

    /// `__Scan`, and `__peek`, which passes over skipped text and returns the byte after it.
    pub fn items(&self) -> TokenStream {
        let Self { is_plain, backs_up_far, .. } = self;
        let (inline, longest, peek) = (always_inline(), self.longest(), self.peek());
        let chooses = self.lexer.choices().is_some();
        let last_terminal = number(self.grammar.terminals().len() - 1);
        let skip = self.skips.as_ref().map(|(first, part)| {
            let first = first.pattern();
            let code = part.code(&quote!(continue 'skips;), &quote!(break 'coded;));
            quote! {
                #[inline(never)]
                #[allow(dead_code, unused_mut, unused_labels, unreachable_code)]
                fn __skip(bytes: &[u8], mut at: usize) -> usize {
                    'skips: while let #first = __rt::byte(bytes, at) {
                        let start = at;
                        'coded: { #code }
                        match __rt::rescan(&__LANGUAGE.lexer, bytes, start) {
                            0 => return start,
                            end => at = end,
                        }
                    }
                    at
                }
            }
        });
        quote! {
            #[allow(dead_code)]
            struct __Scan;

            impl __rt::Scan for __Scan {
                const PLAIN: bool = #is_plain;
                const BACKS_UP_FAR: bool = #backs_up_far;
                const MAY_CHOOSE: bool = #chooses;
                const LAST_TERMINAL: u32 = #last_terminal;

                #inline
                fn skip(bytes: &[u8], at: usize) -> usize {
                    __peek(bytes, at).0
                }

                #longest
            }

            #inline
            fn __peek(bytes: &[u8], at: usize) -> (usize, u32) { #peek }

            #skip
        }
    }

    /// `Scan::longest`, unless the DFA is too large to write as code.
    fn longest(&self) -> Option<TokenStream> {
        let (dfa, words) = (self.dfa, keywords::WordScanner::find(self.dfa));
        let is_word = u16::MAX;
        // Words and one-byte tokens are told by a table, which spares them a hard-to-predict jump.
        let shortcut = |byte: u8| match dfa.step(dfa.starts[0].into(), byte) {
            _ if words.as_ref().is_some_and(|words| words.first.contains(byte)) => is_word,
            state if dfa.accepts[state] == is_word => 0,
            state if dfa.row(state).iter().all(|&to| usize::from(to) == DEAD) => dfa.accepts[state],
            _ => 0,
        };
        let shortcuts: Vec<_> = (0..=255).map(shortcut).chain([0]).collect();
        let first =
            |mode: usize| ByteSet::matching(|byte| mode > 0 || shortcuts[usize::from(byte)] == 0);
        let root = |(mode, &start)| (usize::from(start), first(mode));
        let roots: Vec<_> = dfa.starts.iter().enumerate().map(root).collect();
        let part = SubDfa::new(dfa, self.is_text, &roots, MOST_STATES)?;
        let stop = |index: usize| {
            let outcome = number(part.states[index].outcome.into());
            quote!(return (#outcome, at);)
        };
        let mut blocks = vec![Block::by_index(quote!(mode), 1..=roots.len())];
        blocks.extend(part.blocks(1, stop, &quote!(return (0, at);)));
        let (shortcuts, word) = (shorts(&shortcuts), words.iter().map(keywords::WordScanner::code));
        blocks[1].statements = quote! {
            let shortcuts: &[u16; 257] = #shortcuts;
            match shortcuts[__rt::byte(bytes, at) as usize] {
                #(#is_word => { #word })*
                0 => {}
                outcome => return (outcome as u32, at + 1),
            }
        };
        let (inline, code) = (always_inline(), flow::structure(&blocks));
        Some(quote! {
            #inline
            #[allow(unused_mut, unused_labels)]
            fn longest(bytes: &[u8], mode: usize, mut at: usize) -> (u32, usize) { #code }
        })
    }

    /// The body of `__peek`. Most tokens have one space or none before them,
    /// so those cases are tested before any call.
    fn peek(&self) -> TokenStream {
        let Some((first, _)) = self.skips else { return quote!((at, __rt::byte(bytes, at))) };
        let is_unused = |byte: u8| {
            first.contains(byte) || self.reachable[usize::from(byte)] == Reachable::Nothing
        };
        // One comparison will do if it only lets in bytes that begin no token.
        let is_signed_low = |byte: u8| byte as i8 <= 32;
        let may_skip = |byte: TokenStream| match first.iter().max() {
            Some(..=32) if (0..=32).all(is_unused) => quote!(#byte <= 32),
            _ if first.iter().all(is_signed_low)
                && (0..=255).filter(|&byte| is_signed_low(byte)).all(is_unused) =>
            {
                quote!(#byte as i8 <= 32)
            }
            _ => {
                let pattern = first.pattern();
                quote!(::core::matches!(#byte, #pattern))
            }
        };
        let after_space = self.dfa.step(self.dfa.starts[0].into(), b' ');
        let space_stands_alone = first.contains(b' ')
            && self.dfa.accepts[after_space] != 0
            && (0..=255)
                .all(|byte| first.contains(byte) || self.dfa.step(after_space, byte) == DEAD);
        let (skips_byte, skips_next) = (may_skip(quote!(byte)), may_skip(quote!(next)));
        let one_space = space_stands_alone.then(|| {
            quote! {
                let next = __rt::byte(bytes, at + 1);
                if byte == 32 && !(#skips_next) {
                    return (at + 1, next);
                }
            }
        });
        quote! {
            let byte = __rt::byte(bytes, at);
            if !(#skips_byte) {
                return (at, byte);
            }
            #one_space
            let at = __skip(bytes, at);
            (at, __rt::byte(bytes, at))
        }
    }
}
