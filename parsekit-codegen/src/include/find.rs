//! Finds and reads included and imported files on the disk.

use std::cell::RefCell;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use parsekit_core::sorting::SharedSort;
use parsekit_core::source::{Loader, SourceFile};
use proc_macro2::TokenStream;
use quote::quote;

/// The most files and folders of a package that are looked at.
const MOST_ENTRIES: usize = 20_000;

/// The files of the package that is being compiled.
#[derive(Default)]
pub(super) struct Disk {
    loaded: RefCell<Vec<PathBuf>>,
}

impl Disk {
    /// Items that make the compiler rebuild when a file that was loaded changes.
    pub fn dependencies(&self) -> TokenStream {
        let loaded = self.loaded.borrow();
        let paths = loaded.iter().filter_map(|path| std::path::absolute(path).ok());
        let paths = paths.map(|path| path.to_string_lossy().into_owned());
        quote!(#(const _: &[u8] = ::core::include_bytes!(#paths);)*)
    }
}

impl Loader for Disk {
    type Error = String;

    fn load(&self, path: &Path, name: &str) -> Result<Arc<SourceFile>, String> {
        let file = SourceFile::of_utf8(name, std::fs::read(path))?;
        self.loaded.borrow_mut().push(path.to_owned());
        Ok(file)
    }

    fn canonical(&self, path: &Path) -> PathBuf {
        path.canonicalize().unwrap_or_else(|_| path.to_owned())
    }

    fn is_file(&self, path: &Path) -> bool {
        path.is_file()
    }

    fn package_folder(&self, _source: Option<&Path>) -> Option<PathBuf> {
        Some(package())
    }
}

fn package() -> PathBuf {
    PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default())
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
        .filter_map(|(_, source)| {
            Disk::default().find_included(name, Some(source))?.canonicalize().ok()
        })
        .collect();
    paths.shared_sort();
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
