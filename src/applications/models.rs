//! What a fit returns.

/// Real stationary points of a cost.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Models {
    /// In ascending order of cost.
    pub models: Vec<Model>,
    /// Why the first may not be the global optimum.
    pub doubt: Option<String>,
    /// No model of this order has a lower cost; 0 if nothing is known.
    pub lower_bound: f64,
    /// Whether the list has every stationary point.
    pub complete: bool,
}

impl Models {
    /// Whether the first is the global optimum: the list is complete, or the first is within a factor 1 + 1e-4 of
    /// the bound.
    pub fn is_global(&self) -> bool {
        self.doubt.is_none()
    }
}

/// One stationary point.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Model {
    /// As the function that found it describes them.
    pub parameters: Vec<f64>,
    /// The H2 error, or the sum of squares.
    pub cost: f64,
    /// The cost over that of the zero model.
    pub relative_cost: f64,
    /// From a reduction in [state space](super::h2_reduce_mimo), the model's own A, B and Cᵀ, each by columns. Otherwise empty.
    pub realization: Vec<f64>,
}
