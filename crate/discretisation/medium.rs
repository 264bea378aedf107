//! The medium: the density ρ, the speeds b and c, and the damping γ in
//!
//! ```text
//! ρ (u_tt + γ u_t + dσ) + δ(ρ c² du) = f        σ = (b² / ρ) δ(ρ u)
//! ```
//!
//! The density and the speeds change only the inner products. That of σ has the weight ρ / b², that of
//! μ has ρ, and that of ω has ρ c².

use crate::complex::{Boundary, Complex, Loss, Weight, widest};
use crate::error::Result;
use crate::forms::Element;
use crate::function::Function;
use crate::mesh::Mesh;
use crate::point::Point;
use std::ops::Range;

#[derive(Clone)]
pub struct Medium<Coefficient> {
    pub density: Coefficient,
    /// The speed of the waves that trade energy with σ.
    pub b: Coefficient,
    /// The speed of those that trade it with ω.
    pub c: Coefficient,
    pub damping: Coefficient,
}

impl<Coefficient> Medium<Coefficient> {
    pub fn coefficients(&self) -> [&Coefficient; 4] {
        [&self.density, &self.b, &self.c, &self.damping]
    }

    pub fn map<'a, T>(&'a self, change: impl Fn(&'a Coefficient) -> T) -> Medium<T> {
        let [density, b, c, damping] = self.coefficients().map(change);
        Medium { density, b, c, damping }
    }
}

/// What damping and open boundaries take.
pub struct Losses {
    /// C⁻
    pub sigma: Loss,
    /// C
    pub mu: Loss,
}

/// A coefficient, with the least and the greatest of the values that it has given.
pub struct Sampled<'a> {
    function: Box<dyn Function + 'a>,
    pub range: [f64; 2],
}

impl<'a> Sampled<'a> {
    pub fn new(function: impl Function + 'a) -> Self {
        let range = function.constant().map_or([f64::INFINITY, 0.0], |value| [value; 2]);
        Self { function: Box::new(function), range }
    }

    fn evaluate(&mut self, cells: Range<usize>, points: &[Point]) -> Result<&[f64]> {
        self.function.evaluate(cells, points)?;
        let values = self.function.values(0);
        self.range = values.iter().fold(self.range, |range, &value| widest(range, [value; 2]));
        Ok(values)
    }
}

/// The density, times any other coefficient to a power.
struct Product<'a, 'b> {
    density: &'a mut Sampled<'b>,
    factor: Option<(&'a mut Sampled<'b>, i32)>,
    values: Vec<f64>,
}

impl<'a, 'b> Product<'a, 'b> {
    fn new(density: &'a mut Sampled<'b>, factor: Option<(&'a mut Sampled<'b>, i32)>) -> Self {
        Self { density, factor, values: Vec::new() }
    }
}

impl Function for Product<'_, '_> {
    fn components(&self) -> usize {
        1
    }

    fn evaluate(&mut self, cells: Range<usize>, points: &[Point]) -> Result<()> {
        self.values.clear();
        self.values.extend_from_slice(self.density.evaluate(cells.clone(), points)?);
        if let Some((factor, power)) = &mut self.factor {
            for (value, factor) in self.values.iter_mut().zip(factor.evaluate(cells, points)?) {
                *value *= factor.powi(*power);
            }
        }
        Ok(())
    }

    fn values(&self, _component: usize) -> &[f64] {
        &self.values
    }

    fn constant(&self) -> Option<f64> {
        let density = self.density.function.constant()?;
        match &self.factor {
            Some((factor, power)) => Some(density * factor.function.constant()?.powi(*power)),
            None => Some(density),
        }
    }
}

impl Medium<Sampled<'_>> {
    /// The weight of the space with this `element`, for a wave of k-forms. `None` stands for 1.
    pub(super) fn weight(
        &mut self,
        mesh: &Mesh,
        element: &Element,
        k: usize,
    ) -> Result<Option<Weight>> {
        let factor = match element.j {
            j if j + 1 == k => Some((&mut self.b, -2)),
            j if j == k => None,
            j if j == k + 1 => Some((&mut self.c, 2)),
            _ => return Ok(None),
        };
        let mut weight = Product::new(&mut self.density, factor);
        if weight.constant() == Some(1.0) {
            return Ok(None);
        }
        Ok(Some(Weight::new(mesh, element.monomials, &mut weight)?))
    }

    /// ρ γ as a weight on the space of μ, which has this `element`. `None` stands for 0.
    pub(super) fn damping(&mut self, mesh: &Mesh, element: &Element) -> Result<Option<Weight>> {
        if self.damping.function.constant() == Some(0.0) {
            return Ok(None);
        }
        let mut weight = Product::new(&mut self.density, Some((&mut self.damping, 1)));
        Ok(Some(Weight::new(mesh, element.monomials, &mut weight)?))
    }

    /// `None` if nothing takes energy away.
    pub(super) fn losses(
        &mut self,
        complex: &Complex,
        k: usize,
        damping: Option<Weight>,
    ) -> Result<Option<Losses>> {
        let open = complex.boundary.of(Boundary::Open);
        let mut sigma = Loss::default();
        if k > 0 {
            let mut rho_over_b = Product::new(&mut self.density, Some((&mut self.b, -1)));
            sigma = Loss::new(&complex.spaces[k - 1], None, open, &mut rho_over_b)?;
        }
        let mut rho_c = Product::new(&mut self.density, Some((&mut self.c, 1)));
        let mu = Loss::new(&complex.spaces[k], damping, open, &mut rho_c)?;
        Ok(if sigma.is_zero() && mu.is_zero() { None } else { Some(Losses { sigma, mu }) })
    }
}
