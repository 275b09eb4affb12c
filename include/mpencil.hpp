// mpencil for C++17: values in, values out, and errors as exceptions. mpencil.h says what the fields mean.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MPENCIL_HPP
#define MPENCIL_HPP

#include <complex>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <functional>
#include <initializer_list>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "mpencil.h"

namespace mpencil {

using Complex = std::complex<double>;
using Vector = std::vector<Complex>;
using Index = std::int64_t;

enum class Status : std::int32_t {
    ok = MPENCIL_OK,
    incomplete = MPENCIL_INCOMPLETE,
    invalid_argument = MPENCIL_INVALID_ARGUMENT,
    not_finite = MPENCIL_NOT_FINITE,
    too_large = MPENCIL_TOO_LARGE,
    out_of_memory = MPENCIL_OUT_OF_MEMORY,
    cancelled = MPENCIL_CANCELLED,
    no_convergence = MPENCIL_NO_CONVERGENCE,
    unsupported = MPENCIL_UNSUPPORTED,
    internal = MPENCIL_INTERNAL,
};

enum class Method : std::int32_t {
    automatic = MPENCIL_METHOD_AUTO,
    kronecker = MPENCIL_METHOD_KRONECKER,
    resultant = MPENCIL_METHOD_RESULTANT,
    homotopy = MPENCIL_METHOD_HOMOTOPY,
};

enum class Scaling : std::int32_t { orthogonal = MPENCIL_SCALING_ORTHOGONAL, integer = MPENCIL_SCALING_INTEGER };

/// A call failed; what() names the cause.
class Error : public std::runtime_error {
public:
    Error(Status status, const std::string &message) : std::runtime_error(message), status_(status) {}
    Status status() const noexcept { return status_; }

private:
    Status status_;
};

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

/// Zero means the default.
struct Options {
    Method method = Method::automatic;
    std::int32_t threads = 0;
    std::int64_t seed = 0;
    double tolerance = 0;
    std::int64_t memory_limit = 0;
    /// Gets the fraction done. Returning true cancels; so does an exception, which the call then throws.
    std::function<bool(double)> progress;
    bool below_normal_rank = false;
    Index share_index = 0, share_count = 0;
};

/// How a call that returned has ended. The message is empty if the status is ok.
struct Outcome {
    Status status = Status::ok;
    std::string message;
    bool complete() const { return status == Status::ok; }
};

struct Point {
    Vector lambda, x;
};

struct Eigenpair : Point {
    Index multiplicity = 0, nullity = 0;
    double backward_error = 0, condition = 0;
};

struct Miss : Point {
    double backward_error = 0;
};

/// An irreducible curve, surface, ... of solutions.
struct Component {
    Index dimension = 0, degree = 0, nullity = 0;
    std::vector<Point> points;
    /// The polynomial in lambda_0 to lambda_r that vanishes on it; empty where there is none.
    std::vector<Term<Complex>> equation;
};

struct [[nodiscard]] Solution : Outcome {
    Index dimension = -1, normal_rank = 0;
    Method method = Method::automatic;
    std::vector<Eigenpair> eigenpairs;
    std::vector<Component> components;
    std::optional<Miss> closest_miss;
};

struct Model {
    std::vector<double> parameters;
    double cost = 0, relative_cost = 0;
};

struct [[nodiscard]] Models : Outcome {
    /// The real stationary points, best first.
    std::vector<Model> models;
    /// Whether the list is complete and its first is the global optimum.
    bool global = false;
};

namespace detail {

inline void check_length(std::size_t length, Index expected, const std::string &name) {
    if (Index(length) != expected)
        throw Error(Status::invalid_argument, name + " has " + std::to_string(length) +
                                                  " entries; it must have " + std::to_string(expected));
}

/// Matrices of one size, one after another, as the C functions take them.
struct Stack {
    Index m = 0, n = 0, count = 0;
    Vector entries;

    Stack() = default;
    explicit Stack(const Pencil &pencil) { add(pencil, ""); }
    Index r() const { return count - 1; }

    void add(const Pencil &pencil, const std::string &where) {
        if (pencil.size() < 2) throw Error(Status::invalid_argument, where + "a pencil needs at least two matrices");
        for (std::size_t i = 0; i < pencil.size(); ++i) add(pencil[i], where + "A" + std::to_string(i));
    }

    void add(const Matrix &a, const std::string &name) {
        if (count++ == 0) m = a.rows(), n = a.cols();
        if (a.rows() != m || a.cols() != n)
            throw Error(Status::invalid_argument, name + " is " + shape(a.rows(), a.cols()) +
                                                      ", but the first matrix is " + shape(m, n));
        entries.insert(entries.end(), a.entries().begin(), a.entries().end());
    }
};

/// The status of the library's last call with its message, thrown if it is an error.
inline Outcome outcome(std::int32_t status) {
    if (status < 0) throw Error(Status(status), mpencil_last_error());
    return {Status(status), status == MPENCIL_OK ? "" : mpencil_last_error()};
}

/// Calls function(const mpencil_options *), and throws its error or what the callback threw.
template <class Function> Outcome call(const Options &options, Function function) {
    struct Callback {
        const std::function<bool(double)> &progress;
        std::exception_ptr thrown;

        static std::int32_t run(void *user, double fraction) noexcept {
            auto &self = *static_cast<Callback *>(user);
            try {
                return self.thrown || self.progress(fraction);
            } catch (...) {
                self.thrown = std::current_exception();
                return 1;
            }
        }
    } callback{options.progress, nullptr};

    mpencil_options c{};
    c.size = sizeof c;
    c.method = std::int32_t(options.method);
    c.threads = options.threads;
    c.seed = options.seed;
    c.tolerance = options.tolerance;
    c.memory_limit = options.memory_limit;
    c.progress = options.progress ? Callback::run : nullptr;
    c.user = &callback;
    c.below_normal_rank = options.below_normal_rank;
    c.share_index = options.share_index;
    c.share_count = options.share_count;

    const std::int32_t status = function(&c);
    if (callback.thrown) std::rethrow_exception(callback.thrown);
    return outcome(status);
}

/// What the library allocated for a call: released however the call ends.
template <class T, void (*release)(T *)> struct Owned {
    std::vector<T *> results;
    explicit Owned(std::size_t count = 1) : results(count) {}
    Owned(const Owned &) = delete;
    Owned &operator=(const Owned &) = delete;
    ~Owned() {
        for (T *result : results) release(result);
    }
};

template <class T> std::vector<T> column(const T *matrix, Index rows, Index j) {
    return std::vector<T>(matrix + j * rows, matrix + (j + 1) * rows);
}

inline Solution copy(const mpencil_solution &s, const Outcome &outcome) {
    const auto point = [&](const Complex *lambdas, const Complex *xs, Index j) {
        return Point{column(lambdas, s.r + 1, j), column(xs, s.n, j)};
    };
    Solution solution{outcome, s.dimension, s.normal_rank, Method(s.method), {}, {}, {}};
    for (Index j = 0; j < s.count; ++j)
        solution.eigenpairs.push_back({point(s.eigenvalues, s.eigenvectors, j), s.multiplicity[j], s.nullity[j],
                                       s.backward_error[j], s.condition[j]});
    for (Index k = 0; k < s.component_count; ++k) {
        const mpencil_component &c = *s.components[k];
        Component component{c.dimension, c.degree, c.nullity, {}, {}};
        for (Index j = 0; j < c.degree; ++j) component.points.push_back(point(c.points, c.vectors, j));
        for (Index t = 0; t < c.equation_terms; ++t)
            component.equation.push_back({column(c.equation_exponents, s.r + 1, t), c.equation_coefficients[t]});
        solution.components.push_back(std::move(component));
    }
    if (s.closest_eigenvalue)
        solution.closest_miss = Miss{point(s.closest_eigenvalue, s.closest_eigenvector, 0), s.closest_backward_error};
    return solution;
}

inline Models copy(const mpencil_models &c, const Outcome &outcome) {
    Models found{outcome, {}, c.global != 0};
    for (Index j = 0; j < c.count; ++j)
        found.models.push_back({column(c.parameters, c.parameter_count, j), c.cost[j], c.relative_cost[j]});
    return found;
}

/// Calls a C function whose last two arguments are the options and the place for its result.
template <class T, void (*release)(T *), class Function, class... Arguments>
auto fetch(const Options &options, Function function, Arguments... arguments) {
    Owned<T, release> owned;
    const Outcome outcome = call(options, [&](auto c) { return function(arguments..., c, owned.results.data()); });
    return copy(*owned.results[0], outcome);
}

template <class... Arguments> Solution solution(const Options &options, Arguments... arguments) {
    return fetch<mpencil_solution, mpencil_solution_free>(options, arguments...);
}

template <class... Arguments> Models models(const Options &options, Arguments... arguments) {
    return fetch<mpencil_models, mpencil_models_free>(options, arguments...);
}

}  // namespace detail

/// The library's version, as "major.minor.patch".
inline std::string version() { return mpencil_version(); }

/// All solutions of (lambda_0 A0 + ... + lambda_r Ar) x = 0.
inline Solution solve(const Pencil &pencil, const Options &options = {}) {
    const detail::Stack a(pencil);
    return detail::solution(options, mpencil_solve, a.m, a.n, a.r(), a.entries.data(), a.m);
}

/// The finite solutions of a polynomial problem. Each term has the powers of lambda_1 to lambda_r.
inline Solution solve_polynomial(const std::vector<Term<Matrix>> &terms, const Options &options = {}) {
    if (terms.empty()) throw Error(Status::invalid_argument, "a polynomial needs at least one term");
    const Index r = Index(terms[0].exponents.size());
    detail::Stack a;
    std::vector<Index> exponents;
    for (const auto &term : terms) {
        const std::string name = "terms[" + std::to_string(a.count) + "]";
        detail::check_length(term.exponents.size(), r, name + ".exponents");
        exponents.insert(exponents.end(), term.exponents.begin(), term.exponents.end());
        a.add(term.coefficient, name + ".coefficient");
    }
    return detail::solution(options, mpencil_solve_polynomial, a.m, a.n, r, a.count, exponents.data(),
                            a.entries.data(), a.m);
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
    detail::Owned<mpencil_solution, mpencil_solution_free> owned(pencils.size());
    std::vector<std::int32_t> statuses(pencils.size());
    std::string first = detail::call(options, [&](auto c) {
        return mpencil_solve_batch(a.m, a.n, r, Index(pencils.size()), a.entries.data(), a.m, c,
                                   owned.results.data(), statuses.data());
    }).message;
    std::vector<Solution> solutions;
    for (std::size_t k = 0; k < pencils.size(); ++k) {
        Outcome outcome{Status(statuses[k]), ""};
        // The library words only the first status that is not ok.
        if (!outcome.complete())
            outcome.message = first.empty() ? mpencil_status_message(statuses[k]) : std::exchange(first, "");
        solutions.push_back(owned.results[k] ? detail::copy(*owned.results[k], outcome)
                                             : Solution{outcome, -1, 0, Method::automatic, {}, {}, {}});
    }
    return solutions;
}

/// Joins the shares of a solve, in order. Only each lambda is read; a missing share is an empty Solution.
inline Solution merge(const Pencil &pencil, const std::vector<Solution> &shares, const Options &options = {}) {
    const detail::Stack a(pencil);
    std::vector<Index> counts;
    Vector eigenvalues;
    for (const Solution &share : shares) {
        counts.push_back(Index(share.eigenpairs.size()));
        for (const Eigenpair &pair : share.eigenpairs) {
            detail::check_length(pair.lambda.size(), a.count, "an eigenvalue of a share");
            eigenvalues.insert(eigenvalues.end(), pair.lambda.begin(), pair.lambda.end());
        }
    }
    return detail::solution(options, mpencil_merge, a.m, a.n, a.r(), a.entries.data(), a.m, Index(counts.size()),
                            counts.data(), eigenvalues.data());
}

/// The eigenpair near a guess of lambda, and of x unless that is empty.
inline Solution refine(const Pencil &pencil, const Vector &lambda, const Vector &x = {}, const Options &options = {}) {
    const detail::Stack a(pencil);
    detail::check_length(lambda.size(), a.count, "lambda");
    if (!x.empty()) detail::check_length(x.size(), a.n, "x");
    return detail::solution(options, mpencil_refine, a.m, a.n, a.r(), a.entries.data(), a.m, lambda.data(),
                            x.empty() ? nullptr : x.data());
}

/// An orthonormal basis of the null space of M(lambda). It is empty if lambda is no solution.
[[nodiscard]] inline std::vector<Vector> null_space(const Pencil &pencil, const Vector &lambda,
                                                    const Options &options = {}) {
    const detail::Stack a(pencil);
    detail::check_length(lambda.size(), a.count, "lambda");
    Matrix space(a.n, a.n);
    Index nullity = 0;
    detail::call(options, [&](auto c) {
        return mpencil_null_space(a.m, a.n, a.r(), a.entries.data(), a.m, lambda.data(), c,
                                  a.n ? &space(0, 0) : nullptr, a.n, &nullity);
    });
    std::vector<Vector> basis;
    for (Index j = 0; j < nullity; ++j) basis.push_back(detail::column(space.entries().data(), a.n, j));
    return basis;
}

/// The Kronecker determinants Gamma_0 to Gamma_r.
[[nodiscard]] inline std::vector<Matrix> kronecker_determinants(const Pencil &pencil,
                                                                Scaling scaling = Scaling::orthogonal) {
    const detail::Stack a(pencil);
    Index rows = 0, cols = 0;
    const auto fill = [&](Complex *gamma, Index capacity) {
        detail::outcome(mpencil_kronecker_determinants(a.m, a.n, a.r(), a.entries.data(), a.m,
                                                       std::int32_t(scaling), gamma, capacity, &rows, &cols));
    };
    fill(nullptr, 0);
    Matrix all(rows, cols * a.count);
    if (!all.entries().empty()) fill(&all(0, 0), Index(all.entries().size()));
    std::vector<Matrix> gamma(pencil.size(), Matrix(rows, cols));
    for (Index j = 0; j < all.cols(); ++j)
        for (Index i = 0; i < rows; ++i) gamma[std::size_t(j / cols)](i, j % cols) = all(i, j);
    return gamma;
}

/// H2-optimal reduction of a transfer function, whose coefficients go by descending powers of s. A model's
/// parameters are its numerator (order) and then its monic denominator (order + 1).
inline Models h2_reduce(const std::vector<double> &numerator, const std::vector<double> &denominator,
                        Index order, const Options &options = {}) {
    return detail::models(options, mpencil_h2_reduce, Index(numerator.size()), numerator.data(),
                          Index(denominator.size()), denominator.data(), order);
}

/// The ARMA(1,1) models (alpha, gamma) of a series.
inline Models arma11(const std::vector<double> &y, const Options &options = {}) {
    return detail::models(options, mpencil_arma11, Index(y.size()), y.data());
}

/// The second-order least-squares realizations (alpha1, alpha2) of a series.
inline Models realize2(const std::vector<double> &y, const Options &options = {}) {
    return detail::models(options, mpencil_realize2, Index(y.size()), y.data());
}

}  // namespace mpencil

#endif  // MPENCIL_HPP
