// Part of mpencil.hpp: the solvers.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MPENCIL_SOLVERS_HPP
#define MPENCIL_SOLVERS_HPP

#include <string>
#include <vector>

#include "results.hpp"

namespace mpencil {

/// All solutions of (lambda_0 A0 + ... + lambda_r Ar) x = 0.
inline Solution solve(const Pencil &pencil, const Options &options = {}) {
    const detail::Stack a(pencil);
    return detail::solution(detail::checked(options, a.r()), mpencil_solve, a.m, a.n, a.r(), a.entries.data(), a.m);
}

/// The finite solutions of a polynomial problem. Each term has the powers of lambda_1 to lambda_r.
inline Solution solve_polynomial(const std::vector<Term<Matrix>> &terms, const Options &options = {}) {
    const detail::Stack a(terms);
    return detail::solution(detail::checked(options, a.r()), mpencil_solve_polynomial, a.m, a.n, a.r(), a.count,
                            a.exponents->data(), a.entries.data(), a.m);
}

/// Solves pencils of one size, spread over the threads. One that fails throws nothing: its status says so.
[[nodiscard]] inline std::vector<Solution> solve_batch(const std::vector<Pencil> &pencils,
                                                       const Options &options = {}) {
    if (pencils.empty()) return {};
    const Index r = Index(pencils[0].size()) - 1;
    detail::Stack a;
    for (std::size_t k = 0; k < pencils.size(); ++k) {
        const std::string name = "pencils[" + std::to_string(k) + "]";
        detail::check_length(pencils[k].size(), r + 1, name);
        a.add(pencils[k], name + ": ");
    }
    return detail::solutions(pencils.size(), detail::checked(options, r), mpencil_solve_batch, a.m, a.n, r,
                             Index(pencils.size()), a.entries.data(), a.m);
}

namespace detail {

/// The eigenvalues of all the shares, as the C functions take them.
struct Shares {
    std::vector<Index> counts;
    Vector eigenvalues;

    Shares(const std::vector<Solution> &shares, Index r) {
        for (const Solution &share : shares) {
            counts.push_back(Index(share.eigenpairs.size()));
            for (const Eigenpair &pair : share.eigenpairs) {
                check_length(pair.lambda.size(), r + 1, "an eigenvalue of a share");
                eigenvalues.insert(eigenvalues.end(), pair.lambda.begin(), pair.lambda.end());
            }
        }
    }
};

}  // namespace detail

/// Joins the shares of a solve, in order. Only each lambda is read; a missing share is an empty Solution.
inline Solution merge(const Pencil &pencil, const std::vector<Solution> &shares, const Options &options = {}) {
    const detail::Stack a(pencil);
    const detail::Shares all(shares, a.r());
    return detail::solution(detail::checked(options, a.r()), mpencil_merge, a.m, a.n, a.r(), a.entries.data(), a.m,
                            Index(shares.size()), all.counts.data(), all.eigenvalues.data());
}

}  // namespace mpencil

#endif  // MPENCIL_SOLVERS_HPP
