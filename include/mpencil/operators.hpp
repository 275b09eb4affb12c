// Part of mpencil.hpp: the paper's operators. mpencil.h defines them.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MPENCIL_OPERATORS_HPP
#define MPENCIL_OPERATORS_HPP

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "buffers.hpp"
#include "options.hpp"

namespace mpencil {

enum class Scaling : std::int32_t { orthogonal = MPENCIL_SCALING_ORTHOGONAL, integer = MPENCIL_SCALING_INTEGER };

enum class CommutatorKind : std::int32_t {
    commutator = MPENCIL_COMMUTATOR,
    commutator_12 = MPENCIL_COMMUTATOR_12,
    commutator_21 = MPENCIL_COMMUTATOR_21,
    anticommutator = MPENCIL_ANTICOMMUTATOR,
    anticommutator_11 = MPENCIL_ANTICOMMUTATOR_11,
    anticommutator_22 = MPENCIL_ANTICOMMUTATOR_22,
};

enum class TransformKind : std::int32_t {
    k = MPENCIL_TRANSFORM_K,
    h = MPENCIL_TRANSFORM_H,
    f = MPENCIL_TRANSFORM_F,
    sd = MPENCIL_TRANSFORM_SD,
    sl = MPENCIL_TRANSFORM_SL,
    su = MPENCIL_TRANSFORM_SU,
    v = MPENCIL_TRANSFORM_V,
    u = MPENCIL_TRANSFORM_U,
};

/// A real sparse matrix, sorted by row and then by column. Indices count from 0.
struct SparseMatrix {
    Index rows = 0, cols = 0;
    std::vector<Index> row_indices, column_indices;
    std::vector<double> values;

    Matrix dense() const {
        Matrix a(rows, cols);
        for (std::size_t k = 0; k < values.size(); ++k) a(row_indices[k], column_indices[k]) = values[k];
        return a;
    }
};

/// Gamma^-1 Gamma_i for each i, where Gamma is the sum of alpha_i Gamma_i.
struct CommutingMatrices {
    std::vector<Matrix> matrices;
    Vector alpha;
};

namespace detail {

/// Whether length is n^r, for n and r of at least 1.
inline bool is_power(Index length, Index n, Index r) {
    for (; r > 0 && n > 1 && length >= n && length % n == 0; --r) length /= n;
    return length == 1 && (r == 0 || n == 1);
}

}  // namespace detail

/// The Kronecker commutator or anti-commutator of two matrices, or one of their blocks.
[[nodiscard]] inline Matrix commutator(const Matrix &a0, const Matrix &a1,
                                       CommutatorKind kind = CommutatorKind::commutator) {
    const detail::Stack a({a0, a1});
    return std::move(detail::matrices(1, [&](auto... result) {
        detail::outcome(mpencil_commutator(a.m, a.n, a0.entries().data(), a1.entries().data(), a.m,
                                           std::int32_t(kind), result...));
    })[0]);
}

/// The operator determinants Delta_0 to Delta_r.
[[nodiscard]] inline std::vector<Matrix> operator_determinants(const Pencil &pencil) {
    const detail::Stack a(pencil);
    return detail::matrices(a.count, [&](auto... result) {
        detail::outcome(mpencil_operator_determinants(a.m, a.n, a.r(), a.entries.data(), a.m, result...));
    });
}

/// The Kronecker determinants Gamma_0 to Gamma_r.
[[nodiscard]] inline std::vector<Matrix> kronecker_determinants(const Pencil &pencil,
                                                                Scaling scaling = Scaling::orthogonal) {
    const detail::Stack a(pencil);
    return detail::matrices(a.count, [&](auto... result) {
        detail::outcome(mpencil_kronecker_determinants(a.m, a.n, a.r(), a.entries.data(), a.m,
                                                       std::int32_t(scaling), result...));
    });
}

/// The matrices whose joint eigenvalues are the solutions, for m = n+r-1. An empty alpha is drawn from the seed.
[[nodiscard]] inline CommutingMatrices commuting_matrices(const Pencil &pencil, Scaling scaling = Scaling::orthogonal,
                                                          const Vector &alpha = {}, const Options &options = {}) {
    const detail::Stack a(pencil);
    if (!alpha.empty()) detail::check_length(alpha.size(), a.count, "alpha");
    CommutingMatrices found{{}, Vector(pencil.size())};
    found.matrices = detail::matrices(a.count, [&](auto... result) {
        detail::call(detail::checked(options, a.r()), [&](auto c) {
            return mpencil_commuting_matrices(a.m, a.n, a.r(), a.entries.data(), a.m, std::int32_t(scaling),
                                              alpha.empty() ? nullptr : alpha.data(), c, found.alpha.data(), result...);
        });
    });
    return found;
}

/// One of the sparse matrices that act on vec(Z), for an n x n matrix Z.
[[nodiscard]] inline SparseMatrix transform(Index n, TransformKind kind) {
    Index rows = 0, count = 0;
    detail::outcome(mpencil_transform(n, std::int32_t(kind), nullptr, nullptr, nullptr, 0, &rows, &count));
    const auto indices = detail::room<Index>(count, 1, 2);
    const auto values = detail::room<double>(count, 1, 1);
    detail::outcome(mpencil_transform(n, std::int32_t(kind), indices.get(), indices.get() + count, values.get(),
                                      count, &rows, &count));
    return {rows, n * n, detail::column(indices.get(), count, 0), detail::column(indices.get(), count, 1),
            detail::column(values.get(), count, 0)};
}

/// The x of n entries whose r-fold Kronecker product is z within the relative tolerance (0: 1e-10), if there is one.
[[nodiscard]] inline std::optional<Vector> decompose(const Vector &z, Index n, Index r, double tolerance = 0) {
    const bool sized = n >= 1 && r >= 1;  // the library refuses the others before it reads z
    if (sized && !detail::is_power(Index(z.size()), n, r))
        throw Error(Status::invalid_argument, "z has " + std::to_string(z.size()) + " entries; it must have " +
                                                  std::to_string(n) + "^" + std::to_string(r));
    Vector x(sized ? std::size_t(n) : 0);
    Index decomposable = 0;
    detail::outcome(mpencil_decompose(n, r, z.data(), tolerance, x.data(), &decomposable));
    if (!decomposable) return {};
    return x;
}

}  // namespace mpencil

#endif  // MPENCIL_OPERATORS_HPP
