//! Interval arithmetic: bounds on an expression over a whole range of its variables.
//!
//! Samples can miss a short pulse or a narrow peak, and bounds cannot. They may be too wide, as each
//! operation forgets that its operands are related. They only guide where to sample, so nothing is
//! rounded outward. The rules are our own because they must match our operations, such as `Masked`.

use super::operations::{Arithmetic, Binary, Unary};
use crate::point::Point;
use std::f64::consts::{FRAC_PI_2, PI, TAU};

/// It holds all the values that are defined.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interval {
    pub low: f64,
    pub high: f64,
}

impl From<f64> for Interval {
    fn from(value: f64) -> Self {
        Self::around(&[value])
    }
}

impl Interval {
    pub(super) const EVERYTHING: Self = Self { low: f64::NEG_INFINITY, high: f64::INFINITY };

    /// The smallest that holds `values`. Nothing is known if one of them is undefined.
    pub fn around(values: &[f64]) -> Self {
        let mut interval = Self { low: f64::INFINITY, high: f64::NEG_INFINITY };
        for &value in values {
            if value.is_nan() {
                return Self::EVERYTHING;
            }
            interval.low = interval.low.min(value);
            interval.high = interval.high.max(value);
        }
        interval
    }

    /// The ranges of x, y and z in the smallest box that holds `points`.
    pub fn box_around(points: &[Point]) -> [Self; 3] {
        let mut low = points[0];
        let mut high = points[0];
        for point in points {
            low = low.inf(point);
            high = high.sup(point);
        }
        [0, 1, 2].map(|axis| Self { low: low[axis], high: high[axis] })
    }

    pub fn width(self) -> f64 {
        self.high - self.low
    }

    /// The value a `share` of the way from the low end to the high one.
    pub fn at(self, share: f64) -> f64 {
        self.low + share * self.width()
    }

    pub fn middle(self) -> f64 {
        self.at(0.5)
    }

    pub fn halves(self) -> [Self; 2] {
        let middle = self.middle();
        [Self { high: middle, ..self }, Self { low: middle, ..self }]
    }

    fn contains(self, value: f64) -> bool {
        self.low <= value && value <= self.high
    }

    /// Whether it holds `first` + n · `period` for some whole n.
    fn contains_one_of(self, first: f64, period: f64) -> bool {
        let n = ((self.low - first) / period).ceil();
        first + n * period <= self.high
    }

    fn within(self, low: f64, high: f64) -> Self {
        Self { low: self.low.clamp(low, high), high: self.high.clamp(low, high) }
    }

    /// The values of a function that only rises or only falls.
    fn monotone(self, op: Unary) -> Self {
        Self::around(&[op.apply(self.low), op.apply(self.high)])
    }

    /// The values of a function that is monotone in each operand.
    fn at_corners(self, op: Binary, right: Self) -> Self {
        Self::around(&[
            op.apply(self.low, right.low),
            op.apply(self.low, right.high),
            op.apply(self.high, right.low),
            op.apply(self.high, right.high),
        ])
    }

    fn abs(self) -> Self {
        let of_ends = self.monotone(Unary::Abs);
        if self.contains(0.0) { Self { low: 0.0, ..of_ends } } else { of_ends }
    }

    /// The values of the sine or the cosine, which is 1 at `crest`.
    fn wave(self, op: Unary, crest: f64) -> Self {
        let of_ends = self.monotone(op).within(-1.0, 1.0);
        Self {
            low: if self.contains_one_of(crest + PI, TAU) { -1.0 } else { of_ends.low },
            high: if self.contains_one_of(crest, TAU) { 1.0 } else { of_ends.high },
        }
    }

    fn reciprocal(self) -> Self {
        if self.contains(0.0) {
            return Self::EVERYTHING;
        }
        Self::around(&[1.0 / self.low, 1.0 / self.high])
    }

    fn power(self, exponent: Self) -> Self {
        let n = exponent.low;
        let is_whole = exponent.width() == 0.0 && n.fract() == 0.0;
        if self.low < 0.0 && exponent.width() != 0.0 {
            // The exponent may pass whole numbers, at which the power has either sign.
            Self::EVERYTHING
        } else if !is_whole {
            self.within(0.0, f64::INFINITY).at_corners(Binary::Pow, exponent)
        } else if n < 0.0 {
            self.power(Self::from(-n)).reciprocal()
        } else if n % 2.0 == 0.0 {
            self.abs().at_corners(Binary::Pow, exponent)
        } else {
            self.at_corners(Binary::Pow, exponent)
        }
    }
}

impl Arithmetic for Interval {
    fn unary(self, op: Unary) -> Self {
        match op {
            Unary::Sin => self.wave(op, FRAC_PI_2),
            Unary::Cos => self.wave(op, 0.0),
            Unary::Tan if self.contains_one_of(FRAC_PI_2, PI) => Self::EVERYTHING,
            Unary::Abs | Unary::Cosh | Unary::Sech => self.abs().monotone(op),
            Unary::Asin | Unary::Acos | Unary::Atanh => self.within(-1.0, 1.0).monotone(op),
            Unary::Acosh => self.within(1.0, f64::INFINITY).monotone(op),
            Unary::Sqrt | Unary::Log | Unary::Log2 | Unary::Log10 => {
                self.within(0.0, f64::INFINITY).monotone(op)
            }
            // Neither a Bessel function nor its slope passes 1 in size.
            Unary::BesselJ(_) => {
                let reach = self.width() / 2.0;
                let middle = op.apply(self.middle());
                Self::around(&[middle - reach, middle + reach]).within(-1.0, 1.0)
            }
            Unary::Neg
            | Unary::Tan
            | Unary::Atan
            | Unary::Sinh
            | Unary::Tanh
            | Unary::Asinh
            | Unary::Exp
            | Unary::Erf
            | Unary::Sign
            | Unary::Step
            | Unary::Floor
            | Unary::Ceil => self.monotone(op),
        }
    }

    fn binary(self, op: Binary, right: Self) -> Self {
        match op {
            Binary::Add | Binary::Sub | Binary::Min | Binary::Max => self.at_corners(op, right),
            // An infinite end is a limit and no value, so zero times it is zero.
            Binary::Mul | Binary::Chain | Binary::Masked => self.at_corners(Binary::Masked, right),
            Binary::Div => self.binary(Binary::Mul, right.reciprocal()),
            Binary::Pow => self.power(right),
            Binary::Hypot => self.abs().at_corners(op, right.abs()),
            Binary::Atan2 if self.contains(0.0) && right.low <= 0.0 => Self { low: -PI, high: PI },
            Binary::Atan2 => self.at_corners(op, right),
            Binary::Mod => {
                let quotient = self.binary(Binary::Div, right).unary(Unary::Floor);
                if quotient.width() == 0.0 {
                    self.binary(Binary::Sub, right.binary(Binary::Mul, quotient))
                } else {
                    Self::around(&[0.0, right.low, right.high])
                }
            }
        }
    }

    fn square(self) -> Self {
        self.abs().binary(Binary::Mul, self.abs())
    }
}
