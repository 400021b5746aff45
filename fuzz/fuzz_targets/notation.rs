//! Any text as a grammar in the notation.
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    // A grammar that raises its limits may rightly take long.
    if !text.contains("%limit") {
        parsekit_fuzz::check(
            text,
            parsekit::Grammar::parse_with_limits(text, parsekit_fuzz::limits()),
        );
    }
});
