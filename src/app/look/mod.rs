//! Colours, type, icons and the widgets made of them.

mod fonts;
mod icon;
mod palette;
mod style;
pub mod widgets;

pub use fonts::fall_back_on_system_fonts;
pub use icon::{Icon, Mark};
pub use palette::{Palette, Tone};
pub use style::{Theme, install};
