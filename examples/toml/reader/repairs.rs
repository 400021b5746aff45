//! Where recovery has changed the text. A key there may not be what its author meant, so it defines
//! nothing and clashes with nothing.

use std::ops::RangeInclusive;

use parsekit::{Edit, ParseError};

#[derive(Default)]
pub struct Repairs {
    /// Each stretch runs from the token before an edit to the end of the edit's line.
    stretches: Vec<Stretch>,
}

pub struct Stretch {
    offsets: RangeInclusive<usize>,
    /// Whether its line has `[[` or `]]`, and so may be meant to add to an array of tables.
    pub has_double_bracket: bool,
}

impl Repairs {
    /// Unless the errors are complete, all the text after the last is in doubt.
    pub fn new(text: &str, errors: &[ParseError], is_complete: bool) -> Self {
        let edits = errors.iter().flat_map(ParseError::repair).filter_map(|edit| match edit {
            Edit::Insert { offset, .. } => Some(*offset..*offset),
            Edit::Delete { span } => Some(span.clone()),
            _ => None,
        });
        let unknown =
            errors.last().filter(|_| !is_complete).map(|last| last.span().start..text.len());
        let mut stretches: Vec<Stretch> = Vec::new();
        for span in edits.chain(unknown) {
            let start = text[..span.start].trim_end_matches([' ', '\t']).len();
            if stretches
                .last()
                .is_some_and(|it| it.offsets.contains(&start) && it.offsets.contains(&span.end))
            {
                continue;
            }
            let end = text[span.end..].find('\n').map_or(text.len(), |length| span.end + length);
            let line = &text[text[..start].rfind('\n').unwrap_or(0)..end];
            let has_double_bracket = line.contains("[[") || line.contains("]]");
            stretches.push(Stretch { offsets: start..=end, has_double_bracket });
        }
        Self { stretches }
    }

    /// The stretch that holds an offset.
    #[inline]
    pub fn at(&self, offset: usize) -> Option<&Stretch> {
        self.stretches.iter().find(|stretch| stretch.offsets.contains(&offset))
    }
}
