//! The solver's own bases on two regular cells that share a facet, for the page's pictures of them.
//!
//! The first cell has the corners 0 to n. The second is its mirror image in the facet opposite corner 0.

use super::Coordinates;
use crate::complex::{CellField, FiniteElementSpace, number_dofs};
use crate::discretisation::nodal;
use crate::error::{Error, Result};
use crate::forms::{Element, Family, Tangents};
use crate::mesh::{
    Blending, Joining, Lattice, Manifold, Mesh, Simplices, Vertices, local_entities,
};
use crate::point::{Point, Vector, between, centroid};
use crate::reference_cell::barycentric;
use faer::Mat;
use serde::Serialize;
use std::sync::Arc;

/// The shared facet is sampled on a lattice with so many cuts.
const FACET_CUTS: usize = 24;
/// A path crosses the facet at least this share of the way from its rim to its centre.
const WITHIN_RIM: f64 = 0.3;
/// A path across the facet has so many pieces in each cell.
const PATH_PIECES: usize = 40;

pub struct TwoCells {
    mesh: Arc<Mesh>,
    family: Family,
    spaces: Vec<FiniteElementSpace>,
}

/// A basis function of the first cell.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct ListedFunction {
    /// The corners of the vertex, edge, face or cell that it belongs to.
    pub owner: Vec<usize>,
    /// Its d in the basis of the next space: the functions that take part, with their factors. It is
    /// absent if the space has no d.
    pub d: Option<Vec<(usize, f64)>>,
}

/// How a basis function passes from one cell to the other.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Crossing {
    /// From corner 0, through a point of the shared facet, to the far corner of the second cell.
    pub path: [Coordinates; 3],
    pub parts: Vec<PartOnPath>,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct PartOnPath {
    pub part: FunctionPart,
    /// In each cell, at even steps along the path. A tangential part is taken along one direction.
    pub values: [Vec<f64>; 2],
    /// The largest difference between the two cells, on a fine lattice of their facet.
    pub jump: f64,
}

/// What can be continuous across a facet, or can jump there.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum FunctionPart {
    Value,
    /// A scalar's derivative along the normal.
    Slope,
    Normal,
    Tangential,
}

impl TwoCells {
    /// These must be the manifold, the family and the degree of a setup that runs.
    pub fn new(manifold: Manifold, family: Family, degree: usize) -> Self {
        let dimension = manifold.dimension();
        let root_3 = f64::sqrt(3.0);
        let regular = [
            Point::zeros(),
            Point::new(1.0, 0.0, 0.0),
            Point::new(0.5, root_3 / 2.0, 0.0),
            Point::new(0.5, root_3 / 6.0, f64::sqrt(2.0 / 3.0)),
        ];
        let mut points = regular[..=dimension].to_vec();
        points.push(2.0 * centroid(&points[1..]));
        let mut cells: Vec<Vertices> =
            vec![(0..=dimension).collect(), (1..=dimension + 1).collect()];
        // A surface's two triangles then have the same normal.
        cells[1].swap(0, 1);
        let simplices = Simplices { manifold, points, cells };
        let joining = Joining::none(&simplices);
        let mesh = Arc::new(Mesh::new(simplices, &Blending::default(), &joining, None));
        let space = |j| {
            let element = Element::new(manifold, j, family, degree);
            let dofs = number_dofs(&mesh, &element, &[], &[vec![0, 1]]);
            FiniteElementSpace::new(&mesh, element, None, dofs, &[])
        };
        Self { spaces: (0..=dimension).map(space).collect(), family, mesh }
    }

    /// The first cell's corners, and then the far corner of the second.
    pub fn corners(&self) -> Vec<Coordinates> {
        self.mesh.points.iter().map(|&point| point.into()).collect()
    }

    /// The basis of V(j).
    pub fn functions(&self, j: usize) -> Result<Vec<ListedFunction>> {
        let d = self.d_on(j, 0);
        let mut functions = Vec::new();
        for (index, function) in self.space(j)?.element.basis.iter().enumerate() {
            let owners = local_entities(self.mesh.dimension(), function.entity.m);
            let terms = |d: &Mat<f64>| {
                let column = d.col_as_slice(index).iter().copied().enumerate();
                column.filter(|&(_, factor)| factor != 0.0).collect()
            };
            let owner = owners[function.entity.index].to_vec();
            functions.push(ListedFunction { owner, d: d.as_ref().map(terms) });
        }
        Ok(functions)
    }

    /// A basis function of the first cell, or its d, on either cell.
    pub fn function(
        &self,
        j: usize,
        index: usize,
        is_d: bool,
        cell: usize,
    ) -> Result<CellField<'_>> {
        let space = self.space(j)?;
        let missing = || Error::new(format!("V{j} has no such function on that cell"));
        let &dof = space.dofs.of_cell(0).get(index).filter(|_| cell < 2).ok_or_else(missing)?;
        let mut x = vec![0.0; space.dofs.len];
        x[dof] = 1.0;
        if !is_d {
            return Ok(space.on_cell(&x, cell));
        }

        let d = self.d_on(j, cell).ok_or_else(missing)?;
        let next = &self.spaces[j + 1];
        let mut d_x = vec![0.0; next.dofs.len];
        if let Some(column) = space.dofs.of_cell(cell).iter().position(|&other| other == dof) {
            for (&row, &entry) in next.dofs.of_cell(cell).iter().zip(d.col_as_slice(column)) {
                d_x[row] = entry;
            }
        }
        Ok(next.on_cell(&d_x, cell))
    }

    /// The value at a point of what `function` gave for this cell.
    pub fn value(&self, function: &CellField, cell: usize, point: Point) -> Vector {
        function.at(self.mesh.simplex(cell).reference(point))
    }

    pub fn crossing(&self, j: usize, index: usize) -> Result<Crossing> {
        let mut parts = Vec::new();
        for part in self.parts_of(j)? {
            let on_cell = |cell| self.function(j, index, part == FunctionPart::Slope, cell);
            parts.push((part, [on_cell(0)?, on_cell(1)?]));
        }
        let on_both_sides = |(part, functions): &(FunctionPart, [CellField; 2]), point| {
            [0, 1].map(|cell| self.part(*part, self.value(&functions[cell], cell, point)))
        };

        // The path goes where the parts are largest together, so that each of them shows.
        let facet = self.points_on_facet();
        let prominence = |&point: &Point| -> f64 {
            parts.iter().map(|part| on_both_sides(part, point)[0].norm().sqrt()).sum()
        };
        let centre = centroid(&facet);
        let mut middle = centre;
        for point in facet.iter().map(|&point| between(point, centre, WITHIN_RIM)) {
            if prominence(&point) > 1.1 * prominence(&middle) {
                middle = point;
            }
        }
        let path = [self.mesh.points[0], middle, self.mesh.points[self.mesh.dimension() + 1]];

        let mut on_path = Vec::new();
        for part in &parts {
            let jump_at = |&point: &Point| {
                let [near, far] = on_both_sides(part, point);
                (near - far).norm()
            };
            let direction = self.direction_of(part.0, on_both_sides(part, middle)[0]);
            let values = [0, 1].map(|cell| {
                let point = |i| between(path[cell], path[cell + 1], i as f64 / PATH_PIECES as f64);
                let value = |i| on_both_sides(part, point(i))[cell].dot(&direction);
                (0..=PATH_PIECES).map(value).collect()
            });
            let jump = facet.iter().map(jump_at).fold(0.0, f64::max);
            on_path.push(PartOnPath { part: part.0, values, jump });
        }
        Ok(Crossing { path: path.map(Into::into), parts: on_path })
    }

    fn space(&self, j: usize) -> Result<&FiniteElementSpace> {
        self.spaces.get(j).ok_or_else(|| Error::new(format!("there is no space V{j}")))
    }

    /// The matrix of d on a cell, as the solver assembles it.
    fn d_on(&self, j: usize, cell: usize) -> Option<Mat<f64>> {
        let [space, next] = [self.spaces.get(j)?, self.spaces.get(j + 1)?];
        if self.family == Family::Nodal {
            return (j == 1).then(|| nodal::derivative(space, next, cell));
        }
        Some(space.element.d.clone())
    }

    fn parts_of(&self, j: usize) -> Result<Vec<FunctionPart>> {
        let element = &self.space(j)?.element;
        Ok(if element.components() > 1 {
            vec![FunctionPart::Normal, FunctionPart::Tangential]
        } else if element.has_d() {
            vec![FunctionPart::Value, FunctionPart::Slope]
        } else {
            vec![FunctionPart::Value]
        })
    }

    /// That of the shared facet, towards the second cell.
    fn normal(&self) -> Vector {
        self.mesh.points[self.mesh.dimension() + 1].normalize()
    }

    /// A part of a function's `value`, or for the slope, of the value of its d.
    fn part(&self, part: FunctionPart, value: Vector) -> Vector {
        let normal = self.normal();
        match part {
            FunctionPart::Value => value,
            FunctionPart::Slope => {
                Tangents::of(&self.mesh.simplex(0)).interior_product(normal, 1, value)
            }
            FunctionPart::Normal => value.dot(&normal) * normal,
            FunctionPart::Tangential => value - value.dot(&normal) * normal,
        }
    }

    /// The direction along which a part is plotted, if it has this value where the path meets the facet.
    fn direction_of(&self, part: FunctionPart, value: Vector) -> Vector {
        let along_edge = self.mesh.points[2] - self.mesh.points[1];
        match part {
            FunctionPart::Value | FunctionPart::Slope => Vector::x(),
            FunctionPart::Normal => self.normal(),
            FunctionPart::Tangential => value.try_normalize(1e-9).unwrap_or(along_edge),
        }
    }

    /// Evenly spread.
    fn points_on_facet(&self) -> Vec<Point> {
        let corners = &self.mesh.points[1..=self.mesh.dimension()];
        let mut points = Vec::new();
        for reference in Lattice::new(2, FACET_CUTS).points {
            // An edge takes the points on one side of the reference triangle.
            if corners.len() == 3 || reference.y == 0.0 {
                let terms = corners.iter().zip(barycentric(reference));
                points.push(terms.map(|(corner, lambda)| lambda * corner).sum());
            }
        }
        points
    }
}
