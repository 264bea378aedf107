//! Extended-range arithmetic: the digits of an `f64`, with an exponent that does not overflow.
//!
//! `exp(1000x) / (1 + exp(1000x))` is bounded, but its parts are not. Where a part overflows, the
//! whole expression is evaluated again in this arithmetic.

use super::operations::{Arithmetic, Binary, Unary};
use std::f64::consts::{LN_2, LOG2_E};

/// Beyond this exponent, any fraction gives 0 or ∞ as an `f64`.
const BEYOND_F64: f64 = 2000.0;

/// fraction · 2^exponent
#[derive(Clone, Copy)]
pub struct Extended {
    /// Between ½ and 1 in size, unless it is 0, infinite or undefined.
    fraction: f64,
    /// A whole number.
    exponent: f64,
}

impl From<f64> for Extended {
    fn from(value: f64) -> Self {
        Self::new(value, 0.0)
    }
}

impl Extended {
    fn new(factor: f64, exponent: f64) -> Self {
        if factor == 0.0 || !factor.is_finite() {
            return Self { fraction: factor, exponent: 0.0 };
        }
        let (fraction, shift) = libm::frexp(factor);
        Self { fraction, exponent: exponent + f64::from(shift) }
    }

    pub fn to_f64(self) -> f64 {
        self.in_units_of(0.0)
    }

    /// The number as an `f64`, if it is finite and within that type's range.
    pub fn within_range(self) -> Option<f64> {
        let value = self.to_f64();
        if value.is_normal() || self.fraction == 0.0 { Some(value) } else { None }
    }

    /// The number over 2^exponent.
    fn in_units_of(self, exponent: f64) -> f64 {
        let shift = (self.exponent - exponent).clamp(-BEYOND_F64, BEYOND_F64);
        libm::ldexp(self.fraction, shift as i32)
    }

    /// The exponent of the larger in size.
    fn common_exponent(self, other: Self) -> f64 {
        if self.fraction == 0.0 {
            other.exponent
        } else if other.fraction == 0.0 {
            self.exponent
        } else {
            self.exponent.max(other.exponent)
        }
    }

    fn two_to_the(power: f64) -> Self {
        if !power.is_finite() {
            return Self::from(power.exp2());
        }
        let whole = power.floor();
        Self::new((power - whole).exp2(), whole)
    }

    fn log2(self) -> f64 {
        self.fraction.log2() + self.exponent
    }

    fn power(self, exponent: f64) -> Self {
        // It is undefined for a negative base, unless the exponent is whole.
        let sign = if self.fraction < 0.0 { (-1.0f64).powf(exponent) } else { 1.0 };
        let size = Self::two_to_the(exponent * self.unary(Unary::Abs).log2());
        Self::new(sign * size.fraction, size.exponent)
    }
}

impl Arithmetic for Extended {
    fn unary(self, op: Unary) -> Self {
        let a = self.to_f64();
        let plain = op.apply(a);
        if self.within_range().is_some() && plain.is_normal() {
            return Self::from(plain);
        }
        let is_huge = a.is_infinite();
        // Where cosh overflows, it is e^|a| / 2 to the last digit.
        let log2_of_cosh = a.abs() * LOG2_E - 1.0;
        match op {
            Unary::Neg | Unary::Abs => Self::new(op.apply(self.fraction), self.exponent),
            Unary::Sign | Unary::Step => Self::from(op.apply(self.fraction)),
            Unary::Exp => Self::two_to_the(a * LOG2_E),
            Unary::Cosh if plain.is_infinite() => Self::two_to_the(log2_of_cosh),
            Unary::Sech if a.abs() > 1.0 => Self::two_to_the(-log2_of_cosh),
            Unary::Sinh if plain.is_infinite() => {
                Self::two_to_the(log2_of_cosh).binary(Binary::Mul, Self::from(a.signum()))
            }
            // log a = log₂ a · log 2, to any base.
            Unary::Log | Unary::Log2 | Unary::Log10 => Self::from(self.log2() * op.apply(2.0)),
            // Both are ln 2a for a large argument.
            Unary::Acosh if is_huge => Self::from((self.log2() + 1.0) * LN_2),
            Unary::Asinh if is_huge => {
                Self::from(a.signum() * (self.unary(Unary::Abs).log2() + 1.0) * LN_2)
            }
            Unary::Sqrt => self.power(0.5),
            _ => Self::from(plain),
        }
    }

    fn binary(self, op: Binary, right: Self) -> Self {
        let plain = op.apply(self.to_f64(), right.to_f64());
        if self.within_range().is_some() && right.within_range().is_some() && plain.is_normal() {
            return Self::from(plain);
        }
        let unit = self.common_exponent(right);
        let in_common_units = || op.apply(self.in_units_of(unit), right.in_units_of(unit));
        let of_fractions = || op.apply(self.fraction, right.fraction);
        match op {
            Binary::Add | Binary::Sub | Binary::Hypot | Binary::Mod => {
                Self::new(in_common_units(), unit)
            }
            Binary::Atan2 => Self::from(in_common_units()),
            Binary::Mul | Binary::Chain | Binary::Masked => {
                Self::new(of_fractions(), self.exponent + right.exponent)
            }
            Binary::Div => Self::new(of_fractions(), self.exponent - right.exponent),
            Binary::Pow => self.power(right.to_f64()),
            Binary::Min | Binary::Max if plain.is_nan() => Self::from(plain),
            Binary::Min | Binary::Max => {
                let is_greater = self.binary(Binary::Sub, right).fraction > 0.0;
                if is_greater == (op == Binary::Max) { self } else { right }
            }
        }
    }
}
