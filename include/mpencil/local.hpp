// Part of mpencil.hpp: work at one given lambda.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MPENCIL_LOCAL_HPP
#define MPENCIL_LOCAL_HPP

#include <algorithm>
#include <vector>

#include "systems.hpp"

namespace mpencil {

/// The eigenpair near a guess of lambda, and of x unless that is empty.
inline Solution refine(const Pencil &pencil, const Vector &lambda, const Vector &x = {}, const Options &options = {}) {
    const detail::Stack a(pencil);
    detail::check_length(lambda.size(), a.count, "lambda");
    if (!x.empty()) detail::check_length(x.size(), a.n, "x");
    return detail::solution(detail::checked(options, a.r()), mpencil_refine, a.m, a.n, a.r(), a.entries.data(), a.m,
                            lambda.data(), x.empty() ? nullptr : x.data());
}

/// An orthonormal basis of the null space of M(lambda). It is empty if lambda is no solution.
[[nodiscard]] inline std::vector<Vector> null_space(const Pencil &pencil, const Vector &lambda,
                                                    const Options &options = {}) {
    const detail::Stack a(pencil);
    detail::check_length(lambda.size(), a.count, "lambda");
    Matrix space(a.n, a.n);
    Index nullity = 0;
    detail::call(detail::checked(options, a.r()), [&](auto c) {
        return mpencil_null_space(a.m, a.n, a.r(), a.entries.data(), a.m, lambda.data(), c,
                                  a.n ? &space(0, 0) : nullptr, a.n, &nullity);
    });
    return detail::collect(nullity, [&](Index j) { return detail::column(space.entries().data(), a.n, j); });
}

/// refine for a system, or for a polynomial as its one block. x has the blocks' parts one after the other.
inline Solution refine_system(const std::vector<Block> &blocks, const Vector &lambda, const Vector &x = {},
                              const Options &options = {}) {
    const detail::System system(blocks);
    detail::check_length(lambda.size(), system.r() + 1, "lambda");
    if (!x.empty()) detail::check_length(x.size(), detail::sum(system.block_columns()), "x");
    return system.solution(options, mpencil_refine_system, lambda.data(), x.empty() ? nullptr : x.data());
}

/// null_space for each block of a system, or for a polynomial as its one block.
[[nodiscard]] inline std::vector<std::vector<Vector>> null_space_system(const std::vector<Block> &blocks,
                                                                        const Vector &lambda,
                                                                        const Options &options = {}) {
    const detail::System system(blocks);
    detail::check_length(lambda.size(), system.r() + 1, "lambda");
    const std::vector<Index> columns = system.block_columns();
    const Index n = detail::sum(columns), capacity = *std::max_element(columns.begin(), columns.end());
    Matrix space(n, capacity);
    std::vector<Index> nullities(blocks.size());
    detail::call(detail::checked(options, system.r()), [&](auto c) {
        return mpencil_null_space_system(system.r(), Index(blocks.size()), system.views().data(), lambda.data(), c,
                                         n ? &space(0, 0) : nullptr, capacity, nullities.data());
    });
    std::vector<std::vector<Vector>> bases;
    Index first = 0;
    for (std::size_t k = 0; k < blocks.size(); first += columns[k++])
        bases.push_back(
            detail::collect(nullities[k], [&](Index j) { return detail::column(&space(first, j), columns[k], 0); }));
    return bases;
}

}  // namespace mpencil

#endif  // MPENCIL_LOCAL_HPP
