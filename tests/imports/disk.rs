//! Paths, links and encodings on a real disk.

use std::path::{Path, PathBuf};

use parsekit::grammar::Files;

/// A new folder with these files.
fn folder(name: &str, files: &[(&str, &[u8])]) -> PathBuf {
    let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join("imports").join(name);
    let _ = std::fs::remove_dir_all(&root);
    for (path, bytes) in files {
        std::fs::create_dir_all(root.join(path).parent().unwrap()).unwrap();
        std::fs::write(root.join(path), bytes).unwrap();
    }
    root
}

#[test]
fn a_path_is_relative_to_the_importing_file() {
    let root = folder(
        "relative",
        &[
            ("main.pk", br#"S -> A; %import "parts/a.pk";"#),
            (
                "parts/a.pk",
                b"\xef\xbb\xbfA -> B C;\r\n%import \"b.pk\";\r\n%import \"../c.pk\";\r\n",
            ),
            ("parts/b.pk", b"B -> b;"),
            ("b.pk", b"B -> wrong;"),
            ("c.pk", b"C -> c;"),
        ],
    );
    let read = |files: Files| files.read(root.join("main.pk")).unwrap().to_string();
    assert_eq!(read(Files::on_disk()), "S -> A;\nA -> B C;\nB -> b;\nC -> c;\n");
    let unsaved = Files::on_disk().with_file(root.join("parts/../c.pk"), "C -> unsaved;");
    assert!(read(unsaved).ends_with("C -> unsaved;\n"));
    let in_memory = Files::in_memory().with_file(root.join("main.pk"), r#"%import "c.pk";"#);
    assert!(in_memory.read(root.join("main.pk")).is_err());
}

#[test]
#[cfg(unix)]
fn links_lead_to_the_same_file() {
    let main =
        br#"S -> A; %import "link.pk"; %import "deep/real/a.pk"; %import "dir/../real/a.pk";"#;
    let root = folder(
        "links",
        &[
            ("main.pk", main),
            ("deep/real/a.pk", br#"A -> B; %import "b.pk";"#),
            ("deep/real/b.pk", b"B -> b;"),
            ("loop.pk", br#"%import "again.pk";"#),
        ],
    );
    for (target, link) in
        [("deep/real/a.pk", "link.pk"), ("deep/real", "dir"), ("loop.pk", "again.pk")]
    {
        std::os::unix::fs::symlink(target, root.join(link)).unwrap();
    }
    let read = |name| Files::on_disk().read(root.join(name));
    assert_eq!(read("main.pk").unwrap().to_string(), "S -> A;\nA -> B;\nB -> b;\n");
    assert!(read("loop.pk").unwrap_err().to_string().contains("cycle"));
}

#[test]
fn a_file_that_is_not_text_is_refused_at_its_import() {
    let root = folder(
        "unreadable",
        &[
            ("latin.pk", b"\n%import \"parts/a.pk\";"),
            ("folder.pk", br#"%import "parts";"#),
            ("parts/a.pk", b"A -> a;\n\nB -> \"\xe9\";"),
        ],
    );
    let error = |name| Files::on_disk().read(root.join(name)).unwrap_err().to_string();
    assert!(error("latin.pk").contains("latin.pk, line 2, column 9: "));
    assert!(error("latin.pk").contains("a.pk` is not UTF-8 on line 3"));
    assert!(error("folder.pk").contains("there is no file `parts`"));
}
