//! The syntax tree of a formula, and the value of each operation in it.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Variable {
    X,
    Y,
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
    Asinh,
    Acosh,
    Atanh,
    Exp,
    /// The natural logarithm.
    Log,
    Log10,
    Sqrt,
    Abs,
    Sign,
    /// The Heaviside function: 0 for negative arguments and 1 otherwise.
    Step,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Binary {
    Add,
    Sub,
    Mul,
    Div,
    Pow,
    Atan2,
    Min,
    Max,
    /// The product of the chain rule: zero where its left factor is, whatever the right one is.
    /// It keeps the derivative of `sqrt(max(0, x))` finite for negative x.
    Chain,
}

/// Sums and products are flat, so the tree is no deeper than the brackets are.
#[derive(Clone, Debug)]
pub enum Syntax {
    Number(f64),
    Pi,
    E,
    Variable(Variable),
    Unary(Unary, Box<Syntax>),
    Binary(Binary, Box<Syntax>, Box<Syntax>),
    /// Terms joined by `Add` or `Sub`.
    Sum {
        first: Box<Syntax>,
        rest: Vec<NextOperand>,
    },
    /// Factors joined by `Mul` or `Div`.
    Product {
        first: Box<Syntax>,
        rest: Vec<NextOperand>,
    },
}

/// A term or a factor after the first, with the operation that joins it to those before.
#[derive(Clone, Debug)]
pub struct NextOperand {
    pub op: Binary,
    pub operand: Syntax,
}

impl Syntax {
    pub fn unary(op: Unary, operand: Self) -> Self {
        Self::Unary(op, Box::new(operand))
    }

    pub fn binary(op: Binary, left: Self, right: Self) -> Self {
        Self::Binary(op, Box::new(left), Box::new(right))
    }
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
            Self::Asinh => a.asinh(),
            Self::Acosh => a.acosh(),
            Self::Atanh => a.atanh(),
            Self::Exp => a.exp(),
            Self::Log => a.ln(),
            Self::Log10 => a.log10(),
            Self::Sqrt => a.sqrt(),
            Self::Abs => a.abs(),
            // An undefined argument must stay undefined, so that the formula is refused.
            Self::Sign | Self::Step if a.is_nan() => a,
            Self::Sign if a > 0.0 => 1.0,
            Self::Sign if a < 0.0 => -1.0,
            Self::Sign => 0.0,
            Self::Step if a >= 0.0 => 1.0,
            Self::Step => 0.0,
        }
    }
}

impl Binary {
    #[inline(always)]
    pub fn apply(self, a: f64, b: f64) -> f64 {
        match self {
            Self::Add => a + b,
            Self::Sub => a - b,
            Self::Mul => a * b,
            Self::Chain if a == 0.0 => 0.0,
            Self::Chain => a * b,
            Self::Div => a / b,
            Self::Pow => a.powf(b),
            Self::Atan2 => a.atan2(b),
            // `f64::min` would hide an undefined argument.
            Self::Min | Self::Max if a.is_nan() || b.is_nan() => f64::NAN,
            Self::Min => a.min(b),
            Self::Max => a.max(b),
        }
    }
}
