// Part of mpencil.hpp: plants in state space.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MPENCIL_PLANTS_HPP
#define MPENCIL_PLANTS_HPP

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include "buffers.hpp"

namespace mpencil {

/// The real plant c (sI - a)^-1 b + d, or the same in z. A d of 0 x 0 is zero.
struct StateSpace {
    Matrix a, b, c, d{};
    bool discrete = false;
};

/// One entry of a transfer matrix, with coefficients by descending powers.
struct TransferFunction {
    std::vector<double> numerator, denominator;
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

/// The matrix whose entry (i, j) is first[i * down + j * across].
inline Matrix strided(const double *first, Index rows, Index cols, Index down, Index across) {
    Matrix a(rows, cols);
    for (Index j = 0; j < cols; ++j)
        for (Index i = 0; i < rows; ++i) a(i, j) = first[i * down + j * across];
    return a;
}

/// A plant as the C functions take it. d has its zeros if it was left out.
struct PlantArrays {
    Index n, inputs, outputs;
    std::vector<double> a, b, c, d;

    explicit PlantArrays(const StateSpace &plant)
        : n(plant.a.rows()), inputs(plant.b.cols()), outputs(plant.c.rows()),
          a(real_entries(plant.a, "A", n, n, "which is square")),
          b(real_entries(plant.b, "B", n, inputs, "with a row for each state")),
          c(real_entries(plant.c, "C", outputs, n, "with a column for each state")),
          d(real_entries(plant.d.rows() > 0 || plant.d.cols() > 0 ? plant.d : Matrix(outputs, inputs), "D", outputs,
                         inputs, "for the outputs and the inputs")) {
        for (double entry : d)
            if (!std::isfinite(entry)) throw Error(Status::not_finite, "D is NaN or infinite");
    }
};

}  // namespace detail

/// A proper transfer matrix, given row by row, in state space. With several entries, the states that no input reaches or
/// no output sees are taken out.
inline StateSpace state_space(const std::vector<std::vector<TransferFunction>> &rows, bool discrete = false) {
    const std::size_t height = rows.size(), width = height ? rows[0].size() : 0;
    std::size_t length = 1;
    for (const auto &row : rows) {
        if (row.size() != width) throw Error(Status::invalid_argument, "the rows of a transfer matrix differ in length");
        for (const auto &entry : row) length = std::max({length, entry.numerator.size(), entry.denominator.size()});
    }
    std::vector<double> above, below;
    const auto append = [length](std::vector<double> &all, const std::vector<double> &coefficients) {
        all.resize(all.size() + length - coefficients.size());
        all.insert(all.end(), coefficients.begin(), coefficients.end());
    };
    for (std::size_t j = 0; j < width; ++j)
        for (const auto &row : rows) {
            append(above, row[j].numerator);
            append(below, row[j].denominator);
        }
    const Index outputs = Index(height), inputs = Index(width);
    const Index most = Index(length - 1) * outputs * inputs, lds = most + outputs;
    const auto system = detail::room<double>(lds, most + inputs, 1);
    Index n = 0;
    detail::outcome(mpencil_state_space(Index(length), inputs, outputs, above.data(), below.data(), system.get(), lds, &n));
    const auto part = [&](Index top, Index left, Index down, Index across) {
        return detail::strided(system.get() + top + left * lds, down, across, 1, lds);
    };
    return {part(0, 0, n, n), part(0, n, n, inputs), part(n, 0, outputs, n), part(n, n, outputs, inputs), discrete};
}

}  // namespace mpencil

#endif  // MPENCIL_PLANTS_HPP
