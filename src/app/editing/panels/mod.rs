//! The forms and lists of the side panel, and the cards and dialogs that go with them.

mod district;
mod fields;
mod inspector;
mod overview;
mod problems;
mod search;
mod spots;

pub use district::{district, switcher};
pub use fields::{choice, scrolling, title};
pub use inspector::Inspector;
pub use overview::Overview;
pub use problems::Problems;
pub use search::Search;
pub use spots::{junction, subscriber};
