//! The ways to a few eigenvalues.

#[derive(Clone, Copy, PartialEq)]
pub enum Way {
    Shift,
    /// With the parameter that is monotone.
    Definite(usize),
    /// The loop of the dense routes.
    Dense,
    Subspace,
}

impl Way {
    /// Its name in the trace. The dense routes have their own.
    pub fn name(self) -> &'static str {
        match self {
            Way::Shift => "shift and invert",
            Way::Definite(_) => "definite walk",
            Way::Dense | Way::Subspace => "subspace walk",
        }
    }
}
