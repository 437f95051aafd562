//! Times matching and flow.
