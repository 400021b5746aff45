//! Any text as a Bison grammar.
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    parsekit_fuzz::check(
        text,
        parsekit::Grammar::from_bison_with_limits(text, parsekit_fuzz::limits()),
    );
});
