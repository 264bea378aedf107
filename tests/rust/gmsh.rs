//! One plate, saved by Gmsh in fourteen ways, some solids, and files that must be refused.

use super::reference::compare;
use super::support::{after, law, mentions, with};
use crate::read_gmsh;
use serde_json::{Value, json};

/// A file's name and bytes. They are compiled in, as the tests also run in a browser.
macro_rules! mesh_file {
    ($name:literal) => {
        mesh_file!("meshes", $name)
    };
    ($folder:literal, $name:literal) => {
        ($name, include_bytes!(concat!("../data/", $folder, "/", $name)))
    };
}

pub const PLATES: [(&str, &[u8]); 14] = [
    mesh_file!("plate-v41.msh"),
    mesh_file!("plate-v22.msh"),
    mesh_file!("plate-v41-binary.msh"),
    mesh_file!("plate-v22-binary.msh"),
    mesh_file!("plate-parametric.msh"),
    mesh_file!("plate-second-order.msh"),
    mesh_file!("plate-clockwise.msh"),
    mesh_file!("plate-shuffled-tags.msh"),
    mesh_file!("plate-two-groups-v22.msh"),
    mesh_file!("plate-millimetres.msh"),
    mesh_file!("plate-windows.msh"),
    mesh_file!("plate-quads.msh"),
    mesh_file!("plate-only-lines-saved.msh"),
    mesh_file!("plate-cut-short.msh"),
];

pub const REGION_FILES: [(&str, &[u8]); 2] = [
    mesh_file!("files", "lens-regions-v41.msh"),
    mesh_file!("files", "block-regions-v22-binary.msh"),
];

pub const SOLID_FILES: [(&str, &[u8]); 10] = [
    mesh_file!("solid-meshes", "ring-v41.msh"),
    mesh_file!("solid-meshes", "ring-v22-binary.msh"),
    mesh_file!("solid-meshes", "shell-v41-binary.msh"),
    mesh_file!("solid-meshes", "shell-second-order-v22.msh"),
    mesh_file!("solid-meshes", "duct-hexahedra.msh"),
    mesh_file!("solid-meshes", "shell-surface-only.msh"),
    mesh_file!("solid-meshes", "duct-groups-v41.msh"),
    mesh_file!("solid-meshes", "duct-groups-v22.msh"),
    mesh_file!("solid-meshes", "strip-groups-v41.msh"),
    mesh_file!("solid-meshes", "strip-groups-v22-binary.msh"),
];

fn plate(wanted: &str) -> &'static [u8] {
    for (name, bytes) in PLATES {
        if name == wanted {
            return bytes;
        }
    }
    panic!("there is no plate {wanted}");
}

/// Each file's entry in `expected` holds its refusal, or a setup and where NGSolve's run of it ends.
fn assert_as_expected(files: &[(&str, &[u8])], expected: &str) {
    let cases: Vec<Value> = serde_json::from_str(expected).unwrap();
    assert_eq!(cases.len(), files.len());
    for &(name, bytes) in files {
        let case = cases.iter().find(|case| case["file"] == name).expect(name);
        if let Some(pattern) = case["refusal"].as_str() {
            assert_refused(bytes, pattern);
            continue;
        }
        let file = read_gmsh(bytes).unwrap();
        match &file.solid {
            Some(solid) => assert_eq!(case["tetrahedra"], solid.tetrahedra.len(), "{name}"),
            None => assert_eq!(case["triangles"], file.mesh.triangles.len(), "{name}"),
        }

        let notes_straightening = file.notes.iter().any(|note| note.contains("corners"));
        assert_eq!(notes_straightening, name.contains("second-order"), "{name}");

        let setup = with(&case["setup"], json!({ "mesh": json!(file)["mesh"] }));
        let steps = case["steps"].as_u64().unwrap() as usize;
        let simulation = after(&setup, steps);
        compare(&simulation, &case["expected"]["end"], &Value::Null, name);
    }
}

/// `pattern` is one for `mentions`.
#[track_caller]
fn assert_refused(bytes: &[u8], pattern: &str) {
    match read_gmsh(bytes) {
        Ok(_) => panic!("a file was accepted, and not refused for \"{pattern}\""),
        Err(error) => assert!(mentions(&error.cause, pattern), "{pattern}: {error}"),
    }
}

#[law]
fn every_plate_gives_the_reference_wave_or_its_refusal() {
    assert_as_expected(&PLATES, include_str!("../data/meshes/expected.json"));
}

#[law]
fn every_solid_gives_the_reference_wave_or_its_refusal() {
    assert_as_expected(&SOLID_FILES, include_str!("../data/solid-meshes/expected.json"));
}

// Gmsh's codes for the types of element.
const LINE: u32 = 1;
const TRIANGLE: u32 = 2;
const QUADRILATERAL: u32 = 3;
const TETRAHEDRON: u32 = 4;
const HEXAHEDRON: u32 = 5;
const PRISM: u32 = 6;
const PYRAMID: u32 = 7;

/// Each is `tag x y z`. Nodes 1, 2 and 5 lie on one line, and nodes 6 to 8 off the plane.
const NODES: [&str; 8] =
    ["1 0 0 0", "2 1 0 0", "3 0 1 0", "4 0 -1 0", "5 2 0 0", "6 1 1 1", "7 0 0 -1", "8 0 0 2"];

/// A line of `$Elements` after its tag: the type, no labels, and the tags of the nodes.
fn element(type_code: u32, nodes: &str) -> String {
    format!("{type_code} 0 {nodes}")
}

/// A text file of version 2.2 with `NODES` and `elements`.
fn file_with(elements: &[String]) -> Vec<u8> {
    let mut text = String::from("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n");
    text += &format!("$Nodes\n{}\n{}\n$EndNodes\n", NODES.len(), NODES.join("\n"));
    text += &format!("$Elements\n{}\n", elements.len());
    for (index, element) in elements.iter().enumerate() {
        let tag = index + 1;
        text += &format!("{tag} {element}\n");
    }
    text += "$EndElements\n";
    text.into_bytes()
}

fn triangle(nodes: &str) -> String {
    element(TRIANGLE, nodes)
}

#[law]
fn only_triangles_and_the_nodes_they_use_are_kept() {
    let bytes = file_with(&[element(LINE, "5 6"), triangle("1 2 3"), triangle("4 2 1")]);
    let file = read_gmsh(&bytes).unwrap();
    assert_eq!(file.mesh.points, [[0.0, 0.0], [1.0, 0.0], [0.0, 1.0], [0.0, -1.0]]);
    assert_eq!(file.mesh.triangles, [[0, 1, 2], [3, 1, 0]]);
    assert!(file.notes.is_empty(), "{:?}", file.notes);
}

#[law]
fn physical_curves_become_groups_by_their_names_or_numbers() {
    // A line with two labels: its physical group, and its entity.
    let line = |group: i32, nodes: &str| format!("{LINE} 2 {group} 1 {nodes}");
    let lines = [line(1, "2 3"), line(7, "4 2"), line(7, "2 3"), line(0, "1 3"), line(9, "5 6")];
    let mut bytes = file_with(&[&lines[..], &[triangle("1 2 3"), triangle("4 2 1")]].concat());
    bytes.extend(
        b"$PhysicalNames\r\n2\r\n1 1 \"S\xfcd \"A\"\"\r2 7 \"air\"\r\n$EndPhysicalNames\r\n",
    );
    let groups = read_gmsh(&bytes).unwrap().groups;
    assert_eq!(json!(groups), json!({ "Süd \"A\"": [[1, 2]], "7": [[3, 1], [1, 2]] }));
}

/// The groups and the notes of two triangles with these lines, by group and nodes, and these names.
fn groups_and_notes(lines: &[(i32, &str)], names: &[&str]) -> (Value, Vec<String>) {
    let mut elements = vec![triangle("1 2 3"), triangle("4 2 1")];
    elements.extend(lines.iter().map(|(group, nodes)| format!("{LINE} 2 {group} 1 {nodes}")));
    let mut bytes = file_with(&elements);
    let section = format!("{}\n{}", names.len(), names.join("\n"));
    bytes.extend(format!("$PhysicalNames\n{section}\n$EndPhysicalNames\n").bytes());
    let file = read_gmsh(&bytes).unwrap();
    (json!(file.groups), file.notes)
}

#[law]
fn no_two_groups_are_merged_silently() {
    let lines = [(2, "2 3"), (5, "4 2")];
    let (groups, notes) = groups_and_notes(&lines, &["1 5 \"2\""]);
    assert_eq!(groups, json!({ "2": [[3, 1]], "2 (unnamed)": [[1, 2]] }));
    assert!(notes.len() == 1 && notes[0].contains("\"2 (unnamed)\""), "{notes:?}");

    let (groups, notes) = groups_and_notes(&lines, &["1 2 \"wall\"", "1 5 \"wall\""]);
    assert_eq!(groups, json!({ "wall": [[1, 2], [3, 1]] }));
    assert!(notes.len() == 1 && notes[0].contains("merged"), "{notes:?}");

    // The name of a surface takes nothing from a curve.
    let (groups, notes) = groups_and_notes(&lines, &["2 5 \"2\""]);
    assert_eq!(groups, json!({ "2": [[1, 2]], "5": [[3, 1]] }));
    assert!(notes.len() == 1 && notes[0].contains("no triangle"), "{notes:?}");
}

#[law]
fn no_group_is_lost_silently() {
    // With Mesh.SaveAll = 1, version 2.2 keeps the names, and puts each element in group 0.
    let (groups, notes) = groups_and_notes(&[(0, "2 3")], &["1 1 \"inlet\"", "2 2 \"air\""]);
    assert_eq!((groups, notes.len()), (json!({}), 2));
    assert!(notes[1].contains("\"air\""), "{notes:?}");
    assert!(
        ["\"inlet\"", "SaveAll", "4.1"].iter().all(|word| notes[0].contains(word)),
        "{notes:?}"
    );

    let (groups, notes) = groups_and_notes(&[(1, "2 3"), (9, "5 6")], &[]);
    assert_eq!((groups, notes.len()), (json!({ "1": [[1, 2]] }), 1));
    assert!(notes[0].contains("\"9\"") && !notes[0].contains("SaveAll"), "{notes:?}");

    assert_refused(&file_with(&[element(LINE, "1 2")]), "keeps the groups only in msh 4.1");
}

#[law]
fn a_mesh_that_cannot_be_used_is_refused_with_its_cause() {
    assert_refused(&file_with(&[triangle("1 2 3"), element(QUADRILATERAL, "1 4 5 2")]), "recombin");
    assert_refused(&file_with(&[element(LINE, "1 2")]), "no triangles");
    assert_refused(&file_with(&[triangle("1 2 3"), triangle("2 3 6")]), "not flat");
    assert_refused(&file_with(&[triangle("1 2 5")]), "degenerate");
    assert_refused(&file_with(&[triangle("1 2 3"), triangle("1 2 9")]), "node 9");

    let on_one_side = [triangle("2 3 1"), triangle("2 3 4")];
    assert_refused(&file_with(&on_one_side), "triangles 0 and 1 overlap");
    let on_one_edge = [triangle("2 3 1"), triangle("2 3 5"), triangle("2 3 4")];
    assert_refused(&file_with(&on_one_edge), "shared by three triangles");
}

#[law]
fn a_solid_keeps_its_tetrahedra_and_not_the_triangles_on_them() {
    let bytes = file_with(&[triangle("1 2 3"), element(TETRAHEDRON, "2 1 3 6")]);
    let solid = read_gmsh(&bytes).unwrap().solid.unwrap();
    assert_eq!(solid.points, [[0.0; 3], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [1.0; 3]]);
    assert_eq!(solid.tetrahedra, [[1, 0, 2, 3]]);
}

#[law]
fn a_solid_that_cannot_be_used_is_refused_with_its_cause_and_its_cure() {
    let tetrahedron = |nodes| element(TETRAHEDRON, nodes);
    let on_one_face = ["1 2 3 6", "1 2 3 7", "1 2 3 8"].map(tetrahedron);
    for (elements, cause, cure) in [
        (&[element(HEXAHEDRON, "1 2 3 4 5 6 7 8")][..], "hexahedra", "recombine"),
        (&[element(PRISM, "1 2 3 6 7 8")], "prisms", "extrude"),
        (&[element(PYRAMID, "1 2 3 4 6")], "pyramids", "recombine"),
        (&[tetrahedron("1 2 3 4")], "flat and has no volume", "mesh again"),
        (&on_one_face, "shared by three tetrahedra", "coherence"),
        (&[tetrahedron("1 2 3 6"), tetrahedron("1 2 3 8")], "overlap", "coherence"),
        (&[triangle("1 2 3"), triangle("2 3 6")], "a surface but no volume", "gmsh -3"),
    ] {
        assert_refused(&file_with(elements), cause);
        assert_refused(&file_with(elements), cure);
    }
}

#[law]
fn a_file_over_64_megabytes_is_refused() {
    let blanks = vec![b' '; 64 * 1024 * 1024 + 1];
    assert_refused(&blanks, "65 mb, and the limit is 64 mb");
}

#[law]
fn a_file_cut_anywhere_never_gives_part_of_the_domain() {
    // A cut in the first word, between two sections, or anywhere else.
    const CAUSES: &str = "not a gmsh mesh file|no triangles|cut short";

    for name in ["plate-v41.msh", "plate-v22.msh", "plate-v41-binary.msh", "plate-v22-binary.msh"] {
        let bytes = plate(name);
        let whole = read_gmsh(bytes).unwrap();
        for end in 0..bytes.len() {
            match read_gmsh(&bytes[..end]) {
                Ok(file) => assert_eq!(file.mesh, whole.mesh, "{name} cut at {end}"),
                Err(error) => {
                    assert!(mentions(&error.cause, CAUSES), "{name} cut at {end}: {error}");
                }
            }
        }
    }
}

#[law]
fn incomplete_triangles_of_high_order_give_their_corners() {
    // Gmsh 4.15's `getElementProperties` gives these numbers of nodes.
    for (type_code, node_count) in [(52, 18), (53, 21), (54, 24), (55, 27), (56, 30)] {
        let further_nodes = " 5".repeat(node_count - 3);
        let curved = element(type_code, &format!("1 2 3{further_nodes}"));
        let file = read_gmsh(&file_with(&[curved, triangle("4 2 1")])).unwrap();
        assert_eq!(file.mesh.triangles, [[0, 1, 2], [3, 1, 0]]);
        assert!(file.notes[0].contains("corners"));
    }
}

#[law]
fn a_periodic_section_is_said_to_be_ignored() {
    let mut bytes = file_with(&[triangle("1 2 3")]);
    bytes.extend(b"$Periodic\n1\n1 2 4\n1\n2 3\n$EndPeriodic\n");
    let [note] = &read_gmsh(&bytes).unwrap().notes[..] else { panic!("one note is due") };
    assert!(note.contains("$Periodic section is ignored"), "{note}");
}

#[law]
fn a_file_of_another_format_is_named_with_a_way_to_convert_it() {
    let binary_stl = [&[b' '; 80][..], &[1, 0, 0, 0], &[0; 50]].concat();
    for (bytes, format, way_out) in [
        (&b"4 2 4\n0 0 1\n1 0 1\n"[..], "FreeFEM", "meshio"),
        (b"(0 \"GAMBIT to Fluent File\")\n(2 2)\n", "ANSYS", "FluentReader"),
        (b" MeshVersionFormatted 2\n Dimension\n", "Medit", "gmsh in.mesh"),
        (b"# vtk DataFile Version 2.0\n", "VTK", "meshio convert in.vtk"),
        (b"<?xml version=\"1.0\"?>\n<VTKFile type=", "VTK XML", "meshio convert in.vtu"),
        (b"<?xml version=\"1.0\"?>\n<dolfin>", "DOLFIN", "meshio convert in.xml"),
        (b"<Xdmf Version=\"3.0\">", "XDMF", "meshio convert in.xdmf"),
        (b"# a square\r\nv 0 0 0\r\n", "OBJ", "meshio convert in.obj"),
        (b"OFF\n4 2 0\n", "OFF", "meshio convert in.off"),
        (b"solid square\n", "STL", "meshio convert in.stl"),
        (&binary_stl, "STL", "meshio convert in.stl"),
        (b"# Generated by NETGEN\n\nmesh3d\n", "Netgen", "Gmsh2 Format"),
        (b"# points\n4  2  0  1\n", "Triangle", "triangle.load"),
        (b"  CONTROL INFO 2.4.6\n** GAMBIT NEUTRAL FILE\n", "Gambit", "in.neu"),
        (b"// a square\nPoint(1) = {0, 0, 0};\n", "geometry", "gmsh -2"),
        (b"", "empty", "again"),
    ] {
        let cause = read_gmsh(bytes).unwrap_err().cause;
        assert!(cause.contains(format) && cause.contains(way_out), "{format}: {cause}");
        assert_eq!(cause.contains(".geo"), format == "geometry", "{cause}");
    }
}

#[law]
fn physical_surfaces_become_regions_and_may_overlap() {
    // Version 2.2 lists the second triangle once for each of its two groups.
    let text = "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$PhysicalNames\n2\n2 1 \"all\"\n2 9 \"lost\"\n\
                $EndPhysicalNames\n$Nodes\n4\n1 0 0 0\n2 1 0 0\n3 1 1 0\n4 0 1 0\n$EndNodes\n\
                $Elements\n3\n1 2 2 7 1 1 3 4\n2 2 2 1 1 1 2 3\n3 2 2 1 1 3 4 1\n$EndElements\n";
    let file = crate::read_mesh(text.as_bytes()).unwrap();
    assert_eq!(json!(file.regions), json!({ "7": [0], "all": [0, 1] }));
    assert!(
        file.notes[1].contains("no triangle of the mesh, and are left out: \"lost\""),
        "{:?}",
        file.notes
    );
}

#[law]
fn both_readers_find_the_same_in_every_flat_domain_and_solid_of_straight_cells() {
    let mut files = [&PLATES[..], &SOLID_FILES, &REGION_FILES].concat();
    files.retain(|(name, _)| !name.contains("surface-only") && !name.contains("second-order"));
    for (name, bytes) in files {
        let by_gmsh = read_gmsh(bytes).map(|file| json!(file));
        assert_eq!(crate::read_mesh(bytes).map(|file| json!(file)), by_gmsh, "{name}");
    }
}
