//! Times the way from an edit to a route.
