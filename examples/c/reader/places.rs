//! Places in a text, and in the files that the preprocessor took it from.

/// The lines of a text, and its line markers, such as `# 12 "main.c"`.
pub struct Places<'a> {
    text: &'a str,
    line_starts: Vec<usize>,
    markers: Vec<Marker<'a>>,
}

struct Marker<'a> {
    line: usize,
    file: &'a str,
    /// The line of `file` that comes after the marker.
    next: usize,
}

impl<'a> Places<'a> {
    pub fn new(text: &'a str) -> Self {
        let ends =
            text.match_indices(['\r', '\n']).filter(|&(at, _)| !text[at..].starts_with("\r\n"));
        let line_starts = Vec::from_iter([0].into_iter().chain(ends.map(|(at, _)| at + 1)));
        let mut markers: Vec<Marker> = Vec::new();
        for (line, &start) in (1..).zip(&line_starts) {
            let end = line_starts.get(line).copied().unwrap_or(text.len());
            let Some((next, file)) = read_marker(&text[start..end]) else { continue };
            if let Some(file) = file.or(markers.last().map(|marker| marker.file)) {
                markers.push(Marker { line, file, next });
            }
        }
        Self { text, line_starts, markers }
    }

    /// Gives `line:column: message`, and then the line's origin if a marker tells it.
    pub fn report(&self, offset: usize, message: &str) -> String {
        let line = self.line_starts.partition_point(|&start| start <= offset);
        let column = self.text[self.line_starts[line - 1]..offset].chars().count() + 1;
        let earlier = self.markers.partition_point(|marker| marker.line < line);
        let origin = self.markers[..earlier].last().map(|marker| {
            format!(
                " (from {}:{})",
                marker.file,
                marker.next.saturating_add(line - marker.line - 1)
            )
        });
        format!("{line}:{column}: {message}{}", origin.unwrap_or_default())
    }
}

/// The number of a marker, and its file if it names one.
fn read_marker(line: &str) -> Option<(usize, Option<&str>)> {
    let rest = line.trim_start().strip_prefix('#')?.trim_start();
    let rest = rest.strip_prefix("line").unwrap_or(rest);
    let number = rest.split_whitespace().next()?.parse().ok()?;
    let file = rest.split_once('"').and_then(|(_, quoted)| quoted.rsplit_once('"'));
    Some((number, file.map(|(name, _)| name)))
}
