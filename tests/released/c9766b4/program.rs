//! What release c9766b4 added, as an outside user would write it. It must compile and pass with
//! every later release, so never change it to suit one.

use hodge_wave::nalgebra_sparse::CsrMatrix;
use hodge_wave::{
    Boundary, BoundaryRule, Derivatives, Diagonal, Domain, Energies, Error, Family, Fields,
    Formulas, GmshFile, Groups, Integrator, Matrices, Medium, Mode, ModeFamily, Projection, Setup,
    SetupBuilder, Shape, ShapeMesh, Simulation, TetrahedralMesh, Triangulation, read_gmsh,
};
use serde_json::json;
use std::f64::consts::{PI, SQRT_2};
use std::fmt::Debug;

/// The corner of the unit cube, whose floor is a named group, in Gmsh's format 2.2.
const GMSH_CORNER: &str = "\
$MeshFormat\n2.2 0 8\n$EndMeshFormat
$PhysicalNames\n1\n2 1 \"floor\"\n$EndPhysicalNames
$Nodes\n4\n1 0 0 0\n2 1 0 0\n3 0 1 0\n4 0 0 1\n$EndNodes
$Elements\n2\n1 2 2 1 1 1 2 3\n2 4 2 2 1 1 2 3 4\n$EndElements
";

const ROUND_OFF: f64 = 1e-12;

#[track_caller]
fn assert_near(value: f64, expected: f64, tolerance: f64) {
    assert!((value - expected).abs() <= tolerance, "{value} is not {expected} ± {tolerance:e}");
}

fn start(builder: SetupBuilder) -> Result<Simulation, Error> {
    Simulation::new(&builder.build()?)
}

fn square(n: usize) -> ShapeMesh {
    ShapeMesh::new(Shape::Square, n)
}

/// With natural conditions μ = 1 is at rest, and E² is the size of the domain in `docs/api.md`.
#[test]
fn every_shape_and_integrator_keeps_a_constant_at_rest() -> Result<(), Error> {
    let at_rest = |mesh: ShapeMesh| {
        let builder = Setup::builder(0, mesh, 1e-3).degree(1).boundary(Boundary::Natural);
        builder.initial(Formulas::new().mu(["1"]))
    };
    // Round shapes are polygons and polyhedra, whose sizes are off by less than this at n = 8.
    let polygon_error = 0.03;
    for (shape, dimension, size) in [
        (Shape::Square, 2, 1.0),
        (Shape::LShape, 2, 0.75),
        (Shape::Disc, 2, PI * 0.25),
        (Shape::Annulus, 2, PI * (0.25 - 0.04)),
        (Shape::TwoHoles, 2, 1.0 - 2.0 * PI * 0.0144),
        (Shape::Cube, 3, 1.0),
        (Shape::Ball, 3, 4.0 / 3.0 * PI * 0.125),
        (Shape::Shell, 3, 4.0 / 3.0 * PI * (0.125 - 0.008)),
        (Shape::Ring, 3, 2.0 * PI * PI * 0.35 * 0.0225),
    ] {
        let setup = at_rest(ShapeMesh::new(shape, 8)).build()?;
        let simulation = Simulation::new(&setup)?;
        assert_eq!([shape.dimension(), setup.dimension(), simulation.dimension()], [dimension; 3]);
        assert_near(simulation.energies().e.powi(2), size, polygon_error);
    }

    for integrator in [
        Integrator::CrankNicolson,
        Integrator::CrankNicolson4,
        Integrator::BackwardEuler,
        Integrator::ForwardEuler,
        Integrator::Leapfrog,
        Integrator::Rk4,
    ] {
        let builder = at_rest(square(2).diagonal(Diagonal::Up)).integrator(integrator);
        let mut simulation = start(builder.family(Family::Full).projection(Projection::L2))?;
        simulation.step(3)?;
        assert_near(simulation.energies().e, 1.0, ROUND_OFF);
    }
    Ok(())
}

#[test]
fn a_cut_and_definitions_leave_seven_eighths_of_a_cube() -> Result<(), Error> {
    let builder = Setup::builder(1, ShapeMesh::new(Shape::Cube, 2), 0.1)
        .boundary(Boundary::Natural)
        .define("half", "0.5")
        .cut("x > half && y > half && z > half")
        .initial(Formulas::new().mu(["0", "0", "2 half"]));
    let simulation = start(builder)?;
    assert_near(simulation.energies().e.powi(2), 7.0 / 8.0, ROUND_OFF);
    assert_near(simulation.probe_3d(0.2, 0.3, 0.4).unwrap().mu[2], 1.0, ROUND_OFF);
    assert_eq!(simulation.probe_3d(0.9, 0.9, 0.9), None);
    Ok(())
}

/// Of the 10 quadratic basis functions on a tetrahedron, an essential face fixes 6.
#[test]
fn a_group_of_a_gmsh_solid_takes_its_rule() -> Result<(), Error> {
    let corner = TetrahedralMesh {
        points: vec![[0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]],
        tetrahedra: vec![[0, 1, 2, 3]],
    };
    let file = read_gmsh(GMSH_CORNER.as_bytes())?;
    let domain: Domain = file.domain();
    let GmshFile { solid, groups, .. } = file;
    assert_eq!(solid.as_ref(), Some(&corner));
    assert_eq!(groups, Groups::from([("floor".into(), vec![vec![0, 1, 2]])]));
    assert!(matches!(domain, Domain::Tetrahedra(_)));
    assert!(matches!(Domain::from(Triangulation::default()), Domain::Triangles(_)));
    assert_eq!(Domain::Shape(square(1)).dimension(), 2);

    let rules = [
        BoundaryRule::on_group("floor", Boundary::Essential),
        BoundaryRule::everywhere(Boundary::Natural),
    ];
    let simulation = start(Setup::builder(0, corner, 0.1).groups(groups).boundary_rules(rules))?;
    assert_eq!(simulation.unknowns().mu, 4);
    Ok(())
}

#[test]
fn work_and_losses_balance() -> Result<(), Error> {
    for medium in [Medium::new().speed("2").damping("x"), Medium::new().speeds("0.5", "1 + y")] {
        let builder = Setup::builder(1, square(4), 0.1)
            .medium(medium)
            .boundary_rules([BoundaryRule::at("x > 0.999", Boundary::Open)])
            .source(["cos(t)", "x"]);
        let mut simulation = start(builder)?;
        simulation.step(10)?;
        let Energies { e, work, lost, .. } = simulation.energies();
        assert!(lost > 0.001);
        assert_near(e * e, work - lost, ROUND_OFF);
        simulation.reverse();
        assert!(simulation.step(1).is_err());
    }
    Ok(())
}

/// For u = (x, 0), σ = 0 and ω = 1, and the spaces hold all three.
#[test]
fn fields_may_be_given_or_follow_from_u() -> Result<(), Error> {
    let builder = Setup::builder(1, square(2), 0.1)
        .boundary(Boundary::Natural)
        .projection(Projection::L2)
        .initial(Formulas::new().sigma(["0"]).omega(["1"]))
        .exact(Formulas::new().u(["x", "0"]));
    let simulation = start(builder)?;
    assert_near(simulation.energies().e, 1.0, ROUND_OFF);
    assert_near(simulation.errors()?.omega.unwrap(), 0.0, ROUND_OFF);
    Ok(())
}

fn norm_squared(mass: &CsrMatrix<f64>, vector: &[f64]) -> f64 {
    mass.triplet_iter().map(|(row, column, entry)| vector[row] * entry * vector[column]).sum()
}

/// For μ = x on the unit square, ‖μ‖² = 1 / 3.
#[test]
fn the_matrices_give_the_norms() -> Result<(), Error> {
    let builder = Setup::builder(0, square(2), 0.1).boundary(Boundary::Natural);
    let simulation = start(builder.initial(Formulas::new().mu(["x"])))?;
    let coefficients: Fields<Vec<f64>> = simulation.coefficients();
    let Matrices { mass, d, .. }: Matrices = simulation.matrices();
    assert_near(norm_squared(&mass.mu, &coefficients.mu), 1.0 / 3.0, ROUND_OFF);
    let Derivatives { sigma, mu, delta, .. }: Derivatives<CsrMatrix<f64>> = d;
    assert!(sigma.is_none() && delta.is_none());
    assert_eq!(Some(mu.unwrap().nrows()), simulation.unknowns().omega);

    let vtu: Vec<u8> = simulation.to_vtu()?;
    assert!(String::from_utf8_lossy(&vtu).contains("<VTKFile type=\"UnstructuredGrid\""));

    let nodal = start(Setup::builder(1, square(2), 0.1).family(Family::Nodal))?;
    assert_eq!(nodal.matrices().d.delta.unwrap().ncols(), nodal.unknowns().mu);
    Ok(())
}

/// The drum's lowest frequency is π √2, and a step of Crank–Nicolson turns by 2 atan(λ Δt / 2).
#[test]
fn a_mode_swings_at_its_frequency() -> Result<(), Error> {
    let mut simulation = start(Setup::builder(0, square(4), 0.1).degree(4).initial_mode(1))?;
    let modes: Vec<Mode> = simulation.modes(1)?;
    let Mode { frequency, family, .. } = modes[0];
    assert_near(frequency, PI * SQRT_2, 1e-5);
    assert_eq!(family, ModeFamily::Omega);
    simulation.step(1)?;
    let angle = 2.0 * (frequency * 0.1 / 2.0).atan();
    assert_near(simulation.energies().norms.mu, angle.cos(), 1e-9);
    Ok(())
}

#[test]
fn json_may_have_comments_and_trailing_commas() -> Result<(), Error> {
    let setup =
        Setup::from_json(r#"{ "k": 3, /* */ "mesh": { "shape": "cube", "n": 1 }, "dt": 1, }"#)?;
    assert_eq!(setup.dimension(), 3);
    Ok(())
}

#[test]
fn choices_keep_their_defaults_and_their_names() {
    assert_eq!(Shape::default(), Shape::Square);
    assert_eq!(Diagonal::default(), Diagonal::Down);
    assert_eq!(Family::default(), Family::Trimmed);
    assert_eq!(Boundary::default(), Boundary::Essential);
    assert_eq!(Integrator::default(), Integrator::CrankNicolson);
    assert_eq!(Projection::default(), Projection::Ih);
    let names = json!([Shape::TwoHoles, Integrator::CrankNicolson4, Projection::L2]);
    assert_eq!(names, json!(["two-holes", "crank-nicolson-4", "l2"]));
    assert_eq!(json!([ModeFamily::Harmonic, ModeFamily::Sigma]), json!(["harmonic", "sigma"]));
}

/// The compiler checks the traits of the types.
const _: () = {
    const fn is_shared<T: Send + Sync>() {}
    const fn is_data<T: Clone + Debug + Send + Sync + serde::Serialize>() {}
    const fn has_default<T: Default>() {}
    const fn is_comparable<T: Clone + Debug + PartialEq>() {}
    const fn is_value<T: Copy + Debug + PartialEq + Send + Sync + serde::Serialize>() {}
    const fn is_choice<T: Copy + Debug + Eq + Send + Sync + serde::Serialize>() {}
    is_shared::<Simulation>();
    is_data::<(SetupBuilder, Formulas, Medium, BoundaryRule, Domain, TetrahedralMesh)>();
    has_default::<(Formulas, Medium, TetrahedralMesh)>();
    is_comparable::<(Matrices, Derivatives, TetrahedralMesh)>();
    is_value::<(Mode, ShapeMesh)>();
    is_choice::<(Boundary, Diagonal, Family, Integrator, ModeFamily, Projection, Shape)>();
};
