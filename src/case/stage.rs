//! The order of the steps.

/// Offers are taken in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stage {
    /// A look for structure that costs little beside the main route.
    Shortcut,
    /// What solves a general problem of this kind.
    Main,
    /// What explains a gap: ranks, components, reductions and multiple points.
    Structure,
    /// More work on what a route has begun.
    Sequel,
    /// Another route, from nothing. The cheapest goes first.
    Fallback,
    /// What an answer needs before it is given.
    Last,
}
