//! Finds an included file.

use std::path::{Path, PathBuf};

/// The most files and folders of a package that are looked at.
const MOST_ENTRIES: usize = 20_000;

fn package() -> PathBuf {
    PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default())
}

/// Looks beside the source file, as `include_str!` does, and then in the package's folder. The code
/// of a doctest has no source file, and `src` stands in for its folder.
pub(super) fn from_source(name: &str, source: Option<&Path>) -> Option<PathBuf> {
    let folders = match source.and_then(Path::parent) {
        Some(folder) => [folder.to_owned(), package()],
        None => [package(), package().join("src")],
    };
    folders.into_iter().map(|folder| folder.join(name)).find(|path| path.exists())
}

/// The files that `name` may mean, in an editor that does not say which source file has the call.
/// `None` if the call is not in any saved source file, and no folder has such a file either.
///
/// The source files that count are those that hold the most `clues`, which are parts of the call
/// without white space, the most telling first.
pub(super) fn in_package(name: &str, clues: &[String]) -> Option<Vec<PathBuf>> {
    let sources = source_files().into_iter().map(|source| {
        let text = std::fs::read_to_string(&source).unwrap_or_default();
        let text: String = text.split_whitespace().collect();
        (clues.iter().take_while(|clue| text.contains(*clue)).count(), source)
    });
    let sources: Vec<_> = sources.collect();
    let most = sources.iter().map(|&(count, _)| count).max()?;
    let mut paths: Vec<_> = sources
        .iter()
        .filter(|&&(count, _)| count == most)
        .filter_map(|(_, source)| from_source(name, Some(source))?.canonicalize().ok())
        .collect();
    paths.sort();
    paths.dedup();
    (most > 0 || !paths.is_empty()).then_some(paths)
}

/// The package's `.rs` files, apart from hidden folders, build folders and other packages.
fn source_files() -> Vec<PathBuf> {
    let (mut files, mut folders, mut budget) = (Vec::new(), vec![package()], MOST_ENTRIES);
    let mut next = 0;
    while let Some(folder) = folders.get(next) {
        next += 1;
        for entry in std::fs::read_dir(folder).into_iter().flatten().flatten().take(budget) {
            budget -= 1;
            let path = entry.path();
            if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                let is_hidden = entry.file_name().to_string_lossy().starts_with('.');
                let markers = ["Cargo.toml", "CACHEDIR.TAG"];
                if !is_hidden && !markers.iter().any(|marker| path.join(marker).exists()) {
                    folders.push(path);
                }
            } else if path.extension().is_some_and(|extension| extension == "rs") {
                files.push(path);
            }
        }
    }
    files
}
