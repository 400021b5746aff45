//! How a grammar gets at the files that it names.

use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use super::SourceFile;

/// Access to files: those on a disk, or an editor's unsaved ones.
pub trait Loader {
    /// Why a file could not be read.
    type Error;

    /// Reads and decodes the file at `path`. Messages call the file `name`.
    fn load(&self, path: &Path, name: &str) -> Result<Arc<SourceFile>, Self::Error>;

    /// Whether there is a file at this path.
    fn is_file(&self, path: &Path) -> bool;

    /// The one path that all paths to this file share. A loader with links must follow them.
    fn canonical(&self, path: &Path) -> PathBuf {
        without_dots(path)
    }

    /// The folder with the `Cargo.toml` of the package that the Rust file `source` is in.
    fn package_folder(&self, source: Option<&Path>) -> Option<PathBuf>;

    /// The file that `%include "name";` or `%import "name";` means in the Rust file `source`.
    ///
    /// It is looked for beside `source`, as `include_str!` does, and then beside `Cargo.toml`. A
    /// doctest has no source file; the last place to look is then the package's `src`.
    fn find_included(&self, name: &str, source: Option<&Path>) -> Option<PathBuf> {
        let package = self.package_folder(source);
        let folders = match source.and_then(Path::parent) {
            Some(folder) => [Some(folder.to_owned()), package],
            None => [package.clone(), package.map(|folder| folder.join("src"))],
        };
        folders
            .into_iter()
            .flatten()
            .map(|folder| folder.join(name))
            .find(|path| self.is_file(path))
    }
}

/// The path with `.` left out and each `folder/..` taken away, by its text alone.
pub fn without_dots(path: &Path) -> PathBuf {
    let mut short = PathBuf::new();
    for component in path.components() {
        match (component, short.components().next_back()) {
            (Component::CurDir, _) | (Component::ParentDir, Some(Component::RootDir)) => {}
            (Component::ParentDir, Some(Component::Normal(_))) => _ = short.pop(),
            _ => short.push(component),
        }
    }
    short
}
