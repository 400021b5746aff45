//! Gathers equal things, in the order first seen.

use std::collections::BTreeMap;

use proc_macro2::TokenStream;

/// The index of `value` in `list`. A new value is added at the end. The search is linear.
pub(crate) fn index_or_push<T: PartialEq>(list: &mut Vec<T>, value: T) -> usize {
    list.iter().position(|known| *known == value).unwrap_or_else(|| {
        list.push(value);
        list.len() - 1
    })
}

/// Each distinct key, with all the values that come with it. The search is linear.
pub(crate) fn group<K: PartialEq, V>(pairs: impl Iterator<Item = (K, V)>) -> Vec<(K, Vec<V>)> {
    let mut groups: Vec<(K, Vec<V>)> = Vec::new();
    for (key, value) in pairs {
        match groups.iter_mut().find(|(known, _)| *known == key) {
            Some((_, values)) => values.push(value),
            None => groups.push((key, vec![value])),
        }
    }
    groups
}

/// Each distinct body, with the indices of all the bodies that equal it. Empty bodies are left out.
pub(crate) fn distinct_bodies(bodies: Vec<TokenStream>) -> Vec<(Vec<usize>, TokenStream)> {
    let (mut numbers, mut groups) = (BTreeMap::new(), Vec::new());
    for (index, body) in bodies.into_iter().enumerate().filter(|(_, body)| !body.is_empty()) {
        let group = *numbers.entry(body.to_string()).or_insert_with(|| {
            groups.push((Vec::new(), body));
            groups.len() - 1
        });
        groups[group].0.push(index);
    }
    groups
}
