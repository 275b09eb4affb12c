// Part of mpencil.hpp: the points where eigenvalues meet.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MPENCIL_CRITICAL_HPP
#define MPENCIL_CRITICAL_HPP

#include <string>

#include "sparse.hpp"

namespace mpencil {

/// The finite points at which lambda[parameter] is a multiple eigenvalue of one square block in two parameters.
/// parameter is 1 or 2.
inline Solution critical_points(const Block &block, Index parameter, const Options &options = {}) {
    const detail::System<Block> system({block});
    if (system.r() != 2)  // the library would read two exponents for each term
        throw Error(Status::invalid_argument,
                    "the block has r = " + std::to_string(system.r()) + " parameters; critical points take 2");
    return detail::solution(detail::checked(options, 2), mpencil_critical_points, system.views().data(), parameter);
}

/// critical_points for a sparse block, which is made dense.
inline Solution critical_points_sparse(const SparseBlock &block, Index parameter, const Options &options = {}) {
    return critical_points(block.dense(), parameter, options);
}

}  // namespace mpencil

#endif  // MPENCIL_CRITICAL_HPP
