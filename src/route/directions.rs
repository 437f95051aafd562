//! Turn-by-turn directions.
