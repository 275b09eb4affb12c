//! The one place that says whether an answer is complete.
//!
//! A problem with as many equations as unknowns has a known total of solutions, if they are finite. The ledger
//! starts with all of it open. It balances when the weights of its entries add up to the total, every entry's
//! fate is known, and the components have been sought. As many simple points as the total leave no room for a
//! component, so they need no such search. Nothing here depends on the shape of the problem but its total.

mod account;
mod book;
#[cfg(test)]
mod tests;
mod total;

pub use account::Account;
pub use book::Ledger;
pub use total::{Source, Total};
