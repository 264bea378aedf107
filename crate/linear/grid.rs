//! Where the unknowns of a uniform grid of n × n squares lie in a vector.
//!
//! Unknowns that are translates of each other form a plane, stored row by row. Moving by a square is
//! then the same shift for all of them. Zeros pad the planes, so no shift needs a test.

/// Planes are a whole number of blocks long, which is what a stencil works on at a time.
pub const BLOCK: usize = 16;

/// An unknown: its plane and its place, in half squares from the lower left corner.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Site {
    pub plane: usize,
    pub place: [usize; 2],
}

#[derive(Clone, Copy)]
pub struct Grid {
    pub n: usize,
    pub planes: usize,
}

impl Grid {
    /// The zeros before the first plane and after the last.
    pub(super) fn margin(self) -> usize {
        self.n + 2
    }

    pub(super) fn plane_len(self) -> usize {
        ((self.n + 1) * (self.n + 2) + 1).next_multiple_of(BLOCK)
    }

    pub fn len(self) -> usize {
        self.planes * self.plane_len() + 2 * self.margin()
    }

    /// What moving by so many squares adds to an index.
    pub fn shift(self, [right, up]: [usize; 2]) -> usize {
        up * (self.n + 1) + right
    }

    pub fn index(self, site: Site) -> usize {
        self.margin() + site.plane * self.plane_len() + self.shift(site.place.map(|half| half / 2))
    }
}
