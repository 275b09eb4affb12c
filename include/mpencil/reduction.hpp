// Part of mpencil.hpp: H2 reduction from state space.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MPENCIL_REDUCTION_HPP
#define MPENCIL_REDUCTION_HPP

#include <cmath>
#include <string>
#include <vector>

#include "results.hpp"

namespace mpencil {

/// The real plant c (sI - a)^-1 b + d, or the same in z, with one input and one output. A d of 0 x 0 is zero.
struct StateSpace {
    Matrix a, b, c, d{};
    bool discrete = false;
};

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

namespace detail {

/// The entries of a real matrix that must be rows x cols for the given reason.
inline std::vector<double> real_entries(const Matrix &a, const std::string &name, Index rows, Index cols,
                                        const std::string &reason) {
    if (a.rows() != rows || a.cols() != cols)
        throw Error(Status::invalid_argument,
                    name + " is " + shape(a.rows(), a.cols()) + "; it must be " + shape(rows, cols) + ", " + reason);
    std::vector<double> entries;
    entries.reserve(a.entries().size());
    for (const Complex &entry : a.entries()) {
        if (entry.imag() != 0) throw Error(Status::invalid_argument, name + " is complex; the plant must be real");
        entries.push_back(entry.real());
    }
    return entries;
}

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

/// H2-optimal reduction of a stable plant. If global is true, the first cost is within 1 + 1e-4 of lower_bound.
inline Reduction h2_reduce_state_space(const StateSpace &plant, Index order, const Options &options = {}) {
    const Index n = plant.a.rows();
    const std::string single = "for one input and one output";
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

}  // namespace mpencil

#endif  // MPENCIL_REDUCTION_HPP
