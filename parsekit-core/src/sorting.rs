//! A stable sort that is compiled once.
//!
//! Every user builds this crate, and the standard sort is compiled anew for each type and key. This
//! one is slower, so hot loops do not use it.

/// Sorts as `sort` and `sort_by_key` do.
#[allow(missing_docs)]
pub trait SharedSort<T> {
    fn shared_sort_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K);

    fn shared_sort(&mut self)
    where
        T: Ord;
}

impl<T> SharedSort<T> for [T] {
    fn shared_sort_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        let order = order(self.len(), &|a, b| key(&self[a]).cmp(&key(&self[b])));
        rearrange(order, &mut |a, b| self.swap(a, b));
    }

    fn shared_sort(&mut self)
    where
        T: Ord,
    {
        let order = order(self.len(), &|a, b| self[a].cmp(&self[b]));
        rearrange(order, &mut |a, b| self.swap(a, b));
    }
}

/// The items in order, each once.
pub(crate) fn sorted_set<T: Ord>(mut items: Vec<T>) -> Vec<T> {
    items.shared_sort();
    items.dedup();
    items
}

/// For each place, the index of the item that belongs there.
fn order(length: usize, compare: &dyn Fn(usize, usize) -> std::cmp::Ordering) -> Vec<usize> {
    let mut order: Vec<_> = (0..length).collect();
    order.sort_by(|&a, &b| compare(a, b));
    order
}

/// Brings the items into an `order`, one cycle of it after the other.
fn rearrange(mut order: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for first in 0..order.len() {
        let mut place = first;
        loop {
            let source = std::mem::replace(&mut order[place], place);
            if source == first || source == place {
                break;
            }
            swap(place, source);
            place = source;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::SharedSort;

    #[test]
    fn it_equals_the_standard_sort_on_all_short_lists() {
        for length in 0..=5 {
            for number in 0..5_usize.pow(length) {
                let digit = |place| (number / 5_usize.pow(place) % 5, place);
                let mut ours: Vec<_> = (0..length).map(digit).collect();
                let mut standard = ours.clone();
                ours.shared_sort_by_key(|item| item.0);
                standard.sort_by_key(|item| item.0);
                assert_eq!(ours, standard);
            }
        }
    }
}
