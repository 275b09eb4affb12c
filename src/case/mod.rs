//! A problem in hand, and the two kinds of step that work on it: a [`Route`] and a [`Reduction`].

mod entering;
mod lifting;
mod stage;
mod state;
mod steps;

pub use stage::Stage;
pub use state::Case;
pub use steps::{Child, Offer, Reduction, Route};
