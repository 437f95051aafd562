//! Plans the shortest legal round over the streets that must be covered.

// Editing belongs to the window, so a build without it leaves those parts unused.
#![cfg_attr(not(feature = "gui"), allow(dead_code, unused_imports))]

#[cfg(feature = "gui")]
mod app;
#[cfg(feature = "bench")]
#[doc(hidden)]
pub mod bench;
mod cli;
mod export;
mod graph;
mod import;
mod network;
mod project;
mod route;
mod solve;
mod text;
