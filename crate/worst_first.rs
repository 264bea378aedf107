//! A queue for adaptive methods, which gives out the item with the largest error first.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

pub struct WorstFirst<T> {
    heap: BinaryHeap<Entry<T>>,
}

struct Entry<T> {
    error: f64,
    item: T,
}

impl<T> WorstFirst<T> {
    pub fn with_capacity(capacity: usize) -> Self {
        Self { heap: BinaryHeap::with_capacity(capacity) }
    }

    pub fn len(&self) -> usize {
        self.heap.len()
    }

    pub fn clear(&mut self) {
        self.heap.clear();
    }

    pub fn push(&mut self, error: f64, item: T) {
        self.heap.push(Entry { error, item });
    }

    /// Takes out the worst item with its error, if these are `wanted`.
    pub fn pop_if(&mut self, wanted: impl Fn(f64, &T) -> bool) -> Option<(f64, T)> {
        self.heap.peek().filter(|worst| wanted(worst.error, &worst.item))?;
        self.heap.pop().map(|Entry { error, item }| (error, item))
    }

    /// Each item with its error, in no particular order.
    pub fn iter(&self) -> impl Iterator<Item = (f64, &T)> {
        self.heap.iter().map(|entry| (entry.error, &entry.item))
    }
}

impl<T> Ord for Entry<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.error.total_cmp(&other.error)
    }
}

impl<T> PartialOrd for Entry<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<T> PartialEq for Entry<T> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<T> Eq for Entry<T> {}
