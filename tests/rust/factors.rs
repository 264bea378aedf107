//! A factor whose equal subdomains share their work, against a plain one in which every cell is of its own kind.

use super::allocation::with_peak_bytes;
use super::properties::config;
use super::sample::paired;
use crate::complex::{Block, System};
use crate::kinds::Kinds;
use crate::linear::{Dissection, Ldlt, Scratch, difference};
use crate::setup::memory::Estimate;
use crate::tests::support::*;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::Config;
use serde_json::{Value, json};
use std::sync::Arc;

/// A condition on the small squares or cubes of a grid, whose indices are i, j and l.
fn cut() -> impl Strategy<Value = String> {
    let pattern = (0..3, 0..3, 0..3, 2..6)
        .prop_map(|(i, j, l, period)| format!("mod({i} i + {j} j + {l} l, {period}) == 1"));
    let patch = (0.0..1.0, 0.0..1.0, 0.1..0.6)
        .prop_map(|(x, y, radius): (f64, f64, f64)| format!("hypot(x - {x}, y - {y}) < {radius}"));
    let named = select(vec![
        "mod(j, 2) == 1",
        "mod(i + j + l, 2) == 1",
        "mod(j, 2) == 1 || mod(l, 2) == 1",
        "mod(j, 3) == 1 && i > 1",
        "j > 0",
        "sin(1000 sin(13i + 78j + 37l)) > 0.5",
    ]);
    let part = prop_oneof![pattern, patch, named.prop_map(String::from)];
    (part.clone(), select(vec!["&&", "||", "&& 1 || 0 &&"]), part)
        .prop_map(|(first, joint, second)| format!("({first}) {joint} ({second})"))
}

fn rules() -> impl Strategy<Value = Value> {
    let place = select(vec!["x < 0.3", "y > 0.999", "x + y > 1.4", "mod(j, 4) == 0"]);
    let rule = (place, select(BOUNDARIES.to_vec()))
        .prop_map(|(place, kind)| json!({ "where": place, "kind": kind }));
    proptest::collection::vec(rule, 0..3)
        .prop_map(|rules| json!([rules, vec![json!({ "kind": "essential" })]].concat()))
}

fn setup() -> impl Strategy<Value = Value> {
    let flat = (Just("square"), 0..2, select(vec![13, 32, 48, 64]), 1..=3);
    let solid = (Just("cube"), 0..3, select(vec![5, 8, 12]), 1..=1);
    (prop_oneof![flat, solid], cut(), rules()).prop_map(|((shape, k, n, degree), cut, rules)| {
        let l = if shape == "cube" { format!("floor({n} z)") } else { "0".into() };
        json!({
            "k": k, "degree": degree, "dt": 1e-3, "integrator": "forward-euler", "boundary": rules,
            "mesh": { "shape": shape, "n": n, "cut": cut },
            "define": { "i": format!("floor({n} x)"), "j": format!("floor({n} y)"), "l": l },
        })
    })
}

/// Solves with M + a² Dᵀ M⁺ D both ways.
fn compare_with_plain(run: &crate::Simulation, setup: &Value) {
    let operators = &run.discretisation().subcomplex.middle;
    let space = run.discretisation().mu_space();
    let load = operators.load(&noise(3).take(operators.len).collect::<Vec<_>>());
    let shared_kinds = space.cell_kinds(&operators.next);
    let matrices: Vec<_> = (shared_kinds.models.iter())
        .map(|&cell| space.cell_mass(cell) + 1e-3 * operators.cell_stiffness(space, cell))
        .collect();
    let solve_with = |kinds: Kinds| {
        let block = Block { space, is_negative: false, is_bordered: false };
        let (factor, bytes) = with_peak_bytes(|| {
            let system = System::new(&[block], kinds);
            system.factor(&|cell| matrices[shared_kinds.of_cell[cell]].clone()).unwrap()
        });
        let mut x = load.clone();
        factor.solve(&mut x, &mut Scratch::default());
        (x, factor.stored(), bytes)
    };
    let own_kinds = Kinds::by_key(space.mesh.cell_count(), &|cell, key| key.push(cell as u64));
    let (plain, plain_stored, plain_bytes) = solve_with(own_kinds);
    let (shared, stored, bytes) = solve_with(shared_kinds.clone());

    let gap = operators.norm_squared(&difference(&shared, &plain)).sqrt();
    assert_near(gap, 0.0, 1e-12 * operators.norm_squared(&plain).sqrt(), setup);
    // In order to be equal, subdomains keep up to two fixed unknowns for each free one.
    assert!(stored <= 3 * plain_stored + 1000, "{stored} numbers for {plain_stored}: {setup}");
    assert!(bytes <= plain_bytes + 100_000, "{bytes} bytes for {plain_bytes}: {setup}");
}

proptest! {
    #![proptest_config(Config { cases: config().cases / 4, ..config() })]

    #[test]
    fn a_shared_factor_solves_as_a_plain_one_in_no_more_memory(setup in setup()) {
        match try_simulate(&setup) {
            Ok(run) => compare_with_plain(&run, &setup),
            Err(refusal) => assert_eq!(refusal.field.as_deref(), Some("mesh.cut"), "{refusal}"),
        }
    }
}

#[test]
fn the_symbolic_factor_foretells_the_memory_of_the_numeric_one() {
    for (shape, n) in [("square", 24), ("disc", 16), ("cube", 6), ("ball", 4)] {
        let mesh = json!({ "shape": shape, "n": n });
        let run = simulate(&json!({ "k": 1, "degree": 2, "dt": 0.1, "mesh": mesh }));
        let space = run.discretisation().mu_space();
        let (dofs, kinds) = (&space.dofs, space.cell_kinds(&[]));
        let dissect = || Arc::new(Dissection::new(space.mesh.bisection(), dofs, &kinds, dofs.len));
        let (dissection, dissection_peak) = with_peak_bytes(dissect);
        let foretold = dissection.bytes();
        assert!(foretold.symbolic <= dissection_peak as u64, "{shape}: {foretold:?}");

        let cell_mass = |cell| space.cell_mass(cell);
        let (_, of_one_cell) = with_peak_bytes(|| cell_mass(0));
        let (factor, peak) = with_peak_bytes(|| Ldlt::new(&dissection, &cell_mass).unwrap());
        assert_eq!(foretold.kept, 8 * factor.stored() as u64, "{shape}");
        let allowed = foretold.peak..=foretold.peak + of_one_cell as u64;
        assert!(allowed.contains(&(peak as u64)), "{shape}: {peak} bytes for {foretold:?}");
    }
}

#[test]
fn a_run_in_a_duct_or_a_rod_takes_memory_in_proportion_to_its_length() {
    for setup in every_k() {
        let bytes = |length: usize| {
            let mesh = grid(&[length, 1, 1][..dimension_of(&setup)], [1.0; 3]);
            let setup = with(&setup, json!({ "mesh": mesh, "initial": null }));
            with_peak_bytes(|| after(&setup, 1)).1
        };
        let [short, long] = [512, 4096].map(bytes);
        assert!(long < 9 * short, "{short} and {long} bytes for {setup}");
    }
}

#[test]
fn walls_that_repeat_take_less_memory_than_is_estimated() {
    for (setup, walls) in
        paired(2, &every_k_in_boxes(), &["layers", "rods", "checkerboard", "duct"])
    {
        let dimension = dimension_of(&setup);
        let (shape, n, axes) =
            if dimension == 2 { ("square", 64, "xy") } else { ("cube", 12, "xyz") };
        let indices: Vec<_> = axes.chars().map(|axis| format!("floor({n} {axis})")).collect();
        let is_odd: Vec<_> = indices.iter().map(|index| format!("mod({index}, 2) == 1")).collect();
        let cut_by = |cut: &str| json!({ "shape": shape, "n": n, "cut": cut });
        let mesh = match walls {
            "layers" => cut_by(&is_odd[1]),
            "rods" => cut_by(&is_odd[1..].join(" || ")),
            "checkerboard" => cut_by(&format!("mod({}, 2) == 1", indices.join(" + "))),
            _ => grid(&[2048, 1, 1][..dimension], [1e-3; 3]),
        };
        let setup = with(&setup, json!({ "mesh": mesh }));
        let read = crate::Setup::from_value(&setup).unwrap();
        let estimate =
            Estimate::from_count(&read, read.mesh.cell_count()).megabytes(&[read.integrator]);
        let (_, bytes) = with_peak_bytes(|| after(&setup, 1).u().unwrap());
        let (megabytes, k) = (bytes as f64 / 1e6, &setup["k"]);
        assert!(megabytes < estimate, "{megabytes} MB for {estimate}: k = {k}, {shape}, {walls}");
    }
}
