//! The exact linear programming baseline for bmatch.
