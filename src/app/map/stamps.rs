//! One small texture of discs and marks. A line is a disc stretched along it, so smooth edges
//! cost no vertices, and a mark is one quad.

use egui::{
    Color32, ColorImage, Pos2, Rect, TextureHandle, TextureId, TextureOptions, Vec2, pos2, vec2,
};

const DISC_PIXELS: [f32; 12] = [1.0, 1.5, 2.0, 3.0, 4.0, 6.0, 8.0, 12.0, 16.0, 24.0, 32.0, 48.0];
const MARK_PIXELS: [f32; 4] = [9.0, 14.0, 22.0, 36.0];
const TEXTURE_PIXELS: [usize; 2] = [1024, 64];

/// Marks point along x.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stamp {
    Disc,
    Cross,
    Arrow,
    Chevron,
    Bar,
    Exclamation,
    House,
}

impl Stamp {
    const ALL: [Self; 7] = [
        Self::Disc,
        Self::Cross,
        Self::Arrow,
        Self::Chevron,
        Self::Bar,
        Self::Exclamation,
        Self::House,
    ];

    /// Strokes `[x0, y0, x1, y1]` in a square from -1 to 1, and their half width.
    fn strokes(self) -> (&'static [[f32; 4]], f32) {
        match self {
            Self::Disc => (&[[0.0; 4]], 1.0),
            Self::Cross => (&[[-0.75, -0.75, 0.75, 0.75], [-0.75, 0.75, 0.75, -0.75]], 0.23),
            Self::Arrow => {
                (&[[-0.85, 0.0, 0.8, 0.0], [0.3, -0.45, 0.85, 0.0], [0.3, 0.45, 0.85, 0.0]], 0.13)
            }
            Self::Chevron => (&[[-0.35, -0.75, 0.4, 0.0], [-0.35, 0.75, 0.4, 0.0]], 0.23),
            Self::Bar => (&[[-0.7, 0.0, 0.7, 0.0]], 0.26),
            Self::Exclamation => (&[[0.0, -0.75, 0.0, 0.1], [0.0, 0.75, 0.0, 0.76]], 0.22),
            Self::House => (
                &[
                    [-0.5, 0.55, 0.5, 0.55],
                    [-0.5, 0.2, 0.5, 0.2],
                    [-0.5, -0.1, 0.0, -0.6],
                    [0.5, -0.1, 0.0, -0.6],
                    [-0.5, -0.1, -0.5, 0.55],
                    [0.5, -0.1, 0.5, 0.55],
                    [0.0, -0.4, 0.0, 0.4],
                ],
                0.33,
            ),
        }
    }

    /// How far outside the mark a point lies, negative inside.
    fn distance(self, point: Pos2) -> f32 {
        let (strokes, half_width) = self.strokes();
        let to_stroke = |&[x0, y0, x1, y1]: &[f32; 4]| {
            let (span, offset) = (vec2(x1 - x0, y1 - y0), point - pos2(x0, y0));
            let share = offset.dot(span) / span.length_sq().max(f32::EPSILON);
            (offset - span * share.clamp(0.0, 1.0)).length()
        };
        strokes.iter().map(to_stroke).fold(f32::MAX, f32::min) - half_width
    }
}

/// A stamp at one size.
#[derive(Clone, Copy)]
pub struct Cell {
    pub uv: Rect,
    /// Half the side of the quad that shows it, soft edge included, in screen points.
    pub reach: f32,
}

pub struct Stamps {
    texture: TextureHandle,
    /// For each stamp, its sizes in pixels and their places, from the smallest.
    cells: [Vec<(f32, Rect)>; Stamp::ALL.len()],
}

impl Stamps {
    pub fn new(ctx: &egui::Context) -> Self {
        let mut image = ColorImage::filled(TEXTURE_PIXELS, Color32::TRANSPARENT);
        let texture_size = vec2(TEXTURE_PIXELS[0] as f32, TEXTURE_PIXELS[1] as f32);
        let mut left = 0;
        let cells = Stamp::ALL.map(|stamp| {
            let sizes: &[f32] = if stamp == Stamp::Disc { &DISC_PIXELS } else { &MARK_PIXELS };
            let mut draw = |pixels: f32| {
                // An odd side puts the middle on a texel, so that thin lines stay crisp.
                let side = (pixels.ceil() as usize + 4) | 1;
                let middle = (side / 2) as f32;
                for (x, y) in (0..side * side).map(|n| (n % side, n / side)) {
                    let point = pos2(x as f32 - middle, y as f32 - middle) / (pixels / 2.0);
                    let cover = (0.5 - stamp.distance(point) * pixels / 2.0).clamp(0.0, 1.0);
                    image[(left + x, y)] = Color32::from_white_alpha((cover * 255.0) as u8);
                }
                let centre = vec2(left as f32 + middle + 0.5, middle + 0.5) / texture_size;
                left += side;
                (
                    pixels,
                    Rect::from_center_size(
                        centre.to_pos2(),
                        Vec2::splat(pixels + 2.0) / texture_size,
                    ),
                )
            };
            sizes.iter().map(|&pixels| draw(pixels)).collect()
        });
        Self { texture: ctx.load_texture("stamps", image, TextureOptions::LINEAR), cells }
    }

    pub fn texture(&self) -> TextureId {
        self.texture.id()
    }

    /// The cell that needs the least scaling to be `size` screen points across.
    pub fn cell(&self, stamp: Stamp, size: f32, pixels_per_point: f32) -> Cell {
        let cells = &self.cells[stamp as usize];
        let large_enough = cells.iter().find(|(pixels, _)| pixels * 1.2 >= size * pixels_per_point);
        let &(pixels, uv) = large_enough.unwrap_or(&cells[cells.len() - 1]);
        Cell { uv, reach: size / 2.0 * (pixels + 2.0) / pixels }
    }
}
