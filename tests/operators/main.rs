//! The paper's properties and theorems, on seeded random matrices. docs/paper.md lists them.

mod definitions;
mod properties;
mod refusals;
mod support;
mod theorems;
