//! OBJ, STL, PLY and OFF files as programs save them, and Gmsh's surfaces and periodic sides.

use super::support::{assert_near, law};
use crate::mesh::{Blending, Joining, Mesh};
use crate::{Axis, Domain, MeshFile, read_gmsh, read_mesh};

macro_rules! files {
    ($($name:literal),+ $(,)?) => { [$(($name, include_bytes!(concat!("../data/files/", $name)) as &[u8])),+] };
}

pub const FILES: [(&str, &[u8]); 12] = files![
    "torus-binary.ply",
    "torus-binary.stl",
    "torus-text.stl",
    "torus-turned-faces.off",
    "torus-quads.obj",
    "one-sided.obj",
    "tile-periodic-v22.msh",
    "tile-periodic-v41.msh",
    "sphere-order2-v41-binary.msh",
    "disc-order2-v41.msh",
    "ball-order2-v22.msh",
    "lens-regions-order2-v22.msh",
];

/// The corners and the faces of the unit cube.
const CORNERS: [[f64; 3]; 8] = [
    [0., 0., 0.],
    [1., 0., 0.],
    [1., 1., 0.],
    [0., 1., 0.],
    [0., 0., 1.],
    [1., 0., 1.],
    [1., 1., 1.],
    [0., 1., 1.],
];
const FACES: [[usize; 4]; 6] =
    [[0, 3, 2, 1], [4, 5, 6, 7], [0, 1, 5, 4], [1, 2, 6, 5], [2, 3, 7, 6], [3, 0, 4, 7]];

fn lines<T>(rows: impl IntoIterator<Item = T>, line: impl Fn(T) -> String) -> String {
    rows.into_iter().map(|row| line(row) + "\n").collect()
}

/// The cube's corners are numbered from `first`.
fn cube_obj(first: usize, shift: [f64; 3]) -> String {
    let points =
        lines(CORNERS, |[x, y, z]| format!("v {} {} {}", x + shift[0], y + shift[1], z + shift[2]));
    points
        + &lines(FACES, |face| {
            format!("f {}", face.map(|corner| (corner + first).to_string()).join(" "))
        })
}

fn cube_triangles() -> Vec<[[f64; 3]; 3]> {
    FACES
        .iter()
        .flat_map(|&[a, b, c, d]| [[a, b, c], [a, c, d]])
        .map(|corners| corners.map(|one| CORNERS[one]))
        .collect()
}

fn binary_stl(text: &[u8], count: u32) -> Vec<u8> {
    let mut bytes = text.to_vec();
    bytes.resize(80, b' ');
    bytes.extend(count.to_le_bytes());
    for triangle in cube_triangles() {
        bytes.extend([f32::NAN; 3].map(f32::to_le_bytes).as_flattened());
        bytes.extend(
            triangle.as_flattened().iter().flat_map(|&number| (number as f32).to_le_bytes()),
        );
        bytes.extend([0xff, 0x7f]);
    }
    bytes
}

fn text_stl(triangles: &[[[f64; 3]; 3]]) -> String {
    let facet = |corners: &[[f64; 3]; 3]| {
        let corners = lines(corners, |[x, y, z]| format!("vertex {x:e} {y:e} {z:e}"));
        format!("facet normal nan nan nan\nouter loop\n{corners}endloop\nendfacet")
    };
    format!("solid the outer vertex\n{}endsolid the outer vertex\n", lines(triangles, facet))
}

fn big_endian(
    head: &str,
    point: impl Fn([f64; 3]) -> Vec<u8>,
    face: impl Fn([usize; 4]) -> Vec<u8>,
) -> Vec<u8> {
    [head.as_bytes().to_vec(), CORNERS.map(point).concat(), FACES.map(face).concat()].concat()
}

fn read(bytes: impl AsRef<[u8]>) -> (Mesh, MeshFile) {
    let bytes = bytes.as_ref();
    let file = read_mesh(bytes)
        .unwrap_or_else(|error| panic!("{error}: {}", String::from_utf8_lossy(bytes)));
    let simplices = file.domain.simplices().unwrap();
    (Mesh::new(simplices.clone(), &Blending::default(), &Joining::none(&simplices), None), file)
}

#[track_caller]
fn assert_refused(bytes: impl AsRef<[u8]>, words: &str) {
    let cause = read_mesh(bytes.as_ref()).expect_err(words).cause;
    assert!(cause.contains(words), "{words} is not in: {cause}");
}

#[law]
fn a_cube_is_the_same_however_it_is_saved() {
    let obj = cube_obj(1, [0.0; 3]);
    let seams = lines(FACES, |face| {
        let points = lines(face, |corner| {
            format!("v {} 0.5 0.5 0.5\nvt 0 0", CORNERS[corner].map(|at| at.to_string()).join("\t"))
        });
        format!("g side\nusemtl a\\b\n{points}f -4/-1 -3//1 \\\n -2/1/1 -1 # a side")
    });
    let off = lines(CORNERS, |[x, y, z]| format!("{x} {y} {z} 9 9 9 255"))
        + &lines(FACES, |[a, b, c, d]| format!("4 {a} {b} {c} {d} 0.5 0.5 0.5"));
    let ply_head = |format: &str| {
        format!(
            "ply\r\nformat {format} 1.0\r\ncomment end_header\r\nelement vertex 8\r\nproperty double z\r\nproperty uchar red\r\n\
             property float x\r\nproperty short y\r\nelement face 6\r\nproperty list uchar float texcoord\r\n\
             property list int uint16 vertex_index\r\nelement edge 0\r\nproperty int vertex1\r\nend_header\r\n"
        )
    };
    let ply = ply_head("ascii")
        + &lines(CORNERS, |[x, y, z]| format!("{z} 7 {x} {y}"))
        + &lines(FACES, |[a, b, c, d]| format!("1 0.5 4 {a} {b} {c} {d}"));
    let binary_ply = big_endian(
        &ply_head("binary_big_endian"),
        |[x, y, z]| {
            [&z.to_be_bytes()[..], &[7], &(x as f32).to_be_bytes(), &(y as i16).to_be_bytes()]
                .concat()
        },
        |face| {
            [&[0, 0, 0, 0, 4][..], face.map(|corner| (corner as u16).to_be_bytes()).as_flattened()]
                .concat()
        },
    );
    let binary_off = big_endian(
        "OFF BINARY\n\0\0\0\x08\0\0\0\x06\0\0\0\0",
        |point| point.map(|at| (at as f32).to_be_bytes()).concat(),
        |[a, b, c, d]| [4, a, b, c, d, 1, 0].map(|number| (number as u32).to_be_bytes()).concat(),
    );
    let triangles = cube_triangles();
    let mut rounded = triangles.clone();
    rounded[3][1][0] += 1e-7;
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>();
    let files: Vec<Vec<u8>> = vec![
        obj.clone().into(),
        obj.trim_end().into(),
        format!("\u{feff}{}", obj.replace('\n', "\r\n")).into(),
        obj.replace('\n', "\r").into(),
        utf16(&format!("\u{feff}{obj}")),
        utf16(&obj),
        [b"# caf\xe9\n", "# $Id\n".repeat(2000).as_bytes(), obj.as_bytes()].concat(),
        seams.into(),
        format!("# made by hand\nCOFF\n\n8 6 12\n{off}").into(),
        format!("OFF8 6 0\n{off}").into(),
        binary_off,
        ply.into(),
        binary_ply,
        text_stl(&triangles).into(),
        text_stl(&triangles).to_uppercase().replace('\n', " ").into(),
        (text_stl(&triangles[..5]) + &text_stl(&triangles[5..])).into(),
        text_stl(&rounded).into(),
        binary_stl(b"solid cube\n", 12),
        binary_stl(&utf16("a cube"), 12),
        binary_stl(b"", 0),
        [binary_stl(b"solid", 12), b"\r\n".to_vec()].concat(),
    ];
    for (index, bytes) in files.iter().enumerate() {
        let (mesh, file) = read(bytes);
        assert!(matches!(file.domain, Domain::Surface(_)));
        assert_eq!(
            (mesh.cell_count(), mesh.topology.betti(&[]), file.notes),
            (12, vec![1, 0, 1], vec![]),
            "{index}"
        );
        assert_near(mesh.measure(), 6.0, 1e-6, index);
        assert!(
            mesh.simplices().all(|cell| cell.normal().dot(&cell.centre().add_scalar(-0.5)) > 0.0),
            "{index}"
        );
    }
}

#[law]
fn a_polygon_becomes_a_fan_where_that_is_valid_and_never_overlaps() {
    let polygon = |corners: &[[i32; 2]]| {
        let face: Vec<String> = (1..=corners.len()).map(|corner| corner.to_string()).collect();
        read(lines(corners, |[x, z]| format!("v {x} 7 {z}")) + &format!("f {}\n", face.join(" ")))
    };
    let Domain::Surface(fan) = polygon(&[[0, 0], [2, 0], [3, 1], [1, 1], [0, 2]]).1.domain else {
        panic!()
    };
    assert_eq!(fan.triangles, [[0, 1, 2], [0, 2, 3], [0, 3, 4]]);

    let u_with_points_on_its_sides =
        [[0, 0], [1, 0], [3, 0], [3, 2], [2, 2], [2, 1], [1, 1], [1, 2], [0, 2], [0, 1]];
    let frame_with_a_bridge =
        [[0, 0], [3, 0], [3, 3], [0, 3], [0, 0], [1, 1], [1, 2], [2, 2], [2, 1], [1, 1]];
    for (mut corners, area, holes) in
        [(u_with_points_on_its_sides, 5.0, 0), (frame_with_a_bridge, 8.0, 1)]
    {
        for _ in 0..corners.len() {
            corners.rotate_left(1);
            let (mesh, file) = polygon(&corners);
            assert_eq!(
                (mesh.cell_count(), mesh.topology.betti(&[])[1], file.notes),
                (8, holes, vec![]),
                "{corners:?}"
            );
            assert_near(mesh.measure(), area, 1e-12, format_args!("{corners:?}"));
        }
    }
}

#[law]
fn two_quadrilaterals_with_two_common_sides_take_different_diagonals() {
    let (mesh, file) =
        read("v -1 0 0\nv 0 0 1\nv 1 0 0\nv 0 2 0\nv 0 -2 0\nf 1 2 3 4\nf 3 2 1 5\n");
    assert_eq!((mesh.cell_count(), mesh.topology.boundary().count(), file.notes), (4, 4, vec![]));
}

#[law]
fn degenerate_and_repeated_faces_are_dropped_with_a_note_and_leave_no_slit() {
    let cube = cube_obj(1, [0.0; 3]);
    // The side y = 0 has two more points on its lower edge, and flat triangles close the gap.
    let with_caps =
        cube.replace("f 1 2 6 5", "v 0.5 0 0\nv 0.25 1e-9 0\nf 1 10 9 2 6 5\nf 1 2 9\nf 1 9 10");
    for (text, cells, note) in [
        (format!("{cube}f 1 1 2\nf 3 4\nf 5 5 5 5\n"), 12, "degenerate, with no area: 3 of"),
        (format!("{cube}v 0.5 0 0\nf 1 9 2\n"), 12, "degenerate, with no area: 1 of"),
        (with_caps, 16, "degenerate, with no area: 2 of"),
        (cube.replace("f 1 4 3 2", "f 1 4 3\nf 1 3 2\nf 1 2 3"), 12, "repeats of others: 1 of"),
        (format!("{cube}f 1 2 3 4\nf 8 7 6 5\n"), 12, "repeats of others"),
        (
            cube.replace("f 5 6 7 8", "f 5 8 7 6"),
            12,
            "Turned over to agree with their neighbours: 2 of",
        ),
    ] {
        let (mesh, file) = read(&text);
        assert_eq!((mesh.cell_count(), mesh.topology.betti(&[])), (cells, vec![1, 0, 1]), "{text}");
        assert!(file.notes.len() == 1 && file.notes[0].contains(note), "{:?}", file.notes);
    }
}

#[law]
fn what_a_header_leaves_out_is_noted() {
    let file = read_mesh(&binary_stl(b"", 6)).unwrap();
    assert!(file.notes[0].contains("room for 12"), "{:?}", file.notes);
    let (_, flat) = read(
        "ply\nformat ascii 1.0\nelement vertex 3\nproperty float x\nproperty float y\nelement face 1\n\
         property list uchar int vertex_indices\nend_header\n0 0\n1 0\n0 1\n3 0 1 2\n",
    );
    assert_eq!(flat.notes, ["The vertices have no property z, so z is 0."]);
}

#[law]
fn several_pieces_stay_apart_even_where_they_touch() {
    for shift in [[3.0, 0.0, 0.0], [1.0, 1.0, 0.0], [1.0, 0.0, 0.0], [0.5; 3]] {
        let (mesh, _) = read(cube_obj(1, [0.0; 3]) + &cube_obj(9, shift));
        assert_eq!(mesh.topology.betti(&[]), [2, 0, 2], "{shift:?}");
    }
}

#[law]
fn a_file_that_is_cut_short_anywhere_is_refused() {
    for (name, bytes) in &FILES[..4] {
        for length in (140..bytes.len() - 20).step_by(37) {
            let cause = read_mesh(&bytes[..length]).expect_err(name).cause;
            assert!(cause.contains("cut short"), "{name} at {length}: {cause}");
        }
    }
    // An OBJ file has no counts, so one that ends after a third corner can only be noted.
    let (_, obj) = FILES[4];
    for length in (100..obj.len() - 30).filter(|&length| obj[length - 1] != b'\n') {
        let words =
            read_mesh(&obj[..length]).map_or_else(|error| error.cause, |file| file.notes.concat());
        assert!(words.contains("cut short"), "at {length}: {words}");
    }
}

#[law]
fn what_is_no_surface_is_refused_with_its_cause() {
    let cube = cube_obj(1, [0.0; 3]);
    assert_refused(FILES[5].1, "one-sided");
    assert_refused(format!("{cube}v 0.5 -1 -1\nf 1 2 9\n"), "branches");
    assert_refused("v 0 0 0\nv 1 0 0\nv 0 1 0\n", "point cloud");
    assert_refused("OFF\n1 0 0\n0 0 0\n", "point cloud");
    assert_refused(
        "ply\nformat ascii 1.0\nelement vertex 1\nproperty float x\nend_header\n0\n",
        "point cloud",
    );
    assert_refused("v 0 0 0\nv 1 0 0\nv 2 0 0\nf 1 2 3\n", "every face is degenerate");
    assert_refused(format!("{cube}f 1 2 9\n"), "face 7 uses a vertex that the file lacks");
    assert_refused(format!("{cube}f 0 1 2\n"), "at line 15: no vertex has the index 0");
    assert_refused(
        cube.replace("v 1 1 0", "v 1,0 1 0"),
        "at line 3: expected a number but found \"1,0\"",
    );
    assert_refused(cube.replace("v 1 1 0", "v 1 nan 0"), "at line 3: a coordinate is not finite");
    assert_refused(cube.replace(" 1\n", " 1e300\n"), "use units from");
    assert_refused("OFF\n4000000000 4000000000 0\n0 0 0\n", "cut short");
    assert_refused(binary_stl(b"", 100_000_000), "cut short");
    assert_refused(format!("{cube}f {}\n", "1 2 3 ".repeat(340_000)), "the limit is 1000000");
    assert_refused(b"glTF\x02\0\0\0", "nor OBJ, STL, PLY or OFF");
    assert_refused(" \n", "it is empty");
}

#[law]
fn gmshs_surfaces_and_periodic_sides_are_kept_but_not_by_read_gmsh() {
    let (mesh, sphere) = read(FILES[8].1);
    assert!(matches!(sphere.domain, Domain::Surface(_)) && mesh.topology.betti(&[]) == [1, 0, 1]);
    assert!(read_gmsh(FILES[8].1).unwrap_err().cause.contains("not flat"));

    let nodes = lines(0..8, |node| {
        format!("{} {}", node + 1, CORNERS[node].map(|at| at.to_string()).join(" "))
    });
    let quads = lines(0..6, |face| {
        format!(
            "{face} 3 2 {} 1 {}",
            1 + face % 2,
            FACES[face].map(|corner| (corner + 1).to_string()).join(" ")
        )
    });
    let (mesh, cube) = read(format!(
        "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n8\n{nodes}$EndNodes\n$Elements\n6\n{quads}$EndElements\n"
    ));
    assert_eq!(
        (mesh.topology.betti(&[]), &cube.regions["2"][..]),
        (vec![1, 0, 1], &[2, 3, 6, 7, 10, 11][..])
    );

    for (_, bytes) in &FILES[6..8] {
        assert_eq!(read(bytes).1.periodic, [Axis::X, Axis::Y]);
        assert!(read_gmsh(bytes).unwrap().notes[0].contains("$Periodic section is ignored"));
    }
    let tile = std::str::from_utf8(FILES[6].1).unwrap();
    let along_x = "Affine 1 0 0 1 0 1 0 0 0 0 1 0 0 0 0 1\n";
    for (from, to, axes, note) in [
        (along_x, "", &[Axis::X, Axis::Y][..], ""),
        (along_x, "Affine 0 -1 0 1 1 0 0 0 0 0 1 0 0 0 0 1\n", &[Axis::Y], "only a translation"),
        (along_x, "Affine 1 0 0 0.5 0 1 0 0 0 0 1 0 0 0 0 1\n", &[Axis::Y], "only a translation"),
        ("\n9 20\n", "\n2 1\n", &[Axis::Y], "pairs only a part"),
    ] {
        let (_, file) = read(tile.replace(from, to));
        assert_eq!(file.periodic, axes);
        assert!(
            file.notes.concat().contains(note) && file.notes.is_empty() == note.is_empty(),
            "{:?}",
            file.notes
        );
    }
}

#[test]
fn a_gmsh_volume_without_tetrahedra_is_read_as_its_surface_with_a_note() {
    let (_, bytes) = FILES.iter().find(|(name, _)| name.starts_with("sphere")).unwrap();
    let notes = read_mesh(bytes).unwrap().notes.concat();
    assert!(notes.contains("read as a surface") && !notes.contains("volumes"), "{notes}");
}
