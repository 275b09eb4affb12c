//! The pipeline: balance, search until the ledger balances, report.

pub mod at_one_lambda;
mod convert;
mod critical;
mod plan;
mod pose;
mod report;
mod search;
mod structure;
mod sweep;
#[cfg(test)]
mod tests;
mod whole;

pub use convert::Converter;
pub use critical::critical_points;
pub use report::{certify, nearest_first, normal_form, sort};
pub use sweep::sweep;
pub use whole::{merge, solve};
