// Part of mpencil.hpp: systems and sweeps of sparse blocks.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MPENCIL_SPARSE_HPP
#define MPENCIL_SPARSE_HPP

#include <vector>

#include "compressed.hpp"
#include "sweeps.hpp"

namespace mpencil {

using SparseBlock = BlockOf<CompressedMatrix>;

/// solve_system for sparse blocks. With wanted or indices, r square blocks stay sparse: time and memory then
/// follow their factorizations.
inline Solution solve_sparse(const std::vector<SparseBlock> &blocks, const Options &options = {}) {
    return detail::System<CompressedMatrix>(blocks).solution(options, mpencil_solve_sparse);
}

/// sweep_system for sparse blocks.
[[nodiscard]] inline std::vector<Solution> sweep_sparse(const std::vector<std::vector<SparseBlock>> &steps,
                                                        const Options &options = {}) {
    return detail::sweep_with(mpencil_sweep_sparse, steps, options);
}

}  // namespace mpencil

#endif  // MPENCIL_SPARSE_HPP
