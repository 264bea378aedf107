//! Many short lists in one allocation. Counting the items and then filling the lists is a counting sort.
//!
//! ```text
//!   items   │ a  a  a │ b  b  ·  · │ c │ …      A dot is room that is still free.
//!           ↑         ↑      ↑
//!       starts[0] starts[1] ends[1]
//! ```

pub struct Buckets<T> {
    starts: Vec<usize>,
    ends: Vec<usize>,
    items: Vec<T>,
}

impl<T: Copy + Default> Buckets<T> {
    /// Empty buckets, each with room for so many items.
    pub fn with_room(room: Vec<usize>) -> Self {
        let mut starts = room;
        let mut total = 0;
        for start in &mut starts {
            let room = *start;
            *start = total;
            total += room;
        }
        Self { ends: starts.clone(), starts, items: vec![T::default(); total] }
    }

    /// The bucket must have room left.
    #[inline(always)]
    pub fn push(&mut self, bucket: usize, item: T) {
        let end = &mut self.ends[bucket];
        self.items[*end] = item;
        *end += 1;
    }

    /// A bucket's items, in the order in which they came.
    #[inline(always)]
    pub fn of(&self, bucket: usize) -> &[T] {
        &self.items[self.starts[bucket]..self.ends[bucket]]
    }

    /// All items, bucket by bucket and sorted within each. The buckets must be full.
    pub fn into_sorted(mut self) -> Vec<T>
    where
        T: Ord,
    {
        for (&start, &end) in self.starts.iter().zip(&self.ends) {
            self.items[start..end].sort_unstable();
        }
        self.items
    }
}
