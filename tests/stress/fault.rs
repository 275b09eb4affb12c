//! Why an answer is wrong, in words.

use itertools::Itertools;
use mpencil::c64;

pub type Verdict<T = ()> = Result<T, String>;

macro_rules! require {
    ($holds:expr, $($reason:tt)*) => {
        let holds: bool = $holds;
        if !holds {
            return Err(format!($($reason)*));
        }
    };
}
pub(crate) use require;

pub fn show(lambda: &[c64]) -> String {
    format!("({})", lambda.iter().map(|z| format!("{:e}{:+e}i", z.re, z.im)).join(", "))
}
