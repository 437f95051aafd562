//! The methods of the 1992 thesis.
