//! The energy as a field: its density, its flux, its mean over time, and its profile along a line.

use super::frames::steps;
use super::materials::half_filled;
use crate::complex::points_for_loads;
use crate::lab::{Action, DiscreteField, Frame, FrameRequest, Lab, ShownField};
use crate::point::{Point, Vector};
use crate::reference_cell::Rule;
use crate::tests::support::*;
use serde_json::{Value, json};
use std::f64::consts::PI;

fn frame(lab: &mut Lab, request: FrameRequest) -> Frame {
    lab.frame(&FrameRequest { thorough: true, families: false, ..request }, &|| 0.0).unwrap()
}

fn show(lab: &mut Lab, shown: ShownField, count: usize) -> Frame {
    frame(lab, FrameRequest { shown, ..steps(count) })
}

fn half_e_squared(lab: &Lab) -> f64 {
    lab.race.runners[0].simulation.energies().e.powi(2) / 2.0
}

/// Of the density, by the values that pictures show. The rule is exact for it where the medium is
/// constant on a cell, and elsewhere it is that of the mass matrices.
fn integral(lab: &mut Lab, shown: ShownField) -> f64 {
    let mut field = lab.race.field(shown, 0).unwrap();
    let mesh = field.mesh();
    let rule = Rule::new(mesh.dimension(), points_for_loads(mesh, field.monomials().degree / 2));
    let mut sum = 0.0;
    for cell in 0..mesh.cell_count() {
        let values = field.values(cell, &rule.points);
        for ((&at, weight), density) in rule.points.iter().zip(&rule.weights).zip(&values) {
            sum += weight * field.mesh().map(cell).tangent(at).det.abs() * density.x;
        }
        if let Some(polynomial) = field.polynomial_on(cell) {
            let error = polynomial.at(rule.points[0]).x - values[0].x;
            assert!(error.abs() < 1e-11 * values[0].x.max(1.0), "{error}");
        }
    }
    sum
}

/// The density, and then the flux.
fn energy_at(lab: &mut Lab, shown: ShownField, point: Point) -> Vec<f64> {
    lab.race.field(shown, 0).unwrap().components_at(point).unwrap()
}

#[test]
fn the_density_integrates_to_half_e_squared_in_every_space() {
    let nodal = with(&rough(1), json!({ "family": "nodal" }));
    let mut setups = every_space();
    // The boundary makes no difference to the density.
    setups.retain(|setup| setup["boundary"] == "natural");
    setups.extend([1, 2, 3, 4].map(|degree| with(&nodal, json!({ "degree": degree }))));
    for setup in setups {
        let mut lab = lab(&with(&setup, json!({ "projection": "l2" })), &[]);
        lab.race.step();
        let expected = half_e_squared(&lab);
        assert_near(integral(&mut lab, ShownField::Energy) / expected, 1.0, 1e-12, &setup);
    }
}

/// There it is made of the polynomials that interpolate the fields.
#[test]
fn the_density_nearly_integrates_to_half_e_squared_on_curved_cells() {
    let mut setups = Vec::new();
    for (shape, n, rough) in [
        ("annulus", 8, rough as fn(usize) -> Value),
        ("sphere", 8, rough_surface),
        ("ball", 4, rough_solid),
    ] {
        let changes = json!({ "mesh": { "shape": shape, "n": n, "curved": true }, "boundary": "natural", "degree": 3 });
        setups.extend((0..=dimension_of(&changes)).map(|k| with(&rough(k), changes.clone())));
    }
    for setup in setups {
        let mut lab = lab(&setup, &[]);
        let expected = half_e_squared(&lab);
        assert_near(integral(&mut lab, ShownField::Energy) / expected, 1.0, 1e-3, &setup);
    }
}

#[test]
fn the_density_integrates_to_half_e_squared_in_every_medium() {
    let speeds = [
        json!("0.7"),
        json!({ "sigma": "x < 0.5 ? 0.4 : 2", "omega": "y < 0.5 ? 3 : 1" }),
        json!({ "sigma": "1 + x y", "omega": "2 - sin(x + y)" }),
        json!("x + 2y < 1.1 ? 1 : 0.5"),
    ];
    let media = speeds.map(|speed| json!({ "medium": { "speed": speed }, "boundary": "natural" }));
    let waves: Vec<Value> = (0..=2).map(rough).chain((0..=3).map(rough_solid)).collect();
    let heavy = |wave| half_filled(wave, json!({ "density": "5 + x y", "speed": "0.4" }));
    for setup in varied(&waves, &media).into_iter().chain(waves.iter().map(heavy)) {
        let mut lab = lab(&setup, &[]);
        lab.race.step();
        let expected = half_e_squared(&lab);
        assert_near(integral(&mut lab, ShownField::Energy) / expected, 1.0, 1e-11, &setup);
    }
}

/// For fields that the spaces hold exactly, e_t = σ · δμ − μ · dσ − μ · δ(c² ω) + c² ω · dμ is −div S.
/// With constant σ and ω and a linear μ, only the first and the last term are left, and S is linear.
#[test]
fn the_flux_carries_away_what_the_density_loses_for_every_k() {
    let (b, c): (f64, f64) = (0.5, 2.0);
    let solid_mu = json!(["x + 2y", "3z - y", "5x + 4z"]);
    // The fields, with σ · δμ and ω · dμ worked out by hand.
    let cases = [
        (2, 0, json!({ "mu": ["x + 2y"], "omega": ["3", "5"] }), 0.0, 3.0 * 2.0 - 5.0),
        (2, 1, json!({ "sigma": ["3"], "mu": ["x + 2y", "7x + 4y"], "omega": ["2"] }), 15.0, 10.0),
        (2, 2, json!({ "sigma": ["3", "5"], "mu": ["x + 2y"] }), -13.0, 0.0),
        (3, 0, json!({ "mu": ["x + 2y - z"], "omega": ["3", "5", "7"] }), 0.0, 6.0),
        (3, 1, json!({ "sigma": ["3"], "mu": solid_mu, "omega": ["1", "2", "3"] }), -12.0, -19.0),
        (3, 2, json!({ "sigma": ["1", "2", "3"], "mu": solid_mu, "omega": ["3"] }), -19.0, 12.0),
        (3, 3, json!({ "sigma": ["3", "5", "7"], "mu": ["x + 2y - z"] }), -6.0, 0.0),
    ];
    // The square as a surface has grad and rot, and its vectors have three components.
    let on_sheet = [
        (0, json!({ "mu": ["x + 2y"], "omega": ["3", "5", "9"] }), 0.0, 13.0),
        (
            1,
            json!({ "sigma": ["3"], "mu": ["x + 2y", "7x + 4y", "9"], "omega": ["2"] }),
            -15.0,
            10.0,
        ),
        (2, json!({ "sigma": ["3", "5", "9"], "mu": ["x + 2y"] }), 1.0, 0.0),
    ];
    let sheet = json!({
        "points": [[0, 0, 0], [1, 0, 0], [0, 1, 0], [1, 1, 0]], "triangles": [[0, 1, 2], [1, 3, 2]],
    });
    let on_shapes = cases.map(|(dimension, k, initial, of_sigma, of_omega)| {
        let mesh = json!({ "shape": if dimension == 2 { "square" } else { "cube" }, "n": 1 });
        (dimension, mesh, (k, initial, of_sigma, of_omega))
    });
    let all = on_shapes.into_iter().chain(on_sheet.map(|case| (2, sheet.clone(), case)));
    for (dimension, mesh, (k, initial, sigma_delta_mu, omega_d_mu)) in all {
        let setup = json!({
            "k": k, "dt": 0.1, "boundary": "natural", "initial": initial,
            "mesh": mesh,
            "medium": { "density": 3, "speed": { "sigma": b.to_string(), "omega": c.to_string() } },
        });
        let mut lab = lab(&setup, &[]);
        let point = Point::new(0.3, 0.4, if dimension == 2 { 0.0 } else { 0.2 });
        let mut divergence = 0.0;
        for axis in 0..dimension {
            let [here, further] = [0.0, 0.25].map(|step| {
                energy_at(&mut lab, ShownField::Energy, point + Vector::ith(axis, step))[1 + axis]
            });
            divergence += (further - here) / 0.25;
        }
        assert_near(-divergence / 3.0, sigma_delta_mu + c * c * omega_d_mu, 1e-9, &setup);
    }
}

#[test]
fn a_plane_wave_carries_its_energy_at_its_speed() {
    // u = sin(x − ct), at t = 0.
    let initial = json!({ "u": ["sin(x)"], "mu": ["-0.5 cos(x)"] });
    let setup = json!({
        "k": 0, "degree": 4, "mesh": { "n": 4 }, "dt": 0.1, "boundary": "natural",
        "medium": { "speed": "0.5" }, "initial": initial,
    });
    let e = 0.25 * f64::cos(0.3).powi(2);
    let found = energy_at(&mut lab(&setup, &[]), ShownField::Energy, in_plane([0.3, 0.6]));
    assert_all_near(&found, &[e, 0.5 * e, 0.0], 1e-6, "e and S");
}

#[test]
fn the_mean_is_the_trapezoidal_rule_over_the_steps_since_it_began() {
    for setup in [rough(1), rough_solid(2)] {
        let setup = with(&setup, json!({ "medium": { "speed": "1 + x y", "damping": "3" } }));
        let point = Point::new(0.3, 0.6, if dimension_of(&setup) == 2 { 0.0 } else { 0.4 });
        let mut lab = lab(&setup, &[]);
        assert_eq!(show(&mut lab, ShownField::Mu, 2).mean_since, None);

        let first = energy_at(&mut lab, ShownField::Energy, point);
        assert_eq!(show(&mut lab, ShownField::MeanEnergy, 0).mean_since, Some(0.1));
        assert_eq!(energy_at(&mut lab, ShownField::MeanEnergy, point), first);
        let mut expected: Vec<f64> = first.iter().map(|value| value / 8.0).collect();
        for weight in [0.25, 0.25, 0.25, 0.125] {
            assert_eq!(show(&mut lab, ShownField::MeanEnergy, 1).mean_since, Some(0.1));
            for (sum, now) in
                expected.iter_mut().zip(energy_at(&mut lab, ShownField::Energy, point))
            {
                *sum += weight * now;
            }
        }
        assert_all_near(
            &energy_at(&mut lab, ShownField::MeanEnergy, point),
            &expected,
            1e-13,
            "mean",
        );
    }
}

#[test]
fn the_mean_of_a_wave_without_losses_integrates_to_half_e_squared() {
    let mut lab = lab(&rough(1), &[]);
    show(&mut lab, ShownField::MeanEnergy, 30);
    assert_near(
        integral(&mut lab, ShownField::MeanEnergy) / half_e_squared(&lab),
        1.0,
        1e-13,
        "mean",
    );
}

#[test]
fn the_mean_begins_again_when_it_is_restarted_or_the_run_is_reset_or_reversed() {
    let point = in_plane([0.3, 0.6]);
    for (action, since) in
        [(Action::RestartMean, 0.25), (Action::Reset, 0.0), (Action::Reverse, 0.25)]
    {
        let mut lab = lab(&rough(0), &[]);
        show(&mut lab, ShownField::MeanEnergy, 5);
        let request =
            FrameRequest { actions: vec![action], shown: ShownField::MeanEnergy, ..steps(0) };
        assert_eq!(frame(&mut lab, request).mean_since, Some(since));
        let now = energy_at(&mut lab, ShownField::Energy, point);
        assert_eq!(energy_at(&mut lab, ShownField::MeanEnergy, point), now);
    }
}

#[test]
fn a_profile_reads_the_field_at_even_steps_and_has_gaps_outside() {
    let initial = json!({ "mu": ["sin(pi x) sin(pi y)"] });
    let setup = json!({ "k": 0, "degree": 4, "mesh": { "n": 8 }, "dt": 0.1, "initial": initial });
    let line = Some([[-0.25, 0.5, 0.0], [1.0, 0.5, 0.0]]);
    let request = FrameRequest { line, shown: ShownField::Energy, ..steps(0) };
    let values = frame(&mut lab(&setup, &[]), request).profiles.remove(0).values;
    assert_eq!(values.len(), 501);
    assert!(values[..100].iter().all(Option::is_none));
    for (i, value) in values[100..].iter().enumerate() {
        let e = (PI * i as f64 / 400.0).sin().powi(2) / 2.0;
        assert_all_near(value.as_ref().unwrap(), &[e, 0.0, 0.0], 1e-5, "e and S");
    }
}

#[test]
fn the_arrows_of_the_energy_stand_on_its_density() {
    let mut lab = lab(&with(&rough(1), json!({ "medium": { "speed": "2" } })), &[]);
    let point = in_plane([0.3, 0.6]);
    let [e, x, y] = energy_at(&mut lab, ShownField::Energy, point)[..] else { panic!() };
    let mut field: DiscreteField = lab.race.field(ShownField::Energy, 0).unwrap();
    let (cell, reference) = field.mesh().locate(point).unwrap();
    let arrow = field.arrow_in(cell, reference);
    assert_eq!((arrow.size, arrow.vector), (e, Vector::new(x / 2.0, y / 2.0, 0.0)));
}
