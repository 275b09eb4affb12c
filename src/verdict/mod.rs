//! Whether an answer is whole. A solve's ledger and a fit both end in a [`Verdict`].

mod doubt;
pub mod fit;

pub use doubt::Doubt;

/// Doubt can be cast on it, and never lifted. The first doubt is the one that is reported.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Verdict(Option<Doubt>);

impl Verdict {
    pub fn suspect(&mut self, doubt: impl Into<Option<Doubt>>) {
        self.0 = self.0.take().or(doubt.into());
    }

    pub fn doubt(&self) -> Option<&Doubt> {
        self.0.as_ref()
    }

    pub fn is_sure(&self) -> bool {
        self.0.is_none()
    }
}
