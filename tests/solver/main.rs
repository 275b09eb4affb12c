//! The solver through its Rust interface, on seeded pencils whose answers are known.

mod components;
mod degenerate;
mod generic;
mod ill_conditioned;
mod judge;
mod nearest;
mod noisy;
mod pencils;
mod polynomial;
mod proofs;
mod services;
mod structured;
mod structures;
mod sweeps;
mod systems;
mod tall;
