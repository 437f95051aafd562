//! The versioned project file.
