// Part of mpencil.hpp: the zeros of a plant.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MPENCIL_ZEROS_HPP
#define MPENCIL_ZEROS_HPP

#include <vector>

#include "plants.hpp"
#include "results.hpp"

namespace mpencil {

/// A point s at which [A - sE, B; C, D] falls below its normal rank.
struct Zero {
    Complex value;
    Index multiplicity = 0;
    /// The parts of a right null vector, which together keep the output zero. They are empty with Vectors::none.
    Vector state, input;
    /// The parts of a left one. They are empty unless Vectors::both asked for them.
    Vector left_state, output;
};

/// The solution of that pencil, with one of zeros for each of its eigenpairs.
struct [[nodiscard]] Zeros : Solution {
    std::vector<Zero> zeros;
};

namespace detail {

/// e is n x n, or null for the identity.
inline Zeros plant_zeros(const PlantArrays &p, const double *e, const Options &options) {
    Zeros found{solution(checked(options, 1), mpencil_zeros, p.n, p.inputs, p.outputs, p.a.data(), p.n, p.b.data(), p.n,
                         p.c.data(), p.outputs, p.d.data(), p.outputs, e, p.n),
                {}};
    for (const Eigenpair &pair : found.eigenpairs) {
        const auto right = split(pair.x, {p.n, p.inputs}, "x"), left = split(pair.y, {p.n, p.outputs}, "y");
        found.zeros.push_back({pair.lambda[1], pair.multiplicity, right[0], right[1], left[0], left[1]});
    }
    return found;
}

}  // namespace detail

/// The finite zeros of a plant of any shape.
inline Zeros zeros(const StateSpace &plant, const Options &options = {}) {
    return detail::plant_zeros(detail::PlantArrays(plant), nullptr, options);
}

/// The same for E x' = A x + B u, y = C x + D u. E may be singular.
inline Zeros descriptor_zeros(const StateSpace &plant, const Matrix &e, const Options &options = {}) {
    const detail::PlantArrays arrays(plant);
    return detail::plant_zeros(arrays, detail::real_entries(e, "E", arrays.n, arrays.n, "as A is").data(), options);
}

}  // namespace mpencil

#endif  // MPENCIL_ZEROS_HPP
