// `.ci/promises` adds a test for each grammar file of a released commit.

use released_core::grammar::Grammar as Released;

/// What today's library reads from the file is all that the release read from it. Both readings
/// are written out by the release, so that a change in how grammars display is no difference.
fn opens_whole(path: &str) {
    let text = std::fs::read_to_string(path).unwrap();
    let (released, today) = match path.ends_with(".pk") {
        true => (Released::parse(&text), parsekit::Grammar::parse(&text)),
        false => (Released::from_bison(&text), parsekit::Grammar::from_bison(&text)),
    };
    let today = today.unwrap_or_else(|error| panic!("{path} does not open:\n{error}"));
    let today = Released::parse(&today.to_string()).unwrap();
    assert_eq!(today.to_string(), Released::parse(&released.unwrap().to_string()).unwrap().to_string());
}
