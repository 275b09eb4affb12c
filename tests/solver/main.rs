//! The solver through its Rust interface, on seeded pencils whose answers are known.

mod collocation;
mod components;
mod degenerate;
mod finite;
mod generic;
mod ill_conditioned;
mod judge;
mod large;
mod limits;
mod nearest;
mod noisy;
mod one_parameter;
mod pencils;
mod polynomial;
mod practice;
mod proofs;
mod separable;
mod services;
mod steps;
mod structured;
mod structures;
mod sweeps;
mod systems;
mod tall;
