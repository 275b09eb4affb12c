// Part of mpencil.hpp: second-order differential equations as blocks.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MPENCIL_COLLOCATION_HPP
#define MPENCIL_COLLOCATION_HPP

#include <algorithm>
#include <array>
#include <string>
#include <vector>

#include "buffers.hpp"

namespace mpencil {

/// What one parameter, or one monomial, multiplies in an equation and in its boundary conditions.
struct CollocationTerm {
    /// Those of y, y' and y''. Each has a value for every point, or one for all, or is empty for zero.
    std::array<Vector, 3> coefficients{};
    /// Those of y and y' in the condition at each end. An end where all terms have zeros gets no condition.
    std::array<Complex, 2> at_start{}, at_end{};
};

/// The n Chebyshev points of an interval, ascending from start to end.
[[nodiscard]] inline std::vector<double> collocation_points(Index n, double start, double end) {
    const auto points = detail::room<double>(std::max<Index>(n, 1), 1, 1);
    detail::outcome(mpencil_collocation_points(n, start, end, points.get()));
    return {points.get(), points.get() + n};
}

/// The n x n matrix of each term, by collocation at those points. The block's eigenvectors hold y there.
[[nodiscard]] inline std::vector<Matrix> collocation_block(Index n, double start, double end,
                                                           const std::vector<CollocationTerm> &terms) {
    const std::size_t points = collocation_points(n, start, end).size();
    if (terms.empty()) throw Error(Status::invalid_argument, "an equation needs at least one term");
    Vector coefficients, boundary;
    for (std::size_t k = 0; k < terms.size(); ++k) {
        for (std::size_t order = 0; order < 3; ++order) {
            const Vector &given = terms[k].coefficients[order];
            const std::string name = "terms[" + std::to_string(k) + "].coefficients[" + std::to_string(order) + "]";
            if (given.size() > 1) detail::check_length(given.size(), n, name);
            for (std::size_t i = 0; i < points; ++i)
                coefficients.push_back(given.empty() ? 0 : given[i % given.size()]);
        }
        for (const auto &condition : {terms[k].at_start, terms[k].at_end})
            boundary.insert(boundary.end(), condition.begin(), condition.end());
    }
    const Index count = Index(terms.size());
    return detail::matrices(count, [&](Complex *a, Index, Index *rows, Index *cols) {
        *rows = *cols = n;
        if (!a) return;
        detail::outcome(mpencil_collocation_block(n, start, end, count, coefficients.data(), boundary.data(), a));
    });
}

/// The polynomial that has these values at the points, at other places of the interval.
[[nodiscard]] inline Vector collocation_interpolate(double start, double end, const Vector &values,
                                                    const std::vector<double> &places) {
    Vector results(places.size());
    if (!places.empty())
        detail::outcome(mpencil_collocation_interpolate(Index(values.size()), start, end, values.data(),
                                                        Index(places.size()), places.data(), results.data()));
    return results;
}

/// That polynomial's last Chebyshev coefficients against its largest, which is about the error of a mode.
[[nodiscard]] inline double collocation_tail(const Vector &values) {
    double tail = 0;
    detail::outcome(mpencil_collocation_tail(Index(values.size()), values.data(), &tail));
    return tail;
}

}  // namespace mpencil

#endif  // MPENCIL_COLLOCATION_HPP
