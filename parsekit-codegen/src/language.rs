//! `__LANGUAGE`: the lexer's tables and the names of symbols, which every driver reads.

use parsekit_core::grammar::lexicon::Lexicon;
use parsekit_core::pack::{ChoiceArrays, LanguageArrays};
use parsekit_formats::lexer::{Effect, InsertedSwitch, LayoutTerminals, ModeSwitch};
use parsekit_formats::messages::MessageTables;
use parsekit_formats::symbols::Symbols;
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use crate::snippets::number;
use crate::statics::{array, shorts, slice};
use crate::unit::Unit;

fn option(value: Option<impl ToTokens>) -> TokenStream {
    value.map_or(quote!(__rt::None), |value| quote!(__rt::Some(#value)))
}

fn pair(&(first, second): &(u32, u32)) -> TokenStream {
    quote!((#first, #second))
}

fn mode_switch(switch: ModeSwitch) -> TokenStream {
    match switch {
        ModeSwitch::Stay => quote!(__rt::ModeSwitch::Stay),
        ModeSwitch::Push(mode) => quote!(__rt::ModeSwitch::Push(#mode)),
        ModeSwitch::Pop => quote!(__rt::ModeSwitch::Pop),
        ModeSwitch::Replace(mode) => quote!(__rt::ModeSwitch::Replace(#mode)),
    }
}

fn effect(&Effect { outcome, switch, scanner, not_before }: &Effect) -> TokenStream {
    let (switch, scanner, not_before) = (mode_switch(switch), option(scanner), option(not_before));
    quote!(__rt::Effect { outcome: #outcome, switch: #switch, scanner: #scanner, not_before: #not_before })
}

fn inserted_switch(&InsertedSwitch { terminal, mode, switch }: &InsertedSwitch) -> TokenStream {
    let switch = mode_switch(switch);
    quote!(__rt::InsertedSwitch { terminal: #terminal, mode: #mode, switch: #switch })
}

fn choice_tables(arrays: &ChoiceArrays, is_contextual: bool) -> TokenStream {
    let bounds = slice(quote!(u32), &arrays.bounds);
    let candidates = slice(quote!(__rt::Candidate), &arrays.candidates);
    let facts = slice(quote!(__rt::OutcomeFacts), &arrays.facts);
    quote!(__rt::ChoiceTables { is_contextual: #is_contextual, bounds: #bounds, candidates: #candidates, facts: #facts })
}

/// `__SHAPES` and `__SYMBOLS`
fn symbols(symbols: &Symbols) -> TokenStream {
    let Symbols { names, bounds, terminal_count, shapes, fingerprint, syntax } = symbols;
    let syntax = option(syntax.as_ref().map(|_| quote!(__rt::Cow::Borrowed(&syntax::__TABLES))));
    let (bounds, count, shapes) = (slice(quote!(u32), bounds), number(shapes.len()), array(shapes));
    quote! {
        static __SHAPES: [__rt::Shape; #count] = #shapes;
        static __SYMBOLS: __rt::Symbols = __rt::Symbols {
            names: __rt::Cow::Borrowed(#names),
            bounds: __rt::Cow::Borrowed(#bounds),
            terminal_count: #terminal_count,
            shapes: __rt::Cow::Borrowed(&__SHAPES),
            fingerprint: #fingerprint,
            syntax: #syntax,
        };
    }
}

/// `__MESSAGES`
fn message_tables(tables: &MessageTables) -> TokenStream {
    let MessageTables { texts, bounds, rules, firsts, starts, mistakes } = tables;
    let (bounds, firsts) = (slice(quote!(u32), bounds), slice(quote!(u32), firsts));
    let rules = slice(quote!(__rt::NamedRule), rules);
    let starts = slice(quote!(__rt::RuleStart), starts);
    let mistakes = slice(quote!(__rt::Mistake), mistakes);
    quote! {
        static __MESSAGES: __rt::MessageTables = __rt::MessageTables {
            texts: __rt::Cow::Borrowed(#texts),
            bounds: __rt::Cow::Borrowed(#bounds),
            rules: __rt::Cow::Borrowed(#rules),
            firsts: __rt::Cow::Borrowed(#firsts),
            starts: __rt::Cow::Borrowed(#starts),
            mistakes: __rt::Cow::Borrowed(#mistakes),
        };
    }
}

fn lex_tables(unit: &Unit<'_>, arrays: &LanguageArrays) -> TokenStream {
    let (lexer, dfa) = (&unit.built.lexer, unit.built.lexer.dfa());
    let (classes, class_count) = (Literal::byte_string(&dfa.classes), number(dfa.class_count));
    let [next, accepts, starts] = [&dfa.next, &dfa.accepts, &dfa.starts].map(|it| shorts(it));
    let terminal_count = lexer.outcomes().terminal_count;
    let (effects, brackets) = (arrays.effects.iter().map(effect), arrays.brackets.iter().map(pair));
    let functions = lexer.effects().iter().filter_map(|effect| effect.scan);
    let functions = functions.map(|block| unit.source.inside_block(block));
    let is_text = !unit.outline.bytes;
    let scanners = if is_text { quote!(Text) } else { quote!(Bytes) };
    let layout = option(arrays.layout.map(|LayoutTerminals { newline, blocks }| {
        let blocks = option(blocks.as_ref().map(pair));
        quote!(__rt::LayoutTerminals { newline: #newline, blocks: #blocks })
    }));
    let Lexicon { is_contextual, ending_modes, .. } = unit.grammar.lexicon();
    let choices = option(arrays.choices.as_ref().map(|it| choice_tables(it, *is_contextual)));
    let inserted_switches = arrays.inserted_switches.iter().map(inserted_switch);
    let bits = Some(&arrays.mode_terminals).filter(|bits| !bits.is_empty());
    let mode_terminals = option(bits.map(|bits| {
        let bits = Literal::byte_string(bits);
        quote!(__rt::ModeTerminals::new(#bits))
    }));
    quote! {
        __rt::LexTables {
            classes: #classes,
            class_count: #class_count,
            next: #next,
            accepts: #accepts,
            starts: #starts,
            outcomes: __rt::Outcomes { terminal_count: #terminal_count },
            effects: &[#(#effects),*],
            scanners: __rt::Scanners::#scanners(&[#(#functions),*]),
            choices: #choices,
            inserted_switches: &[#(#inserted_switches),*],
            ending_modes: &[#(#ending_modes),*],
            mode_terminals: #mode_terminals,
            layout: #layout,
            brackets: &[#(#brackets),*],
            is_text: #is_text,
        }
    }
}

/// `__LANGUAGE`, and the statics that it refers to.
pub(crate) fn statics(unit: &Unit<'_>) -> TokenStream {
    let arrays = LanguageArrays::new(unit.grammar, &unit.built.lexer);
    let (symbols, lexer) = (symbols(&arrays.symbols), lex_tables(unit, &arrays));
    let (soft, costs) = (shorts(&arrays.soft), Literal::byte_string(&arrays.costs));
    let (conditions, free_texts) =
        (arrays.conditions.iter().map(pair), Literal::byte_string(&arrays.free_texts));
    let error_terminal = option(arrays.error_terminal);
    let nesting =
        u32::try_from(arrays.nesting).map_or(quote!(usize::MAX), |limit| quote!(#limit as usize));
    let bracket_pairs = arrays.bracket_pairs.iter().map(pair);
    let message_tables = unit.built.table.message_tables().as_ref().map(message_tables);
    let messages = option(message_tables.as_ref().map(|_| quote!(&__MESSAGES)));
    quote! {
        #symbols
        #message_tables
        static __SHARED_SYMBOLS: __rt::SharedSymbols = __rt::SharedSymbols::Static(&__SYMBOLS);
        static __LANGUAGE: __rt::Language<'static> = __rt::Language {
            lexer: #lexer,
            symbols: &__SHARED_SYMBOLS,
            shapes: &__SHAPES,
            soft: #soft,
            conditions: &[#(#conditions),*],
            costs: #costs,
            free_texts: #free_texts,
            error_terminal: #error_terminal,
            nesting: #nesting,
            bracket_pairs: &[#(#bracket_pairs),*],
            messages: #messages,
        };
    }
}
