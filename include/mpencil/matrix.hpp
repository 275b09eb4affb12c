// Part of mpencil.hpp: matrices and pencils.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MPENCIL_MATRIX_HPP
#define MPENCIL_MATRIX_HPP

#include <complex>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <numeric>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "status.hpp"

namespace mpencil {

using Complex = std::complex<double>;
using Vector = std::vector<Complex>;
using Index = std::int64_t;

namespace detail {
inline std::string shape(Index rows, Index cols) { return std::to_string(rows) + " x " + std::to_string(cols); }
}  // namespace detail

/// A dense matrix, real or complex. Indices count from 0.
class Matrix {
public:
    Matrix() = default;

    /// All zeros.
    Matrix(Index rows, Index cols) : rows_(rows), cols_(cols) {
        if (rows < 0 || cols < 0)
            throw Error(Status::invalid_argument, "a matrix cannot be " + detail::shape(rows, cols));
        if (cols > 0 && std::uint64_t(rows) > entries_.max_size() / std::uint64_t(cols))
            throw Error(Status::too_large, "the size of a " + detail::shape(rows, cols) + " matrix overflows");
        entries_.resize(std::size_t(rows * cols));
    }

    /// Row by row: {{1, 2}, {3, 4}}.
    Matrix(std::initializer_list<std::initializer_list<Complex>> rows)
        : Matrix(Index(rows.size()), rows.size() ? Index(rows.begin()->size()) : 0) {
        for (Index i = 0; i < rows_; ++i) {
            if (Index(rows.begin()[i].size()) != cols_)
                throw Error(Status::invalid_argument, "the rows of a matrix differ in length");
            for (Index j = 0; j < cols_; ++j) (*this)(i, j) = rows.begin()[i].begin()[j];
        }
    }

    /// A copy of any real or complex matrix that has rows(), cols() and (i, j).
    template <class Other, class = decltype(std::declval<const Other &>().cols())>
    Matrix(const Other &other) : Matrix(Index(other.rows()), Index(other.cols())) {
        using Position = decltype(other.cols());
        for (Index j = 0; j < cols_; ++j)
            for (Index i = 0; i < rows_; ++i) (*this)(i, j) = Complex(other(Position(i), Position(j)));
    }

    // A matrix that is moved from is left 0 x 0, so that its shape never claims entries that are gone.
    Matrix(const Matrix &) = default;
    Matrix(Matrix &&other) noexcept
        : rows_(std::exchange(other.rows_, 0)), cols_(std::exchange(other.cols_, 0)),
          entries_(std::move(other.entries_)) {}
    Matrix &operator=(Matrix other) noexcept {
        rows_ = other.rows_;
        cols_ = other.cols_;
        entries_.swap(other.entries_);
        return *this;
    }

    Index rows() const { return rows_; }
    Index cols() const { return cols_; }
    Complex &operator()(Index i, Index j) { return entries_[std::size_t(i + j * rows_)]; }
    const Complex &operator()(Index i, Index j) const { return entries_[std::size_t(i + j * rows_)]; }
    /// The entries, column by column.
    const Vector &entries() const { return entries_; }

private:
    Index rows_ = 0, cols_ = 0;
    Vector entries_;
};

/// A0 to Ar. If no entry has an imaginary part, the library treats the pencil as real.
using Pencil = std::vector<Matrix>;

/// A coefficient and the powers of the parameters that it multiplies.
template <class Coefficient> struct Term {
    std::vector<Index> exponents;
    Coefficient coefficient;
};

namespace detail {

inline void check_length(std::size_t length, Index expected, const std::string &name) {
    if (Index(length) != expected)
        throw Error(Status::invalid_argument, name + " has " + std::to_string(length) +
                                                  " entries; it must have " + std::to_string(expected));
}

/// The arrays in which the C functions take matrices of this type, one after another.
template <class Coefficient> struct Storage;

template <> struct Storage<Matrix> {
    Vector entries;

    static std::pair<Index, Index> size(const Matrix &a) { return {a.rows(), a.cols()}; }
    void append(const Matrix &a, const std::string &) {
        entries.insert(entries.end(), a.entries().begin(), a.entries().end());
    }
};

/// Matrices of one size, as the C functions take them.
template <class Coefficient> struct StackOf : Storage<Coefficient> {
    Index m = 0, n = 0, count = 0;
    std::optional<std::vector<Index>> exponents;  // a pencil has none

    StackOf() = default;
    explicit StackOf(const std::vector<Coefficient> &pencil, const std::string &where = "") { add(pencil, where); }

    explicit StackOf(const std::vector<Term<Coefficient>> &terms, const std::string &where = "")
        : exponents(std::in_place) {
        if (terms.empty()) throw Error(Status::invalid_argument, where + "a polynomial needs at least one term");
        for (const auto &term : terms) {
            const std::string name = where + "terms[" + std::to_string(count) + "]";
            check_length(term.exponents.size(), Index(terms[0].exponents.size()), name + ".exponents");
            exponents->insert(exponents->end(), term.exponents.begin(), term.exponents.end());
            add(term.coefficient, name + ".coefficient");
        }
    }

    Index r() const { return exponents ? Index(exponents->size()) / count : count - 1; }

    void add(const std::vector<Coefficient> &pencil, const std::string &where) {
        if (pencil.size() < 2) throw Error(Status::invalid_argument, where + "a pencil needs at least two matrices");
        for (std::size_t i = 0; i < pencil.size(); ++i) add(pencil[i], where + "A" + std::to_string(i));
    }

    void add(const Coefficient &a, const std::string &name) {
        const auto [rows, cols] = this->size(a);
        if (count++ == 0) m = rows, n = cols;
        if (rows != m || cols != n)
            throw Error(Status::invalid_argument, name + " is " + shape(rows, cols) + ", but the first matrix is " +
                                                      shape(m, n));
        this->append(a, name);
    }
};

using Stack = StackOf<Matrix>;

template <class T> std::vector<T> column(const T *matrix, Index rows, Index j) {
    return std::vector<T>(matrix + j * rows, matrix + (j + 1) * rows);
}

inline Index sum(const std::vector<Index> &lengths) { return std::accumulate(lengths.begin(), lengths.end(), Index(0)); }

/// Consecutive parts of these lengths, or as many empty ones if the whole is empty.
inline std::vector<Vector> split(const Vector &whole, const std::vector<Index> &lengths, const std::string &name) {
    if (whole.empty()) return std::vector<Vector>(lengths.size());
    check_length(whole.size(), sum(lengths), name);
    std::vector<Vector> all;
    const Complex *next = whole.data();
    for (Index length : lengths) {
        all.emplace_back(next, next + length);
        next += length;
    }
    return all;
}

}  // namespace detail

}  // namespace mpencil

#endif  // MPENCIL_MATRIX_HPP
