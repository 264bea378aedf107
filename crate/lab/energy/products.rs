//! The products of two fields that make up the energy's density and flux, as polynomials on a cell.
//!
//! The fields are first written in the monomials of one degree p. As λ^α λ^β = λ^(α + β), their
//! products are then exact in the monomials of the degree 2p.
//!
//! A surface's forms are multiplied as those of space, where a 2-form is a vector along the normal. On a
//! curved cell, the factors are the polynomials that interpolate the fields.

use crate::discretisation::FieldName::{self, Mu, Omega, Sigma};
use crate::discretisation::{Discretisation, PerField, State};
use crate::forms::Tangents;
use crate::mesh::{CellMap, Manifold};
use crate::point::{Point, Vector};
use crate::reference_cell::{Fit, Monomials, Polynomial};
use std::sync::Arc;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Quantity {
    Density,
    Flux { axis: usize },
}

/// One of the products in the formulas for e and S, without its weight.
pub(super) struct Product {
    pub adds_to: Quantity,
    /// It has the weight of this field's inner product.
    pub weighted_as: FieldName,
    /// It is their sum.
    terms: Vec<Term>,
}

/// A number, times a component of one field, times a component of another.
struct Term {
    factor: f64,
    left: (FieldName, usize),
    right: (FieldName, usize),
}

/// One field on one cell.
struct Factor {
    polynomial: Polynomial,
    /// What takes its coefficients to the degree p. See `Monomials::elevation`.
    elevation: Vec<(usize, usize, f64)>,
    /// For each component, its coefficients in the degree p.
    components: Vec<Vec<f64>>,
}

pub struct Products {
    pub(super) discretisation: Arc<Discretisation>,
    /// Those of the degree 2p.
    pub(super) monomials: Monomials,
    list: Vec<Product>,
    /// For each α and β of the degree p, the place of α + β among the `monomials`.
    place_of_sum: Vec<Vec<usize>>,
    factors: PerField<Option<Factor>>,
}

impl Products {
    pub fn new(discretisation: &Arc<Discretisation>) -> Self {
        let manifold = discretisation.complex.mesh.manifold;
        let dimension = manifold.dimension();
        let spaces = FieldName::ALL.into_iter().filter_map(|field| discretisation.space(field));
        let p = spaces.map(|space| space.element.degree()).fold(0, usize::max);
        let common = Monomials::new(dimension, p);
        let factors = PerField::from_fn(|field| {
            let element = &discretisation.space(field)?.element;
            Some(Factor {
                polynomial: Polynomial::zero(element.monomials),
                elevation: element.monomials.elevation(p),
                components: vec![
                    vec![0.0; common.len()];
                    Tangents::flat(manifold.axes()).components(element.j)
                ],
            })
        });
        Self {
            discretisation: discretisation.clone(),
            monomials: Monomials::new(dimension, 2 * p),
            list: products(manifold, discretisation.k),
            place_of_sum: common.places_of_products(common),
            factors,
        }
    }

    /// How many coefficients all products have on one cell.
    pub(super) fn len_per_cell(&self) -> usize {
        self.list.len() * self.monomials.len()
    }

    /// How many of those, from the first, belong to the density.
    pub(super) fn len_of_density(&self) -> usize {
        let of_density = self.list.iter().filter(|product| product.adds_to == Quantity::Density);
        of_density.count() * self.monomials.len()
    }

    /// Each product, with its share of a cell's `coefficients`.
    pub(super) fn each<'a>(
        &'a self,
        coefficients: &'a [f64],
    ) -> impl Iterator<Item = (&'a Product, &'a [f64])> {
        self.list.iter().zip(coefficients.chunks(self.monomials.len()))
    }

    /// Adds `scale` times the products of a state on a cell to their `coefficients`. If those end
    /// early, the remaining products are not computed.
    pub(super) fn add(&mut self, scale: f64, state: &State, cell: usize, coefficients: &mut [f64]) {
        self.read_factors(state, cell);
        let of = |(field, component): (FieldName, usize)| {
            &self.factors[field].as_ref().expect("a term's fields exist").components[component]
        };
        for (product, sums) in self.list.iter().zip(coefficients.chunks_mut(self.monomials.len())) {
            for &Term { factor, left, right } in &product.terms {
                for (a, places) in of(left).iter().zip(&self.place_of_sum) {
                    let a = scale * factor * a;
                    for (b, &place) in of(right).iter().zip(places) {
                        sums[place] += a * b;
                    }
                }
            }
        }
    }

    fn read_factors(&mut self, state: &State, cell: usize) {
        for field in FieldName::ALL {
            let Some(factor) = &mut self.factors[field] else { continue };
            let space = self.discretisation.space(field).expect("a factor has a space");
            space.write_on_cell(state.fields()[field], cell, &mut factor.polynomial);
            if space.mesh.manifold == Manifold::Surface && space.element.j == 2 {
                along_normal(space.mesh.map(cell), &mut factor.polynomial);
            }
            for (component, elevated) in factor.components.iter_mut().enumerate() {
                elevated.fill(0.0);
                for &(from, to, times) in &factor.elevation {
                    elevated[to] += times * factor.polynomial.coefficients[from][component];
                }
            }
        }
    }
}

/// Turns a scalar on a surface into a vector.
fn along_normal(map: CellMap, scalar: &mut Polynomial) {
    if map.is_curved() {
        let fit = Fit::at_nodes(scalar.monomials);
        let at_node = |&node: &Point| scalar.at(node).x * map.tangent(node).normal();
        *scalar = fit.polynomial(&fit.points.iter().map(at_node).collect::<Vec<_>>());
    } else {
        for coefficient in &mut scalar.coefficients {
            *coefficient = coefficient.x * map.straight.normal();
        }
    }
}

/// Those of a wave of k-forms. The density's come first.
fn products(manifold: Manifold, k: usize) -> Vec<Product> {
    let dimension = manifold.dimension();
    let around = Tangents::flat(manifold.axes());
    let mut list = Vec::new();
    // ½ |v|², for each field v
    for field in FieldName::ALL {
        let Some(j) = field.form_degree(dimension, k) else { continue };
        let square = |c| Term { factor: 0.5, left: (field, c), right: (field, c) };
        let terms = (0..around.components(j)).map(square).collect();
        list.push(Product { adds_to: Quantity::Density, weighted_as: field, terms });
    }
    // (dxᵢ ∧ σ) · μ and −(dxᵢ ∧ μ) · ω
    for (lower, upper, sign) in [(Sigma, Mu, 1.0), (Mu, Omega, -1.0)] {
        let degrees = [lower, upper].map(|field| field.form_degree(dimension, k));
        let [Some(j), Some(_)] = degrees else { continue };
        for axis in 0..manifold.axes() {
            let mut terms = Vec::new();
            for c in 0..around.components(j) {
                let wedged = around.wedge(Vector::ith(axis, 1.0), j, Vector::ith(c, 1.0));
                for (d, &entry) in wedged.iter().enumerate().filter(|(_, entry)| **entry != 0.0) {
                    terms.push(Term { factor: sign * entry, left: (lower, c), right: (upper, d) });
                }
            }
            list.push(Product { adds_to: Quantity::Flux { axis }, weighted_as: upper, terms });
        }
    }
    list
}
