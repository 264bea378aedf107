//! Where the unknowns of a uniform grid of n × n squares lie in a vector.
//!
//! Unknowns that are translates of each other form a plane, stored row by row. Moving by a square is
//! then the same shift for all of them. Zeros pad the planes, so no shift needs a test.

/// Planes are a whole number of blocks long, which is what a stencil works on at a time.
pub const BLOCK: usize = 16;

/// An unknown of the grid.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Site {
    pub plane: usize,
    /// In half squares from the lower left corner, so that midpoints have whole coordinates.
    pub place: [usize; 2],
}

impl Site {
    /// The column and row of the square whose lower left corner, or inside, holds the site.
    pub fn square(self) -> [usize; 2] {
        [self.place[0] / 2, self.place[1] / 2]
    }

    /// Its translate by so many squares.
    pub fn moved(self, [right, up]: [usize; 2]) -> Self {
        let [x, y] = self.place;
        Self { plane: self.plane, place: [x + 2 * right, y + 2 * up] }
    }
}

#[derive(Clone, Copy)]
pub struct Grid {
    pub n: usize,
    pub planes: usize,
}

impl Grid {
    /// The zeros before the first plane and after the last: a shift by one row and one column.
    pub(super) fn margin(self) -> usize {
        self.n + 2
    }

    /// The (n + 1)² places of the vertices, and a margin to the next plane.
    pub(super) fn plane_len(self) -> usize {
        let places = (self.n + 1) * (self.n + 1);
        (places + self.margin()).next_multiple_of(BLOCK)
    }

    pub fn len(self) -> usize {
        self.planes * self.plane_len() + 2 * self.margin()
    }

    /// What moving by so many squares adds to an index.
    pub fn shift(self, [right, up]: [usize; 2]) -> usize {
        up * (self.n + 1) + right
    }

    pub fn index(self, site: Site) -> usize {
        self.margin() + site.plane * self.plane_len() + self.shift(site.square())
    }
}
