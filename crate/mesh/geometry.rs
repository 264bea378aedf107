//! Points, bounding boxes, and the affine map from the reference triangle to a cell.
//!
//! The reference triangle has the corners (0, 0), (1, 0) and (0, 1). A cell with the corners a, b
//! and c is its image under
//!
//! ```text
//! x = a + J (ξ, η),    where J has the columns u = b − a and v = c − a.
//! ```

#[cfg_attr(target_arch = "wasm32", tsify::declare)]
pub type Point = [f64; 2];

#[derive(Clone, Copy)]
pub struct Triangle {
    origin: Point,
    /// The columns u and v of the Jacobian J.
    pub sides: [Point; 2],
    /// det J: twice the area, and negative for a clockwise cell.
    pub det: f64,
}

impl Triangle {
    pub fn new([a, b, c]: [Point; 3]) -> Self {
        let u = difference(b, a);
        let v = difference(c, a);
        let det = u[0] * v[1] - u[1] * v[0];
        Self { origin: a, sides: [u, v], det }
    }

    /// The point with the given reference coordinates.
    pub fn point(&self, [xi, eta]: Point) -> Point {
        let [u, v] = self.sides;
        let x = self.origin[0] + (xi * u[0] + eta * v[0]);
        let y = self.origin[1] + (xi * u[1] + eta * v[1]);
        [x, y]
    }

    /// The centroid.
    pub fn centre(&self) -> Point {
        self.point([1.0 / 3.0, 1.0 / 3.0])
    }

    /// The reference coordinates of a point: J (ξ, η) = point − a, solved by Cramer's rule.
    pub fn reference(&self, point: Point) -> Point {
        let [u, v] = self.sides;
        let [x, y] = difference(point, self.origin);
        let xi = (x * v[1] - y * v[0]) / self.det;
        let eta = (y * u[0] - x * u[1]) / self.det;
        [xi, eta]
    }

    pub fn area(&self) -> f64 {
        self.det.abs() / 2.0
    }

    pub fn longest_side(&self) -> f64 {
        let [u, v] = self.sides;
        let third_side = difference(u, v);
        length(u).max(length(v)).max(length(third_side))
    }

    /// The height over the longest side, as any side times its height is |det J|.
    pub fn least_height(&self) -> f64 {
        self.det.abs() / self.longest_side()
    }
}

/// a − b
fn difference(a: Point, b: Point) -> Point {
    [a[0] - b[0], a[1] - b[1]]
}

fn length([x, y]: Point) -> f64 {
    (x.powi(2) + y.powi(2)).sqrt()
}

pub fn distance(a: Point, b: Point) -> f64 {
    length(difference(a, b))
}

/// The smallest rectangle along the axes that holds some points.
#[derive(Clone, Copy)]
pub struct BoundingBox {
    /// The lower left corner.
    pub low: Point,
    /// The upper right corner.
    pub high: Point,
}

impl BoundingBox {
    /// The box of no points. The first point to be included replaces both corners.
    pub const EMPTY: Self = Self { low: [f64::INFINITY; 2], high: [f64::NEG_INFINITY; 2] };

    pub fn around(points: &[Point]) -> Self {
        let mut bounds = Self::EMPTY;
        for &point in points {
            bounds.include(point);
        }
        bounds
    }

    pub fn include(&mut self, [x, y]: Point) {
        self.low = [self.low[0].min(x), self.low[1].min(y)];
        self.high = [self.high[0].max(x), self.high[1].max(y)];
    }

    pub fn longer_side(&self) -> f64 {
        let [width, height] = difference(self.high, self.low);
        width.max(height)
    }
}
