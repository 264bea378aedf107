//! A colour is the bytes red, green, blue and alpha, read as a little-endian number.

const OPAQUE: u32 = 0xff00_0000;

pub struct Colours<'a> {
    /// It runs from −range to range for a signed scalar, and from 0 to range for any other field.
    pub palette: &'a [u32],
    pub range: f64,
    /// For the mesh's lines and the scenery.
    pub ink: u32,
}

/// `ink` over an opaque `colour`, at an `alpha` of up to 255.
#[inline(always)]
pub fn blend(colour: u32, ink: u32, alpha: u32) -> u32 {
    // Two channels are mixed at once, each in 16 bits, where t / 255 is (t + 1 + t / 256) / 256.
    const CHANNELS: u32 = 0x00ff_00ff;
    let mix = |colour: u32, ink: u32| {
        let sums = (ink & CHANNELS) * alpha + (colour & CHANNELS) * (255 - alpha);
        ((sums + 0x0001_0001 + ((sums >> 8) & CHANNELS)) >> 8) & CHANNELS
    };
    OPAQUE | mix(colour, ink) | (mix(colour >> 8, ink >> 8) << 8)
}
