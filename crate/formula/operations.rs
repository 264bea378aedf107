//! The operations that expressions are made of, and the value of each.

/// As a number, a coordinate is its axis.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Variable {
    X,
    Y,
    Z,
    T,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Unary {
    Neg,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Sinh,
    Cosh,
    Tanh,
    Sech,
    Asinh,
    Acosh,
    Atanh,
    Exp,
    /// The natural logarithm.
    Log,
    Log2,
    Log10,
    Sqrt,
    Erf,
    /// The Bessel function of the first kind, of this order.
    BesselJ(i32),
    Abs,
    Sign,
    /// The Heaviside function: 0 for negative arguments and 1 otherwise.
    Step,
    Floor,
    Ceil,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Binary {
    Add,
    Sub,
    Mul,
    Div,
    Pow,
    Atan2,
    Hypot,
    /// a − b floor(a / b), which has the sign of b.
    Mod,
    Min,
    Max,
    /// The product of the chain rule: zero where its left factor is, whatever the right one is.
    /// It keeps the derivative of `sqrt(max(0, x))` finite for negative x.
    Chain,
    /// The product of a mask, on the left, and a branch. It is zero where either is, so a branch
    /// may be undefined where it is masked out.
    Masked,
}

impl Unary {
    #[inline(always)]
    pub fn apply(self, a: f64) -> f64 {
        match self {
            Self::Neg => -a,
            Self::Sin => a.sin(),
            Self::Cos => a.cos(),
            Self::Tan => a.tan(),
            Self::Asin => a.asin(),
            Self::Acos => a.acos(),
            Self::Atan => a.atan(),
            Self::Sinh => a.sinh(),
            Self::Cosh => a.cosh(),
            Self::Tanh => a.tanh(),
            Self::Sech => 1.0 / a.cosh(),
            Self::Asinh => a.asinh(),
            Self::Acosh => a.acosh(),
            Self::Atanh => a.atanh(),
            Self::Exp => a.exp(),
            Self::Log => a.ln(),
            Self::Log2 => a.log2(),
            Self::Log10 => a.log10(),
            Self::Sqrt => a.sqrt(),
            Self::Erf => libm::erf(a),
            Self::BesselJ(order) => libm::jn(order, a),
            Self::Abs => a.abs(),
            // An undefined argument must stay undefined, so that the formula is refused.
            Self::Sign | Self::Step if a.is_nan() => a,
            Self::Sign if a > 0.0 => 1.0,
            Self::Sign if a < 0.0 => -1.0,
            Self::Sign => 0.0,
            Self::Step if a >= 0.0 => 1.0,
            Self::Step => 0.0,
            Self::Floor => a.floor(),
            Self::Ceil => a.ceil(),
        }
    }

    /// Whether it is constant between jumps.
    pub fn is_staircase(self) -> bool {
        matches!(self, Self::Sign | Self::Step | Self::Floor | Self::Ceil)
    }
}

impl Binary {
    #[inline(always)]
    pub fn apply(self, a: f64, b: f64) -> f64 {
        match self {
            Self::Add => a + b,
            Self::Sub => a - b,
            Self::Chain if a == 0.0 => 0.0,
            Self::Masked if a == 0.0 || b == 0.0 => 0.0,
            Self::Mul | Self::Chain | Self::Masked => a * b,
            Self::Div => a / b,
            Self::Pow => a.powf(b),
            Self::Atan2 => a.atan2(b),
            Self::Hypot => a.hypot(b),
            Self::Mod => modulo(a, b),
            // `f64::min` would hide an undefined argument.
            Self::Min | Self::Max if a.is_nan() || b.is_nan() => f64::NAN,
            Self::Min => a.min(b),
            Self::Max => a.max(b),
        }
    }
}

fn modulo(a: f64, b: f64) -> f64 {
    let remainder = a % b;
    let has_wrong_sign = remainder != 0.0 && (remainder < 0.0) != (b < 0.0);
    if has_wrong_sign { remainder + b } else { remainder }
}

/// A kind of number in which an expression can be evaluated, one value at a time.
pub trait Arithmetic: Copy + From<f64> {
    fn unary(self, op: Unary) -> Self;

    fn binary(self, op: Binary, right: Self) -> Self;

    fn square(self) -> Self {
        self.binary(Binary::Mul, self)
    }
}
