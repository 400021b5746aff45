//! The lexer as code.
//!
//! Every parser gets `__Scan`, which finds most longest matches without the tables. A direct back
//! end also gets a [`Fused`] scanner, which looks at one byte wherever that decides the token.

mod automaton;
mod bytes;
mod first_bytes;
mod fused;
mod keywords;

use parsekit_core::grammar::Grammar;
use parsekit_core::lexer::{DEAD, Dfa};
use parsekit_core::pipeline::Built;
use proc_macro2::TokenStream;
use quote::quote;

pub(crate) use fused::Fused;

use crate::flow::{self, Arm, Block};
use crate::{always_inline, number};
use automaton::Part;
use bytes::Bytes;
use first_bytes::Prospect;

/// The most DFA states written as code: in all, and for one token or the skips.
const MOST_STATES: usize = 400;
const MOST_TOKEN_STATES: usize = 40;

pub(crate) struct Scanner<'a> {
    grammar: &'a Grammar,
    dfa: &'a Dfa,
    is_text: bool,
    /// Whether the grammar has neither modes nor layout.
    is_plain: bool,
    backs_up_far: bool,
    prospects: Vec<Prospect>,
    /// The bytes that can only begin skipped text, and the states that read it.
    skips: Option<(Bytes, Part)>,
}

impl<'a> Scanner<'a> {
    pub fn new(built: &'a Built) -> Self {
        let (grammar, dfa) = (built.table.grammar(), built.lexer.dfa());
        let lexicon = grammar.lexicon();
        let has_modes = built
            .lexer
            .effects()
            .iter()
            .any(|effect| effect.switch != parsekit_core::grammar::lexicon::ModeSwitch::Stay);
        let is_plain = !has_modes && lexicon.layout.is_none();
        let (prospects, backs_up_far) = first_bytes::prospects(dfa);
        let mut scanner = Self {
            grammar,
            dfa,
            is_text: !lexicon.bytes,
            is_plain,
            backs_up_far,
            prospects,
            skips: None,
        };
        scanner.skips = scanner.decided(built.lexer.outcomes().skip() as usize);
        scanner
    }

    /// The first bytes that can only lead to this outcome, with the states after them.
    fn decided(&self, outcome: usize) -> Option<(Bytes, Part)> {
        let first =
            Bytes::matching(|byte| self.prospects[usize::from(byte)] == Prospect::Only(outcome));
        let roots = [(self.dfa.starts[0].into(), first)];
        Some((
            first,
            Part::new(self.dfa, self.is_text, &roots, MOST_TOKEN_STATES)
                .filter(|_| !first.is_empty())?,
        ))
    }

    /// `__Scan`, and `__peek`, which passes over skipped text and returns the byte after it.
    pub fn items(&self) -> TokenStream {
        let (inline, is_plain, longest, peek) =
            (always_inline(), self.is_plain, self.longest(), self.peek());
        let (backs_up_far, last_terminal) =
            (self.backs_up_far, number(self.grammar.terminals().len() - 1));
        let skip = self.skips.as_ref().map(|(first, part)| {
            let (first, code) = (
                first.pattern(),
                part.code(self.dfa, &quote!(continue 'skips;), &quote!(break 'coded;)),
            );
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

    fn longest(&self) -> Option<TokenStream> {
        let (dfa, words) = (self.dfa, keywords::Words::find(self.dfa));
        let is_word = u16::MAX;
        // Words and one-byte tokens are told by a table, which spares them a hard-to-predict jump.
        let shortcut = |byte: u8| match dfa.step(dfa.starts[0].into(), byte) {
            _ if words.as_ref().is_some_and(|words| words.first.contains(byte)) => is_word,
            state if dfa.row(state).iter().all(|&next| usize::from(next) == DEAD) => {
                dfa.accepts[state] % is_word
            }
            _ => 0,
        };
        let shortcuts: Vec<_> = (0..=255).map(shortcut).chain([0]).collect();
        let first =
            |mode: usize| Bytes::matching(|byte| mode > 0 || shortcuts[usize::from(byte)] == 0);
        let roots: Vec<_> = dfa
            .starts
            .iter()
            .enumerate()
            .map(|(mode, &start)| (usize::from(start), first(mode)))
            .collect();
        let part = Part::new(dfa, self.is_text, &roots, MOST_STATES)?;
        let stop = |index: usize| {
            let outcome = number(dfa.accepts[part.states[index].state].into());
            Arm { statements: quote!(return (#outcome, at);), ..Arm::default() }
        };
        let mode = |mode: usize| {
            let pattern = if mode + 1 == roots.len() { quote!(_) } else { quote!(#mode) };
            Arm { pattern, target: Some(1 + mode), ..Arm::default() }
        };
        let mut blocks = vec![Block {
            subject: Some(quote!(mode)),
            arms: (0..roots.len()).map(mode).collect(),
            ..Block::default()
        }];
        blocks.extend(part.blocks(1, stop, &quote!(return (0, at);)));
        let (shortcuts, word) =
            (crate::statics::shorts(&shortcuts), words.iter().map(keywords::Words::code));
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

    /// Most tokens follow no space or one, so those cases are tested before any call.
    fn peek(&self) -> TokenStream {
        let Some((first, _)) = self.skips else { return quote!((at, __rt::byte(bytes, at))) };
        let is_unused = |byte: u8| {
            first.contains(byte) || self.prospects[usize::from(byte)] == Prospect::Nothing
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
