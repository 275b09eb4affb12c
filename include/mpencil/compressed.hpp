// Part of mpencil.hpp: sparse matrices in compressed columns.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MPENCIL_COMPRESSED_HPP
#define MPENCIL_COMPRESSED_HPP

#include <iterator>
#include <string>
#include <utility>
#include <vector>

#include "matrix.hpp"

namespace mpencil {

/// A sparse matrix, real or complex. Column j has the entries from column_start[j] up to column_start[j + 1]. All count
/// from 0. The rows may come in any order, and repeated entries add up.
struct CompressedMatrix {
    Index rows = 0, cols = 0;
    std::vector<Index> column_start{0}, row;
    Vector value;

    CompressedMatrix() = default;

    /// A copy of three containers, with any type of integer, and real or complex values.
    template <class Starts = std::vector<Index>, class Rows = std::vector<Index>, class Values = Vector>
    CompressedMatrix(Index m, Index n, const Starts &starts, const Rows &entry_rows, const Values &values)
        : rows(m), cols(n), column_start(std::begin(starts), std::end(starts)),
          row(std::begin(entry_rows), std::end(entry_rows)), value(std::begin(values), std::end(values)) {}

    /// The entries of a dense matrix that are not zero.
    CompressedMatrix(const Matrix &dense) : rows(dense.rows()), cols(dense.cols()) {
        for (Index j = 0; j < cols; ++j) {
            for (Index i = 0; i < rows; ++i)
                if (dense(i, j) != 0.0) row.push_back(i), value.push_back(dense(i, j));
            column_start.push_back(Index(row.size()));
        }
    }

    /// A copy of three arrays: n + 1 starts, and starts[n] rows and values.
    template <class Start, class Row, class Value>
    static CompressedMatrix from_pointers(Index m, Index n, const Start *starts, const Row *entry_rows,
                                          const Value *values) {
        if (m < 0 || n < 0) throw Error(Status::invalid_argument, "a matrix cannot be " + detail::shape(m, n));
        if (!starts) throw Error(Status::invalid_argument, "the column starts are a null pointer");
        CompressedMatrix a;
        a.rows = m, a.cols = n;
        a.column_start.assign(starts, starts + n + 1);
        const Index count = a.column_start.back();
        if (count <= 0) return a;
        if (!entry_rows || !values) throw Error(Status::invalid_argument, "the rows or the values are a null pointer");
        a.row.assign(entry_rows, entry_rows + count);
        a.value.assign(values, values + count);
        return a;
    }
};

namespace detail {

/// The library sees the matrices only once they are joined, so it could not name a place in the caller's own arrays.
inline void check_columns(const CompressedMatrix &a, const std::string &name) {
    const auto refuse = [&](const std::string &array, std::size_t k, Index found, const std::string &rule) {
        throw Error(Status::invalid_argument, name + "." + array + "[" + std::to_string(k) + "] is " +
                                                  std::to_string(found) + "; it must be " + rule);
    };
    const std::vector<Index> &starts = a.column_start;
    if (a.rows < 1 || a.cols < 1)
        throw Error(Status::invalid_argument, name + " is " + shape(a.rows, a.cols) + "; both must be at least 1");
    if (Index(starts.size()) - 1 != a.cols)
        throw Error(Status::invalid_argument, name + ".column_start has " + std::to_string(starts.size()) +
                                                  " entries; it must have one more than the " +
                                                  std::to_string(a.cols) + " columns");
    if (starts[0] != 0) refuse("column_start", 0, starts[0], "0");
    for (std::size_t j = 1; j < starts.size(); ++j)
        if (starts[j] < starts[j - 1])
            refuse("column_start", j, starts[j], "at least the " + std::to_string(starts[j - 1]) + " before it");
    check_length(a.row.size(), starts.back(), name + ".row");
    check_length(a.value.size(), starts.back(), name + ".value");
    for (std::size_t k = 0; k < a.row.size(); ++k)
        if (a.row[k] < 0 || a.row[k] >= a.rows) refuse("row", k, a.row[k], "from 0 to " + std::to_string(a.rows - 1));
}

inline Matrix expanded(const CompressedMatrix &a, const std::string &name) {
    check_columns(a, name);
    Matrix dense(a.rows, a.cols);
    for (std::size_t j = 0, k = 0; j < std::size_t(a.cols); ++j)
        for (; Index(k) < a.column_start[j + 1]; ++k) dense(a.row[k], Index(j)) += a.value[k];
    return dense;
}

template <> struct Storage<CompressedMatrix> {
    std::vector<Index> column_start{0}, row;
    Vector value;

    static std::pair<Index, Index> size(const CompressedMatrix &a) { return {a.rows, a.cols}; }
    void append(const CompressedMatrix &a, const std::string &name) {
        check_columns(a, name);
        for (std::size_t j = 1; j < a.column_start.size(); ++j)
            column_start.push_back(Index(row.size()) + a.column_start[j]);
        row.insert(row.end(), a.row.begin(), a.row.end());
        value.insert(value.end(), a.value.begin(), a.value.end());
    }
};

/// The C struct of a block, which points into the stack.
inline mpencil_sparse_block view(const StackOf<CompressedMatrix> &a) {
    mpencil_sparse_block c{};
    c.m = a.m;
    c.n = a.n;
    c.terms = a.count;
    c.exponents = a.exponents ? a.exponents->data() : nullptr;
    c.column_start = a.column_start.data();
    c.row = a.row.data();
    c.value = a.value.data();
    return c;
}

}  // namespace detail

}  // namespace mpencil

#endif  // MPENCIL_COMPRESSED_HPP
