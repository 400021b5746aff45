//! The manual's pages for rustdoc. Their links name files, which a documentation site does not have.

use std::path::Path;
use std::{fs, io};

/// The page, with links to pages turned into links to modules, and its pictures written into it.
pub(crate) fn page(path: &Path) -> io::Result<String> {
    let text = fs::read_to_string(path)?;
    let mut parts = text.split("](");
    let mut page = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let (target, rest) = part.split_at(part.find([')', '#']).unwrap_or(0));
        page += "](";
        if let Some(name) = target.strip_suffix(".md") {
            page += &format!("crate::manual::{}", name.replace("docs/", "").replace('-', "_"));
        } else if target.ends_with(".png") {
            page += "data:image/png;base64,";
            page += &base64(&fs::read(path.with_file_name(target))?);
        } else {
            page += target;
        }
        page += rest;
    }
    Ok(page)
}

/// RFC 4648. It is too short to be worth a dependency that every user would build.
fn base64(bytes: &[u8]) -> String {
    const DIGITS: &[u8] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    let mut text = String::new();
    for chunk in bytes.chunks(3) {
        let byte = |index: usize| chunk.get(index).map_or(0, |&byte| usize::from(byte));
        let bits = byte(0) << 16 | byte(1) << 8 | byte(2);
        for index in 0..4 {
            let digit = DIGITS[(bits >> (18 - 6 * index)) & 63];
            text.push(if index <= chunk.len() { digit.into() } else { '=' });
        }
    }
    text
}

#[test]
fn base64_gives_the_examples_of_its_standard() {
    let encoded = ["f", "fo", "foo", "foobar"].map(|text| base64(text.as_bytes()));
    assert_eq!(encoded, ["Zg==", "Zm8=", "Zm9v", "Zm9vYmFy"]);
}
