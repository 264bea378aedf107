//! Files of other formats than Gmsh's: what each is, and a way to make a Gmsh mesh of it.

use super::model::has_length_of_binary_stl;
use crate::error::Error;

/// So many bytes hold any format's mark, even after a header of comments.
const SNIFFED_BYTES: usize = 4096;

struct Format {
    what: &'static str,
    ending: &'static str,
    /// Whether the beginning of a file shows it.
    is_in: fn(&str) -> bool,
    way_out: &'static str,
}

const BY_MESHIO: &str = "Convert it with meshio (pip install meshio h5py): meshio convert \
                         in.ENDING out.msh -o gmsh22";

const FORMATS: [Format; 15] = [
    Format {
        what: "a Medit mesh (.mesh)",
        ending: "mesh",
        is_in: |text| text.contains("MeshVersionFormatted"),
        way_out: "If FreeFEM wrote it, first put \"Dimension 2\" on one line. Convert it with \
                  Gmsh: gmsh in.mesh -save -o out.msh",
    },
    Format {
        what: "a legacy VTK file (.vtk)",
        ending: "vtk",
        is_in: |text| text.starts_with("# vtk DataFile"),
        way_out: BY_MESHIO,
    },
    Format {
        what: "a VTK XML file (.vtu)",
        ending: "vtu",
        is_in: |text| text.contains("<VTKFile"),
        way_out: BY_MESHIO,
    },
    Format {
        what: "an XML file (.xml), such as FEniCS's DOLFIN writes",
        ending: "xml",
        is_in: |text| text.contains("<dolfin"),
        way_out: BY_MESHIO,
    },
    Format {
        what: "an XDMF file (.xdmf)",
        ending: "xdmf",
        is_in: |text| text.contains("<Xdmf"),
        way_out: BY_MESHIO,
    },
    Format {
        what: "an OFF file (.off)",
        ending: "off",
        is_in: |text| text.starts_with("OFF"),
        way_out: BY_MESHIO,
    },
    Format {
        what: "a Wavefront OBJ file (.obj)",
        ending: "obj",
        is_in: |text| text.lines().any(|line| line.starts_with("v ")),
        way_out: BY_MESHIO,
    },
    Format {
        what: "a PLY file (.ply)",
        ending: "ply",
        is_in: |text| text.starts_with("ply"),
        way_out: BY_MESHIO,
    },
    Format {
        what: "an STL file (.stl)",
        ending: "stl",
        is_in: |text| text.starts_with("solid"),
        way_out: BY_MESHIO,
    },
    Format {
        what: "a Netgen mesh (.vol)",
        ending: "vol",
        is_in: |text| text.lines().any(|line| line.trim() == "mesh3d"),
        way_out: "Convert it with Netgen: python -c \"import netgen.meshing as n; m = n.Mesh(); \
                  m.Load('in.vol'); m.Export('out.msh', 'Gmsh2 Format')\"",
    },
    Format {
        what: "a Gambit neutral file (.neu)",
        ending: "neu",
        is_in: |text| text.contains("GAMBIT NEUTRAL FILE"),
        way_out: "Convert it with PyVista and meshio: python -c \"import pyvista as p; \
                  p.save_meshio('out.msh', p.read('in.neu'), 'gmsh22')\"",
    },
    // Its header is `points 2 attributes markers`.
    Format {
        what: "a file of Triangle (.node), which needs its .ele file",
        ending: "node",
        is_in: |text| matches!(header_numbers(text)[..], [_, 2, _, 0 | 1]),
        way_out: "Convert in.node and in.ele with the Python packages triangle and meshio: python \
                  -c \"import meshio, triangle; t = triangle.load('.', 'in'); \
                  meshio.write_points_cells('out.msh', t['vertices'], {'triangle': \
                  t['triangles']}, file_format='gmsh22')\"",
    },
    // Its header is `vertices triangles edges`. This and the next share Gmsh's ending.
    Format {
        what: "a FreeFEM mesh",
        ending: "",
        is_in: |text| matches!(header_numbers(text)[..], [_, _, edges] if edges >= 3),
        way_out: "Convert it with meshio: python -c \"import meshio, numpy as n; r = [l.split() \
                  for l in open('in.msh')]; v, t = int(r[0][0]), int(r[0][1]); \
                  meshio.write_points_cells('out.msh', n.double(r[1:1+v])[:, :2], {'triangle': \
                  n.int64(r[1+v:1+v+t])[:, :3] - 1}, file_format='gmsh22')\"",
    },
    Format {
        what: "an ANSYS Fluent mesh",
        ending: "",
        is_in: |text| text.starts_with('(') && text[1..].starts_with(|c: char| c.is_ascii_digit()),
        way_out: "Convert its first zone with PyVista and meshio: python -c \"import pyvista as \
                  p; p.save_meshio('out.msh', p.FluentReader('in.msh').read()[0], 'gmsh22')\"",
    },
    Format {
        what: "a Gmsh geometry (.geo)",
        ending: "geo",
        is_in: |text| ["Point(", "Point (", "SetFactory"].iter().any(|mark| text.contains(mark)),
        way_out: "Mesh it first: gmsh -2 in.geo -o out.msh, with -3 for a solid",
    },
];

/// The refusal of a file whose format shows in its contents, or else in its `name`.
pub fn refusal(name: &str, bytes: &[u8]) -> Option<Error> {
    let beginning = String::from_utf8_lossy(&bytes[..bytes.len().min(SNIFFED_BYTES)]);
    let text =
        beginning.trim_start_matches(|first: char| first.is_whitespace() || first == '\u{feff}');
    let name =
        if has_length_of_binary_stl(bytes) { ".stl".into() } else { name.to_ascii_lowercase() };
    let has_ending = |format: &&Format| {
        !format.ending.is_empty() && name.ends_with(&format!(".{}", format.ending))
    };
    let by_contents = FORMATS.iter().find(|format| (format.is_in)(text));
    let Format { what, ending, way_out, .. } =
        by_contents.or_else(|| FORMATS.iter().find(has_ending))?;
    let way_out = way_out.replace("ENDING", ending);
    Some(Error::new(format!("this is not a Gmsh mesh file, but {what}. {way_out}")))
}

/// The first line that is no comment, if it holds only whole numbers.
fn header_numbers(text: &str) -> Vec<u64> {
    let mut lines = text.lines().map(|line| line.split('#').next().unwrap_or_default().trim());
    let header = lines.find(|line| !line.is_empty()).unwrap_or_default();
    let numbers: Result<Vec<u64>, _> = header.split_whitespace().map(str::parse).collect();
    numbers.unwrap_or_default()
}
