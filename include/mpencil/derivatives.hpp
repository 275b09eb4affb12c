// Part of mpencil.hpp: how eigenvalues move with the matrices.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MPENCIL_DERIVATIVES_HPP
#define MPENCIL_DERIVATIVES_HPP

#include <string>
#include <vector>

#include "sparse.hpp"

namespace mpencil {

/// values[j] has the derivatives of lambda_1 to lambda_r of eigenvalue j. If that is not a simple and finite one, they
/// are NaN, and the status is incomplete.
struct [[nodiscard]] Derivatives : Outcome {
    std::vector<Vector> values{};
};

namespace detail {

/// Calls a C function whose arguments are those of mpencil_derivatives.
template <class Function, class Given>
Derivatives derivatives_with(Function function, const std::vector<Given> &blocks, const std::vector<Given> &changes,
                             const std::vector<Vector> &eigenvalues, const Options &options) {
    const System system(blocks);
    check_length(changes.size(), Index(blocks.size()), "changes");
    const System moves(changes, "the changes: ");
    const Index r = system.r(), count = Index(eigenvalues.size());
    if (moves.r() != r)
        throw Error(Status::invalid_argument, "the changes have r = " + std::to_string(moves.r()) +
                                                  " parameters, but the blocks have " + std::to_string(r));
    Vector given, found(eigenvalues.size() * std::size_t(r));
    for (std::size_t j = 0; j < eigenvalues.size(); ++j) {
        check_length(eigenvalues[j].size(), r + 1, "eigenvalues[" + std::to_string(j) + "]");
        given.insert(given.end(), eigenvalues[j].begin(), eigenvalues[j].end());
    }
    Derivatives result{call(checked(options, r), [&](auto c) {
        return function(r, Index(blocks.size()), system.views().data(), moves.views().data(), count, given.data(), c,
                        found.data());
    })};
    result.values = collect(count, [&](Index j) { return column(found.data(), r, j); });
    return result;
}

}  // namespace detail

/// The derivatives of simple eigenvalues by t at 0, where each block is M + t dM and lambda_0 stays 1. changes has
/// each block's dM, of the same size but with any terms. Each eigenvalue has lambda_0 to lambda_r.
inline Derivatives derivatives(const std::vector<Block> &blocks, const std::vector<Block> &changes,
                               const std::vector<Vector> &eigenvalues, const Options &options = {}) {
    return detail::derivatives_with(mpencil_derivatives, blocks, changes, eigenvalues, options);
}

/// derivatives for sparse blocks and changes. If there are r square ones, they stay sparse.
inline Derivatives derivatives_sparse(const std::vector<SparseBlock> &blocks, const std::vector<SparseBlock> &changes,
                                      const std::vector<Vector> &eigenvalues, const Options &options = {}) {
    return detail::derivatives_with(mpencil_derivatives_sparse, blocks, changes, eigenvalues, options);
}

}  // namespace mpencil

#endif  // MPENCIL_DERIVATIVES_HPP
