//! The medium: the speeds b and c and the damping γ in
//!
//! ```text
//! u_tt + γ u_t + d(b² δu) + δ(c² du) = f
//! ```
//!
//! The speeds change only the inner products. That of σ has the weight 1 / b², and that of ω has c².

use crate::complex::{Boundary, Complex, Loss, Weight};
use crate::error::Result;
use crate::forms::Element;
use crate::function::Function;
use crate::mesh::Mesh;

#[derive(Clone)]
pub struct Medium<Coefficient> {
    /// The speed of the waves that trade energy with σ.
    pub b: Coefficient,
    /// The speed of those that trade it with ω.
    pub c: Coefficient,
    pub damping: Coefficient,
}

/// What damping and open boundaries take.
pub struct Losses {
    /// C⁻
    pub sigma: Loss,
    /// C
    pub mu: Loss,
}

impl<Coefficient: Function> Medium<Coefficient> {
    /// The weight of the space with this `element`, for a wave of k-forms. `None` stands for 1.
    pub(super) fn weight(
        &mut self,
        mesh: &Mesh,
        element: &Element,
        k: usize,
    ) -> Result<Option<Weight>> {
        let (speed, power) = if element.j + 1 == k {
            (&mut self.b, -2)
        } else if element.j == k + 1 {
            (&mut self.c, 2)
        } else {
            return Ok(None);
        };
        if speed.constant() == Some(1.0) {
            return Ok(None);
        }
        Ok(Some(Weight::new(mesh, element.monomials, speed, power)?))
    }

    /// γ as a weight on the space of μ, which has this `element`. `None` stands for 0.
    pub(super) fn damping(&mut self, mesh: &Mesh, element: &Element) -> Result<Option<Weight>> {
        if self.damping.constant() == Some(0.0) {
            return Ok(None);
        }
        Ok(Some(Weight::new(mesh, element.monomials, &mut self.damping, 1)?))
    }

    /// `None` if nothing takes energy away.
    pub(super) fn losses(
        &mut self,
        complex: &Complex,
        k: usize,
        damping: Option<Weight>,
    ) -> Result<Option<Losses>> {
        let open = complex.boundary.of(Boundary::Open);
        let sigma = match k {
            0 => Loss::default(),
            _ => Loss::new(&complex.spaces[k - 1], None, open, &mut self.b, -1)?,
        };
        let mu = Loss::new(&complex.spaces[k], damping, open, &mut self.c, 1)?;
        Ok(if sigma.is_zero() && mu.is_zero() { None } else { Some(Losses { sigma, mu }) })
    }
}
