//! One plate, saved by Gmsh in fourteen ways, and files that must be refused.

use super::reference::compare;
use super::support::{after, law, mentions, with};
use crate::read_gmsh;
use serde_json::{Value, json};

macro_rules! plates {
    ($($name:literal)*) => {
        [$((concat!("plate-", $name, ".msh"), include_bytes!(concat!("../data/meshes/plate-", $name, ".msh")))),*]
    };
}

pub const PLATES: [(&str, &[u8]); 14] = plates!(
    "v41" "v22" "v41-binary" "v22-binary" "parametric" "second-order" "clockwise" "shuffled-tags"
    "two-groups-v22" "millimetres" "windows" "quads" "only-lines-saved" "cut-short"
);

#[law]
fn every_plate_gives_the_reference_wave_or_its_refusal() {
    let cases: Vec<Value> =
        serde_json::from_str(include_str!("../data/meshes/expected.json")).unwrap();
    assert_eq!(cases.len(), PLATES.len());
    for case in cases {
        let (name, bytes) = PLATES.into_iter().find(|(name, _)| case["file"] == *name).unwrap();
        if let Some(pattern) = case["refusal"].as_str() {
            let message = read_gmsh(bytes).unwrap_err().to_string();
            assert!(mentions(&message, pattern), "{name}: {message}");
            continue;
        }
        let file = read_gmsh(bytes).unwrap();
        assert_eq!(case["triangles"], file.mesh.triangles.len(), "{name}");
        assert_eq!(
            file.notes.join("").contains("corners"),
            name.contains("second-order"),
            "{name}"
        );
        let setup = with(&case["setup"], json!({ "mesh": file.mesh }));
        let simulation = after(&setup, case["steps"].as_u64().unwrap() as usize);
        compare(&simulation, &case["expected"]["end"], &Value::Null, name);
    }
}

#[law]
fn a_mesh_that_cannot_be_used_is_refused_with_its_cause() {
    let nodes = "6\n1 0 0 0\n2 1 0 0\n3 0 1 0\n4 0 -1 0\n5 2 0 0\n6 1 1 1";
    for (elements, cause) in [
        (&["4 0 1 2 3 6"][..], "tetrahedra"),
        (&["2 0 1 2 3", "3 0 1 4 5 2"], "recombin"),
        (&["2 0 1 2 3", "2 0 2 3 6"], "not flat"),
        (&["1 0 1 2"], "no triangles"),
        (&["2 0 1 2 5"], "degenerate"),
        (&["2 0 1 2 3", "2 0 1 2 9"], "node 9"),
        (&["2 0 2 3 1", "2 0 2 3 5", "2 0 2 3 4"], "three triangles|overlap"),
    ] {
        let lines: String =
            elements.iter().zip(1..).map(|(line, tag)| format!("{tag} {line}\n")).collect();
        let file = format!(
            "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n{nodes}\n$EndNodes\n$Elements\n{}\n{lines}$EndElements\n",
            elements.len()
        );
        let message = read_gmsh(file.as_bytes()).unwrap_err().to_string();
        assert!(mentions(&message, cause), "{cause}: {message}");
    }
    assert!(read_gmsh(&vec![b' '; (64 << 20) + 1]).unwrap_err().to_string().contains("64 MB"));
}

#[law]
fn a_file_cut_anywhere_never_gives_part_of_the_domain() {
    for (name, bytes) in &PLATES[..4] {
        for end in (0..bytes.len()).step_by(7) {
            if let Ok(file) = read_gmsh(&bytes[..end]) {
                assert_eq!(file.mesh.triangles.len(), 76, "{name} cut at {end}");
            }
        }
    }
}
