//! Colours, type, icons and the widgets made of them.

mod icon;
mod palette;
mod style;
pub mod widgets;

pub use icon::{Icon, Mark};
pub use palette::{Palette, Tone};
pub use style::{Theme, install};
