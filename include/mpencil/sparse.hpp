// Part of mpencil.hpp: systems and sweeps of sparse blocks.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MPENCIL_SPARSE_HPP
#define MPENCIL_SPARSE_HPP

#include <string>
#include <variant>
#include <vector>

#include "compressed.hpp"
#include "sweeps.hpp"

namespace mpencil {

/// A Block of sparse matrices.
class SparseBlock : public detail::BlockOf<SparseBlock, CompressedMatrix> {
public:
    using BlockOf::BlockOf;

    /// The same equation, for the functions that take only a Block.
    Block dense() const {
        if (const auto *given = std::get_if<0>(&matrices_)) {
            Pencil pencil;
            for (const CompressedMatrix &a : *given)
                pencil.push_back(detail::expanded(a, "A" + std::to_string(pencil.size())));
            return pencil;
        }
        std::vector<Term<Matrix>> terms;
        for (const auto &term : std::get<1>(matrices_)) {
            const std::string name = "terms[" + std::to_string(terms.size()) + "].coefficient";
            terms.push_back({term.exponents, detail::expanded(term.coefficient, name)});
        }
        return terms;
    }
};

/// solve_system for sparse blocks. With wanted, indices or a box, r square blocks stay sparse: time and memory
/// then follow their factorizations.
inline Solution solve_sparse(const std::vector<SparseBlock> &blocks, const Options &options = {}) {
    return detail::System(blocks).solution(options, mpencil_solve_sparse);
}

/// sweep_system for sparse blocks.
[[nodiscard]] inline std::vector<Solution> sweep_sparse(const std::vector<std::vector<SparseBlock>> &steps,
                                                        const Options &options = {}) {
    return detail::sweep_with(mpencil_sweep_sparse, steps, options);
}

}  // namespace mpencil

#endif  // MPENCIL_SPARSE_HPP
