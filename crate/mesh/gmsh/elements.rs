//! Gmsh's element types, by their codes in the file format.

use crate::error::{Error, Result};

#[derive(Clone, Copy)]
pub enum Kind {
    Point,
    Line,
    Triangle,
    Quadrilateral,
    Tetrahedron,
}

#[derive(Clone, Copy)]
pub struct ElementType {
    pub kind: Kind,
    pub node_count: u64,
}

impl ElementType {
    pub fn from_code(code: i64) -> Result<Self> {
        let line = |node_count| Ok(Self { kind: Kind::Line, node_count });
        let triangle = |node_count| Ok(Self { kind: Kind::Triangle, node_count });
        let quadrilateral = |node_count| Ok(Self { kind: Kind::Quadrilateral, node_count });
        let tetrahedron = |node_count| Ok(Self { kind: Kind::Tetrahedron, node_count });
        match code {
            15 => Ok(Self { kind: Kind::Point, node_count: 1 }),

            // Lines of order p = 1 to 10, with p + 1 nodes.
            1 => line(2),
            8 => line(3),
            26 => line(4),
            27 => line(5),
            28 => line(6),
            62 => line(7),
            63 => line(8),
            64 => line(9),
            65 => line(10),
            66 => line(11),

            // Triangles of order p = 1 to 10, with (p + 1)(p + 2) / 2 nodes.
            2 => triangle(3),
            9 => triangle(6),
            21 => triangle(10),
            23 => triangle(15),
            25 => triangle(21),
            42 => triangle(28),
            43 => triangle(36),
            44 => triangle(45),
            45 => triangle(55),
            46 => triangle(66),

            // Incomplete triangles of order p = 3 to 10, with 3p nodes on the edges and none inside.
            20 => triangle(9),
            22 => triangle(12),
            24 => triangle(15),
            52 => triangle(18),
            53 => triangle(21),
            54 => triangle(24),
            55 => triangle(27),
            56 => triangle(30),

            // Quadrilaterals of order p = 1 to 10, with (p + 1)² nodes.
            3 => quadrilateral(4),
            10 => quadrilateral(9),
            36 => quadrilateral(16),
            37 => quadrilateral(25),
            38 => quadrilateral(36),
            47 => quadrilateral(49),
            48 => quadrilateral(64),
            49 => quadrilateral(81),
            50 => quadrilateral(100),
            51 => quadrilateral(121),

            // Incomplete quadrilaterals of order p = 2 to 10, with 4p nodes.
            16 => quadrilateral(8),
            39 => quadrilateral(12),
            40 => quadrilateral(16),
            41 => quadrilateral(20),
            57 => quadrilateral(24),
            58 => quadrilateral(28),
            59 => quadrilateral(32),
            60 => quadrilateral(36),
            61 => quadrilateral(40),

            // Tetrahedra of order p = 1 to 10, with (p + 1)(p + 2)(p + 3) / 6 nodes.
            4 => tetrahedron(4),
            11 => tetrahedron(10),
            29 => tetrahedron(20),
            30 => tetrahedron(35),
            31 => tetrahedron(56),
            71 => tetrahedron(84),
            72 => tetrahedron(120),
            73 => tetrahedron(165),
            74 => tetrahedron(220),
            75 => tetrahedron(286),

            // Incomplete tetrahedra of order p = 3 to 10, with 6p − 2 nodes on the edges.
            137 => tetrahedron(16),
            32 => tetrahedron(22),
            33 => tetrahedron(28),
            79 => tetrahedron(34),
            80 => tetrahedron(40),
            81 => tetrahedron(46),
            82 => tetrahedron(52),
            83 => tetrahedron(58),

            5 | 12 | 17 | 92..=105 => Err(other_solids("hexahedra")),
            6 | 13 | 18 | 90 | 91 | 106..=117 => Err(other_solids("prisms")),
            7 | 14 | 19 | 118..=132 => Err(other_solids("pyramids")),
            _ => Err(Error::new(format!(
                "the file has elements of type {code}, which are not supported; mesh with \
                 triangles or tetrahedra, and Mesh.ElementOrder = 1"
            ))),
        }
    }
}

fn other_solids(solids: &str) -> Error {
    Error::new(format!(
        "the file has {solids}, and a solid must be made of tetrahedra. In Gmsh remove any \
         Recombine, also from Extrude, and set Mesh.RecombineAll = 0 and \
         Mesh.SubdivisionAlgorithm = 0"
    ))
}
