//! The DOF map: which entry of a vector each basis function of each cell has.

#[derive(Clone)]
pub struct DofMap {
    /// The length of a vector.
    pub len: usize,
    /// The entries of the first cell's functions, then the second's, and so on.
    pub indices: Vec<usize>,
    pub per_cell: usize,
    /// Whether each entry is an unknown, and not fixed on the boundary.
    pub is_free: Vec<bool>,
}

impl DofMap {
    /// That of several fields on one mesh, whose vectors stand one after the other.
    pub fn stacked(maps: &[&Self]) -> Self {
        if let &[map] = maps {
            return map.clone();
        }
        let cells = maps[0].indices.len() / maps[0].per_cell;
        let per_cell = maps.iter().map(|map| map.per_cell).sum();
        let mut indices = Vec::with_capacity(cells * per_cell);
        for cell in 0..cells {
            let mut start = 0;
            for map in maps {
                indices.extend(map.of_cell(cell).iter().map(|index| start + index));
                start += map.len;
            }
        }
        let is_free: Vec<bool> = maps.iter().flat_map(|map| &map.is_free).copied().collect();
        Self { len: is_free.len(), indices, per_cell, is_free }
    }

    /// The entry of each of a cell's basis functions.
    #[inline]
    pub fn of_cell(&self, cell: usize) -> &[usize] {
        &self.indices[cell * self.per_cell..][..self.per_cell]
    }

    /// For each entry, how many cells have it.
    pub fn cell_counts(&self) -> Vec<usize> {
        let mut counts = vec![0; self.len];
        for &index in &self.indices {
            counts[index] += 1;
        }
        counts
    }

    pub fn unknowns(&self) -> usize {
        self.is_free.iter().filter(|&&is_free| is_free).count()
    }
}
