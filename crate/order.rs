//! Sorting by a number. Each call of the standard sort with a comparison of its own adds some 2 KB to the
//! page, so all but the most frequent sorts share this one.

/// The indices of the `keys`, from that of the least to that of the greatest. Equal keys keep their order.
pub fn ascending(keys: impl Iterator<Item = f64>) -> Vec<usize> {
    sort(keys.zip(0..).collect())
}

pub fn sorted_by<T: Clone>(items: &[T], key: impl Fn(&T) -> f64) -> Vec<T> {
    ascending(items.iter().map(key)).into_iter().map(|index| items[index].clone()).collect()
}

fn sort(mut keyed: Vec<(f64, usize)>) -> Vec<usize> {
    keyed.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
    keyed.into_iter().map(|(_, index)| index).collect()
}

/// For a triangle's corners and the like, which are sorted too often to take memory for it.
pub fn sort_three<T: Copy>(mut items: [T; 3], key: impl Fn(T) -> f64) -> [T; 3] {
    for first in [0, 1, 0] {
        if key(items[first]) > key(items[first + 1]) {
            items.swap(first, first + 1);
        }
    }
    items
}
