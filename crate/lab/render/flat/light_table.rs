//! How bright a surface is that faces each way. It is Blinn and Phong's lighting, as a table.

use crate::point::Vector;
use nalgebra::Vector3;

/// Unit vectors as the camera sees them. The lamp stands at the viewer's upper left, and a weak one
/// behind the surface, at the lower right, draws its rim.
const TO_LAMP: Vector = Vector::new(-0.36, 0.52, 0.775);
const HALFWAY: Vector = Vector::new(-0.191, 0.276, 0.942);
const TO_RIM_LAMP: Vector = Vector::new(0.78, -0.42, -0.464);

/// The share of the light that is lost where the surface faces the lamp, and at right angles to it.
const SHADE: [f64; 2] = [0.02, 0.41];
/// The gloss of the small highlight, of the broad one, of the rim, and of all that the lamp shines on.
/// The last three show the shape where the colour map is nearly black.
const HIGHLIGHT: f64 = 0.55;
const GLOW: f64 = 0.07;
const RIM: f64 = 0.26;
const SHEEN: f64 = 0.07;

/// The table has so many rows and columns, for the normal's y and x.
const SIDE: usize = 512;

/// Each is up to 255.
#[derive(Clone, Copy)]
pub struct Light {
    pub light: u8,
    pub gloss: u8,
}

pub struct LightTable {
    table: Vec<Light>,
}

impl LightTable {
    pub fn new() -> Self {
        let entry = |index: usize| {
            let [x, y] =
                [index % SIDE, index / SIDE].map(|at| (2 * at + 1) as f64 / SIDE as f64 - 1.0);
            light_on(Vector::new(x, y, (1.0 - x * x - y * y).max(0.0).sqrt()))
        };
        Self { table: (0..SIDE * SIDE).map(entry).collect() }
    }

    #[inline(always)]
    pub fn facing(&self, unit_normal: Vector3<f32>) -> Light {
        let place = |at: f32| (((1.0 + at) * SIDE as f32 / 2.0) as usize).min(SIDE - 1);
        self.table[place(unit_normal.y) * SIDE + place(unit_normal.x)]
    }
}

fn light_on(normal: Vector) -> Light {
    let lit = normal.dot(&TO_LAMP);
    // The light wraps round the surface, so that colours can still be told on its dark side.
    let turned_away = (1.0 - lit) * 4.0 / (4.0 - lit);
    let light = 1.0 - SHADE[0] - (SHADE[1] - SHADE[0]) * turned_away;

    let broad = normal.dot(&HALFWAY).max(0.0).powi(8);
    let rim = (0.35 + normal.dot(&TO_RIM_LAMP)).max(0.0).powi(3);
    let gloss = HIGHLIGHT * broad.powi(20) + GLOW * broad + RIM * rim + SHEEN * (1.0 + lit) / 2.0;
    Light { light: (255.0 * light) as u8, gloss: (255.0 * gloss) as u8 }
}
