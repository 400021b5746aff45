//! The top-level modules of a crate use each other in one direction only.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

const CRATES: &[&str] = &["parsekit-core", "parsekit-codegen", "parsekit-formats"];

/// For each top-level module, the others that it names.
type Uses = BTreeMap<String, BTreeSet<String>>;

/// The code of a file, or of all files in a folder, without comments.
fn code(path: &Path) -> String {
    if path.is_dir() {
        return path.read_dir().unwrap().map(|entry| code(&entry.unwrap().path())).collect();
    }
    let text = std::fs::read_to_string(path).unwrap();
    text.lines()
        .filter(|line| !line.trim_start().starts_with("//"))
        .flat_map(|line| [line, " "])
        .collect()
}

/// The first name of a path, or of each path in a `{...}` list.
fn first_names(paths: &str) -> Vec<String> {
    let is_in_name = |c: &char| c.is_alphanumeric() || *c == '_';
    let name = |text: &str| text.trim_start().chars().take_while(is_in_name).collect::<String>();
    let (mut names, mut depth) = (vec![name(paths)], 0);
    for (at, c) in paths.char_indices() {
        depth += i32::from(c == '{') - i32::from(c == '}');
        match (depth, c) {
            (..=0, _) => break,
            (1, '{' | ',') => names.push(name(&paths[at + 1..])),
            _ => {}
        }
    }
    names.retain(|name| !name.is_empty());
    names
}

/// An item of the crate root counts as part of `lib`, which uses every module.
fn uses(src: &Path) -> Uses {
    let paths: Vec<_> = src.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    let name = |path: &Path| path.file_stem().unwrap().to_str().unwrap().to_owned();
    let modules: BTreeSet<_> = paths.iter().map(|path| name(path)).collect();
    let mut uses = Uses::from([("lib".to_owned(), modules.clone())]);
    for path in &paths {
        let code = code(path);
        let used = code.split("crate::").skip(1).flat_map(first_names);
        let used = used.map(|used| if modules.contains(&used) { used } else { "lib".to_owned() });
        let all = uses.entry(name(path)).or_default();
        all.extend(used);
        all.remove(&name(path));
    }
    uses
}

/// The modules of a circle, with the first one again at the end.
fn circle(mut uses: Uses) -> Option<Vec<String>> {
    // A module that uses no other is on no circle. Each module that is left leads to one.
    while let Some((leaf, _)) = uses.iter().find(|(_, used)| used.is_empty()) {
        let leaf = leaf.clone();
        uses.remove(&leaf);
        uses.values_mut().for_each(|used| _ = used.remove(&leaf));
    }
    let mut path = vec![uses.keys().next()?.clone()];
    loop {
        let next = uses[path.last()?].first()?.clone();
        let earlier = path.iter().position(|module| *module == next);
        path.push(next);
        if let Some(start) = earlier {
            return Some(path.split_off(start));
        }
    }
}

#[test]
fn no_modules_form_a_circle() {
    for name in CRATES {
        let src = Path::new(env!("CARGO_MANIFEST_DIR")).join(name).join("src");
        assert_eq!(circle(uses(&src)), None, "in {name}");
    }
}

#[test]
fn a_circle_is_found() {
    let paths = [("a", "b::B;"), ("b", "{c::{a, C}, d};"), ("c", "{}"), ("d", "b::f(a, c)")];
    let uses =
        paths.map(|(module, paths)| (module.to_owned(), first_names(paths).into_iter().collect()));
    assert_eq!(circle(uses.into()).unwrap(), ["b", "d", "b"]);
}
