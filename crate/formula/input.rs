//! Values that no text spells out: a closure of a Rust program, or what the cells of a mesh give.
//! They are leaves of the graph, as the variables are.

use super::graph::{Dependence, Expr, Graph, Node};
use super::interval::Interval;
use super::operations::Variable;
use crate::error::{Error, Result};
use crate::point::Point;
use std::sync::Arc;

/// Where and when an input is evaluated.
#[derive(Clone, Copy)]
pub struct Site {
    pub point: Point,
    /// The cell that holds the point, if the caller knows it.
    pub cell: Option<usize>,
    pub t: f64,
}

pub type Evaluate = Arc<dyn Fn(Site) -> f64 + Send + Sync>;

#[derive(Clone)]
pub struct Input {
    pub evaluate: Evaluate,
    pub kind: InputKind,
}

#[derive(Clone)]
pub enum InputKind {
    /// It is constant on each cell, and all its values lie in this `range`.
    ByCell { range: Interval },
    /// It varies slowly within each cell, where it counts as flat. All its values lie in this `range`.
    Bounded { range: Interval },
    /// Nothing is known of it but its values. It stands at this `path` in the setup.
    Closure { path: String, depends_on_time: bool },
}

impl Graph {
    pub fn input(&mut self, input: Input) -> Expr {
        self.inputs.push(input);
        self.intern(Node::Input(self.inputs.len() - 1))
    }
}

impl Input {
    pub(super) fn dependence(&self) -> Dependence {
        let on_time = matches!(self.kind, InputKind::Closure { depends_on_time: true, .. });
        Dependence { on_space: true, on_time }
    }

    /// Its values in a `cell`, or anywhere.
    pub(super) fn bounds(&self, cell: Option<usize>) -> Interval {
        match self.kind {
            InputKind::ByCell { .. } if cell.is_some() => {
                (self.evaluate)(Site { point: Point::zeros(), cell, t: 0.0 }).into()
            }
            InputKind::ByCell { range } | InputKind::Bounded { range } => range,
            InputKind::Closure { .. } => Interval::EVERYTHING,
        }
    }

    /// Refuses it unless its derivative `by` a variable is zero. A jump between cells counts as flat.
    pub(super) fn check_is_flat(&self, by: Variable) -> Result<()> {
        match &self.kind {
            InputKind::Closure { path, depends_on_time }
                if *depends_on_time || by != Variable::T =>
            {
                Err(Error::new(format!(
                    "a derivative of {path} is needed, and a closure has none. Write it as text. \
                     Initial data may be closures if it is given as sigma, mu and omega, with the \
                     projection L2"
                )))
            }
            _ => Ok(()),
        }
    }
}
