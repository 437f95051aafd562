//! A route frozen for the driver.

use std::sync::Arc;

use crate::route::Audited;

#[derive(Clone, Debug, PartialEq)]
pub struct Approval {
    pub audited: Arc<Audited>,
}
