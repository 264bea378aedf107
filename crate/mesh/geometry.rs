//! The affine map from the reference triangle (0, 0), (1, 0), (0, 1) to a cell.

pub type Point = [f64; 2];

#[derive(Clone, Copy)]
pub struct Triangle {
    origin: Point,
    /// The columns of the Jacobian J.
    pub sides: [Point; 2],
    /// det J: twice the area, and negative for a clockwise cell.
    pub det: f64,
}

impl Triangle {
    pub fn new([a, b, c]: [Point; 3]) -> Self {
        let (u, v) = ([b[0] - a[0], b[1] - a[1]], [c[0] - a[0], c[1] - a[1]]);
        Self { origin: a, sides: [u, v], det: u[0] * v[1] - u[1] * v[0] }
    }

    pub fn point(&self, [xi, eta]: Point) -> Point {
        let [u, v] = self.sides;
        [0, 1].map(|axis| self.origin[axis] + (xi * u[axis] + eta * v[axis]))
    }

    pub fn centre(&self) -> Point {
        self.point([1.0 / 3.0; 2])
    }

    /// The inverse of `point`.
    pub fn reference(&self, point: Point) -> Point {
        let [u, v] = self.sides;
        let [x, y] = [point[0] - self.origin[0], point[1] - self.origin[1]];
        [(x * v[1] - y * v[0]) / self.det, (y * u[0] - x * u[1]) / self.det]
    }

    pub fn longest_side(&self) -> f64 {
        let [u, v] = self.sides;
        distance(u, [0.0; 2]).max(distance(v, [0.0; 2])).max(distance(u, v))
    }

    pub fn least_height(&self) -> f64 {
        self.det.abs() / self.longest_side()
    }
}

pub fn distance(a: Point, b: Point) -> f64 {
    ((a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2)).sqrt()
}

pub fn bounds(points: impl IntoIterator<Item = Point>) -> [Point; 2] {
    let mut bounds = [[f64::INFINITY; 2], [f64::NEG_INFINITY; 2]];
    points.into_iter().for_each(|point| widen(&mut bounds, point));
    bounds
}

pub fn widen([low, high]: &mut [Point; 2], point: Point) {
    for axis in 0..2 {
        low[axis] = low[axis].min(point[axis]);
        high[axis] = high[axis].max(point[axis]);
    }
}

pub fn longer_side([low, high]: [Point; 2]) -> f64 {
    (high[0] - low[0]).max(high[1] - low[1])
}
