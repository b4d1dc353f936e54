//! Readers and writers for b-matching problems and their answers.
