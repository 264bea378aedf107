//! A formula as its user gives it: as text, or in Rust as a closure.

use super::graph::{Expr, Graph};
use super::input::{Evaluate, Input, InputKind, Site};
use crate::decimal::Decimal;
use crate::error::Result;
use serde::{Serialize, Serializer, ser};
use std::fmt;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

/// A scalar function in a setup. Any string converts into one, in the syntax of `docs/formulas.md`.
///
/// It may be a closure wherever the solver needs no derivative of it: as a source, a condition or a
/// coefficient of the medium, or as an initial field under [`Projection::L2`](crate::Projection::L2).
///
/// ```
/// use hodge_wave::{Formula, Medium, Setup, Shape, ShapeMesh, Simulation};
///
/// let density = Formula::in_space(|[x, _, _]| 1.0 + x);
/// let force = Formula::in_space_and_time(|[x, y, _], t| x * y * t.sin());
/// let setup = Setup::builder(0, ShapeMesh::new(Shape::Square, 4), 0.1)
///     .medium(Medium::new().density(density))
///     .source([force])
///     .build()?;
/// Simulation::new(&setup)?.step(10)?;
/// # Ok::<(), hodge_wave::Error>(())
/// ```
#[derive(Clone)]
pub struct Formula(Given);

#[derive(Clone)]
enum Given {
    Text(String),
    Closure { evaluate: Evaluate, depends_on_time: bool },
}

impl Formula {
    /// A function of the point `[x, y, z]`. In the plane z is 0.
    pub fn in_space(f: impl Fn([f64; 3]) -> f64 + Send + Sync + 'static) -> Self {
        let evaluate = Arc::new(move |site: Site| f(site.point.into()));
        Self(Given::Closure { evaluate, depends_on_time: false })
    }

    /// A function of the point and of the time t.
    pub fn in_space_and_time(f: impl Fn([f64; 3], f64) -> f64 + Send + Sync + 'static) -> Self {
        let evaluate = Arc::new(move |site: Site| f(site.point.into(), site.t));
        Self(Given::Closure { evaluate, depends_on_time: true })
    }

    pub(crate) fn is_plain_number(&self) -> bool {
        matches!(&self.0, Given::Text(text) if text.trim().parse::<Decimal>().is_ok())
    }
}

impl<T: Into<String>> From<T> for Formula {
    fn from(text: T) -> Self {
        Self(Given::Text(text.into()))
    }
}

impl fmt::Debug for Formula {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match &self.0 {
            Given::Text(text) => text.fmt(f),
            Given::Closure { .. } => f.write_str("<closure>"),
        }
    }
}

impl Serialize for Formula {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        match &self.0 {
            Given::Text(text) => text.serialize(serializer),
            Given::Closure { .. } => Err(ser::Error::custom("a closure cannot be written as text")),
        }
    }
}

// A panic leaves a formula as it was. Without these, no setup could pass through `catch_unwind`.
impl UnwindSafe for Formula {}
impl RefUnwindSafe for Formula {}

impl Graph {
    /// The expression of the formula that stands at `path` in the setup.
    pub(super) fn read_formula(&mut self, path: &str, formula: &Formula) -> Result<Expr> {
        match formula.0.clone() {
            Given::Text(text) => self.read(path, &text),
            Given::Closure { evaluate, depends_on_time } => {
                let kind = InputKind::Closure { path: path.into(), depends_on_time };
                Ok(self.input(Input { evaluate, kind }))
            }
        }
    }
}
