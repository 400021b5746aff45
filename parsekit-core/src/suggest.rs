//! "Did you mean": the distance between names.

/// The fewest insertions, deletions, replacements and swaps of neighbours, ignoring case.
fn distance(a: &[char], b: &[char]) -> usize {
    let mut rows = [vec![0; b.len() + 1], (0..=b.len()).collect(), vec![0; b.len() + 1]];
    for i in 1..=a.len() {
        let [older, previous, row] = &mut rows;
        row[0] = i;
        for j in 1..=b.len() {
            row[j] = (previous[j - 1] + usize::from(a[i - 1] != b[j - 1]))
                .min(previous[j].min(row[j - 1]) + 1);
            if i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] {
                row[j] = row[j].min(older[j - 2] + 1);
            }
        }
        rows.rotate_left(1);
    }
    rows[1][b.len()]
}

/// Longer names are not compared, since comparing takes quadratic time.
const LONGEST_NAME: usize = 64;

fn nearest_within<'a>(
    word: &str,
    names: impl IntoIterator<Item = &'a str>,
    most: usize,
) -> Option<&'a str> {
    let letters = |name: &str| name.chars().flat_map(char::to_lowercase).collect::<Vec<_>>();
    let wanted = letters(word);
    let ends_agree = |name: &str| {
        let same = |a: Option<u8>, b: Option<u8>| a.map(|a| a | 0x20) == b.map(|b| b | 0x20);
        same(name.bytes().next(), word.bytes().next())
            || same(name.bytes().last(), word.bytes().last())
    };
    // One edit to a word of four letters or more leaves its first or its last letter alone. That
    // quick test rules out most names.
    let candidates = names.into_iter().filter(|name| {
        name.len().abs_diff(word.len()) <= most
            && name.len() <= LONGEST_NAME
            && (word.len() < 4 || most > 1 || ends_agree(name))
    });
    let scored = candidates.map(|name| (distance(&wanted, &letters(name)), name));
    scored.filter(|&(edits, _)| edits <= most).min_by_key(|&(edits, _)| edits).map(|(_, name)| name)
}

/// The name to suggest for a word that is certainly wrong.
pub(crate) fn nearest<'a>(word: &str, names: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    nearest_within(word, names, (word.chars().count() + 1) / 3)
}

/// The help for a word that is certainly wrong, if one of the names is close to it.
pub(crate) fn did_you_mean<'a>(
    word: &str,
    names: impl IntoIterator<Item = &'a str>,
) -> Option<String> {
    nearest(word, names).map(|name| format!("did you mean `{name}`?"))
}

/// The rule whose name is so close to a bare word that the word may be a typing mistake.
pub(crate) fn near_miss<'a>(
    word: &str,
    rules: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    (word.chars().count() >= 4).then(|| nearest_within(word, rules, 1)).flatten()
}
