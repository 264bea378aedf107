//! The tuned path for the uniform square against the general one.

use super::support::{after, assert_near, every_space, law, with};
use serde_json::{Value, json};

#[law]
fn the_tuned_path_agrees_with_sparse_cholesky() {
    for (index, setup) in every_space().enumerate() {
        let large = if setup["degree"].as_u64() <= Some(2) { [13, 21] } else { [7, 9] };
        for n in [1, 2, 3, 5].into_iter().chain(large) {
            let diagonal = ["down", "up"][(index / 2 + index + n / 2) % 2];
            let setup = with(&setup, json!({ "mesh": { "n": n, "diagonal": diagonal } }));
            let tuned = after(&setup, 3);
            let mesh = &tuned.problem.complex.mesh;
            let given = json!({ "mesh": { "points": mesh.points, "triangles": mesh.cells } });
            let general = after(&with(&setup, given), 3);
            assert!(mesh.grid.is_some() && general.problem.complex.mesh.grid.is_none());
            assert_eq!(tuned.unknowns(), general.unknowns(), "{setup}");

            let (a, b) = (tuned.energies(), general.energies());
            assert_near(a.e, b.e, 1e-11 * b.e + 1e-13, &setup);
            assert_near(a.h, b.h, 1e-10 * b.h + 1e-12, &setup);
            for [x, y] in [[0.013, 0.021], [0.317, 0.574], [0.99, 0.96], [0.98, 0.03]] {
                let [a, b] = [&tuned, &general].map(|run| numbers(&json!(run.probe(x, y))));
                a.into_iter().zip(b).for_each(|(a, b)| assert_near(a, b, 1e-9, &setup));
            }
        }
    }
}

fn numbers(fields: &Value) -> Vec<f64> {
    let lists = fields.as_object().unwrap().values().map(|list| list.as_array().unwrap());
    lists.flatten().map(|number| number.as_f64().unwrap()).collect()
}
