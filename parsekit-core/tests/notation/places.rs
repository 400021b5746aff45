//! Lines and columns, and the search for included files.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use parsekit_core::grammar::Grammar;
use parsekit_core::source::{Loader, Position, SourceFile, SourceMap, Span};

#[test]
fn errors_count_every_kind_of_line_end() {
    for end in ["\n", "\r\n", "\r"] {
        let text = ["S -> a;", "", "T -> é Missing;"].join(end);
        let error = Grammar::parse(&text).unwrap_err().to_string();
        assert!(error.starts_with("line 3, column 8: "), "{end:?}: {error}");
        let error = Grammar::from_bison(&["%%", "s: missing;"].join(end)).unwrap_err().to_string();
        assert!(error.starts_with("line 2, column 4: "), "{end:?}: {error}");
    }
}

#[test]
fn a_byte_order_mark_takes_no_column() {
    let error = Grammar::parse("\u{feff}S -> Missing;").unwrap_err().to_string();
    assert!(error.starts_with("line 1, column 6: "), "{error}");
}

#[test]
fn the_index_agrees_with_counting_from_the_start() {
    let text = "\u{feff}a\r\n\u{feff}é\r\rb\n\n😀c\r";
    let file = SourceFile::new("", text);
    for offset in (0..=text.len()).filter(|&at| text.is_char_boundary(at)) {
        assert_eq!(file.position(offset), Position::of(text.as_bytes(), offset), "{offset}");
    }
    assert_eq!(file.position(usize::MAX), file.position(text.len()));
}

#[test]
fn a_span_knows_its_file() {
    let mut sources = SourceMap::default();
    sources.add(SourceFile::new("main.pk", "S -> T;"));
    let other = sources.add(SourceFile::new("other.pk", "\nT -> t;"));
    let span = Span::in_file(other, 1..2).to(Span::in_file(other, 6..7));
    let (file, position) = sources.locate(span).unwrap();
    assert_eq!((file.name(), position.line, sources.text(span)), ("other.pk", 2, Some("T -> t")));
    assert_eq!(sources.text(Span::new(0, 1)), Some("S"));
}

struct Paths(&'static [&'static str]);

impl Loader for Paths {
    type Error = ();

    fn load(&self, _: &Path, _: &str) -> Result<Arc<SourceFile>, ()> {
        Err(())
    }

    fn is_file(&self, path: &Path) -> bool {
        self.0.iter().any(|known| Path::new(known) == path)
    }

    fn package_folder(&self, _: Option<&Path>) -> Option<PathBuf> {
        Some("package".into())
    }
}

#[test]
fn an_included_file_is_beside_the_source_or_else_beside_the_manifest() {
    let loader = Paths(&["package/src/a.pk", "package/a.pk", "package/b.pk", "package/src/c.pk"]);
    let source = Some(Path::new("package/src/lib.rs"));
    assert_eq!(loader.find_included("a.pk", source), Some("package/src/a.pk".into()));
    assert_eq!(loader.find_included("b.pk", source), Some("package/b.pk".into()));
    assert_eq!(loader.find_included("c.pk", None), Some("package/src/c.pk".into()));
    assert_eq!(loader.find_included("d.pk", source), None);
}
