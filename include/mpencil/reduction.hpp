// Part of mpencil.hpp: H2 reduction from state space.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MPENCIL_REDUCTION_HPP
#define MPENCIL_REDUCTION_HPP

#include <cmath>
#include <string>
#include <vector>

#include "plants.hpp"
#include "results.hpp"

namespace mpencil {

/// A reduced model, as matrices and as a transfer function.
struct Realization {
    /// a is order x order, column by column.
    std::vector<double> a, b, c;
    double d = 0;
    /// order + 1 coefficients each, by descending powers. They include d.
    std::vector<double> numerator, denominator;
};

/// The local minima that were found, best first, with a realization of each. Their parameters and costs leave d out.
struct [[nodiscard]] Reduction : Models {
    std::vector<Realization> realizations;
};

/// The same for any numbers of inputs and outputs. Each of plants has the D and the kind of time of the given one.
struct [[nodiscard]] MimoReduction : Models {
    std::vector<StateSpace> plants;
};

namespace detail {

inline Realization realization(Index j, const mpencil_models &c, double d) {
    const Index order = c.parameter_count / 2;
    const double *a = c.realizations + j * order * (order + 2);
    const std::vector<double> room(std::size_t(order + 1));
    Realization result{column(a, order * order, 0), column(a, order, order), column(a, order, order + 1), d, room, room};
    outcome(mpencil_transfer_function(order, c.parameters + j * c.parameter_count, d, result.numerator.data(),
                                      result.denominator.data()));
    return result;
}

}  // namespace detail

/// H2-optimal reduction of a stable plant with one input and one output. If global is true, the first cost is within
/// 1 + 1e-4 of lower_bound.
inline Reduction h2_reduce_state_space(const StateSpace &plant, Index order, const Options &options = {}) {
    const Index n = plant.a.rows();
    const std::string single = "for one input and one output; h2_reduce_mimo takes several";
    const auto a = detail::real_entries(plant.a, "A", n, n, "which is square");
    const auto b = detail::real_entries(plant.b, "B", n, 1, single);
    const auto c = detail::real_entries(plant.c, "C", 1, n, single);
    const bool direct = plant.d.rows() > 0 || plant.d.cols() > 0;
    const double d = direct ? detail::real_entries(plant.d, "D", 1, 1, single)[0] : 0;
    if (!std::isfinite(d)) throw Error(Status::not_finite, "D is NaN or infinite");

    detail::Owned<mpencil_models, mpencil_models_free> owned;
    const Outcome outcome = detail::call(options, [&](auto passed) {
        return mpencil_h2_reduce_state_space(n, a.data(), n, b.data(), c.data(), plant.discrete, order, passed,
                                             owned.results.data());
    });
    const mpencil_models &found = *owned.results[0];
    return {detail::copy(found, outcome), detail::collect(found.count, detail::realization, found, d)};
}

/// The same for any numbers of inputs and outputs. A model's parameters are order coefficients for the numerator of each
/// entry of its transfer matrix, by columns, and then the order + 1 of their monic denominator.
inline MimoReduction h2_reduce_mimo(const StateSpace &plant, Index order, const Options &options = {}) {
    const detail::PlantArrays p(plant);
    detail::Owned<mpencil_models, mpencil_models_free> owned;
    const Outcome outcome = detail::call(options, [&](auto passed) {
        return mpencil_h2_reduce_mimo(p.n, p.inputs, p.outputs, p.a.data(), p.n, p.b.data(), p.n, p.c.data(), p.outputs,
                                      plant.discrete, order, passed, owned.results.data());
    });
    const mpencil_models &found = *owned.results[0];
    const auto model = [&](Index k) {
        const double *a = found.realizations + k * order * (order + p.inputs + p.outputs), *b = a + order * order;
        return StateSpace{detail::strided(a, order, order, 1, order), detail::strided(b, order, p.inputs, 1, order),
                          detail::strided(b + order * p.inputs, p.outputs, order, order, 1),
                          detail::strided(p.d.data(), p.outputs, p.inputs, 1, p.outputs), plant.discrete};
    };
    return {detail::copy(found, outcome), detail::collect(found.count, model)};
}

}  // namespace mpencil

#endif  // MPENCIL_REDUCTION_HPP
