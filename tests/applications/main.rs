//! The three fits against published values and against searches that share no code with them.

mod arma;
mod delays;
mod h2;
mod long_series;
mod manners;
#[cfg(unix)]
mod manual;
mod mimo;
mod options;
mod plants;
mod series;
mod support;
mod zeros;
