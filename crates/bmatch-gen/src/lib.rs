//! Seeded generators of b-matching problems.
