// Owners of what the library allocates, and its copies as structs.
#pragma once

#include <cstdint>
#include <memory>

#include "arrays.hpp"
#include "call.hpp"

// Room for a result. It is left untouched, so that the library can still refuse a size that would not fit.
template <typename T = mpencil_complex>
class Buffer {
public:
    Buffer(int64_t rows, int64_t columns, int64_t count) {
        const double bytes = static_cast<double>(rows) * columns * count * sizeof(T);
        if (bytes >= static_cast<double>(PTRDIFF_MAX)) {
            throw Failure{MPENCIL_TOO_LARGE, "a result of " + std::to_string(rows) + " x " +
                                                 std::to_string(columns) + " entries is too large to hold"};
        }
        size = rows * columns * count;
        bytes_.reset(new char[sizeof(T) * static_cast<std::size_t>(size)]);
    }
    T *data() { return reinterpret_cast<T *>(bytes_.get()); }
    int64_t size;

private:
    std::unique_ptr<char[]> bytes_;
};

// Places for the library to put its results in. They are freed however the command ends.
template <typename T, void (*Free)(T *)>
class Owned {
public:
    explicit Owned(int64_t count = 1) : slots_(static_cast<std::size_t>(count)) {}
    Owned(const Owned &) = delete;
    Owned &operator=(const Owned &) = delete;
    ~Owned() { std::for_each(slots_.begin(), slots_.end(), Free); }
    T **slots() { return slots_.data(); }

private:
    std::vector<T *> slots_;
};

using Solutions = Owned<mpencil_solution, mpencil_solution_free>;
using Models = Owned<mpencil_models, mpencil_models_free>;
using Delays = Owned<mpencil_delays, mpencil_delays_free>;
using Points = Owned<mpencil_points, mpencil_points_free>;

inline mxArray *none() { return mxCreateDoubleMatrix(0, 0, mxREAL); }

inline mxArray *equation(const mpencil_component &c, int64_t r) {
    if (c.equation_terms == 0) return none();
    return record({
        {"exponents", real_matrix(c.equation_exponents, r + 1, c.equation_terms)},
        {"coefficients", matrix(c.equation_coefficients, 1, c.equation_terms)},
    });
}

inline Fields component(const mpencil_component &c, int64_t n, int64_t r) {
    return {
        {"dimension", scalar(c.dimension)},
        {"degree", scalar(c.degree)},
        {"nullity", scalar(c.nullity)},
        {"points", matrix(c.points, r + 1, c.degree)},
        {"vectors", matrix(c.vectors, n, c.degree)},
        {"equation", equation(c, r)},
    };
}

inline mxArray *closest(const mpencil_solution &s) {
    if (!s.closest_eigenvalue) return none();
    return record({
        {"lambda", matrix(s.closest_eigenvalue, s.r + 1, 1)},
        {"x", matrix(s.closest_eigenvector, s.n, 1)},
        {"backward_error", scalar(s.closest_backward_error)},
    });
}

// A column for each eigenvalue, and no rows if these vectors were not asked for.
inline mxArray *vectors(const mpencil_complex *entries, int64_t rows, int64_t count) {
    return matrix(entries, entries || count == 0 ? rows : 0, count);
}

// Counted from 1.
inline mxArray *branch(const mpencil_solution &s) {
    std::vector<int64_t> numbers(s.branch, s.branch + (s.branch ? s.count : 0));
    for (int64_t &number : numbers) number++;
    return real_matrix(numbers.data(), 1, static_cast<int64_t>(numbers.size()));
}

inline Fields step(const mpencil_step &s) {
    return {
        {"name", mxCreateString(s.name ? s.name : "")},
        {"depth", scalar(s.depth)},
        {"seconds", scalar(s.seconds)},
        {"closed", scalar(s.closed)},
        {"open", scalar(s.open)},
    };
}

inline mxArray *structure(const mpencil_solution &s) {
    if (!s.has_structure) return none();
    return record({
        {"right_indices", real_matrix(s.right_indices, 1, s.right_index_count)},
        {"left_indices", real_matrix(s.left_indices, 1, s.left_index_count)},
        {"infinite_chains", real_matrix(s.infinite_chains, 1, s.infinite_chain_count)},
    });
}

// Each field of a result has one line below. What is not lambda, X or a model goes into info as it is.
inline mxArray *copy(const mpencil_solution &s) {
    const auto nth_component = [&](int64_t k) { return component(*s.components[k], s.n, s.r); };
    return record({
        {"lambda", matrix(s.eigenvalues, s.r + 1, s.count)},
        {"X", vectors(s.eigenvectors, s.n, s.count)},
        {"dimension", scalar(s.dimension)},
        {"multiplicity", real_matrix(s.multiplicity, 1, s.count)},
        {"nullity", real_matrix(s.nullity, 1, s.count)},
        {"backward_error", real_matrix(s.backward_error, 1, s.count)},
        {"condition", real_matrix(s.condition, 1, s.count)},
        {"components", records(s.component_count, component({}, 0, 0), nth_component)},
        {"closest", closest(s)},
        {"normal_rank", scalar(s.normal_rank)},
        {"method", mxCreateString(name_of(METHODS, s.method))},
        {"branch", branch(s)},
        {"radius", real_matrix(s.radius, 1, s.radius ? s.count : 0)},
        {"proved", mxCreateLogicalScalar(s.proved != 0)},
        {"trace", records(s.step_count, step({}), [&](int64_t k) { return step(s.steps[k]); })},
        {"structure", structure(s)},
        // A definite system has r blocks.
        {"index", real_matrix(s.index, s.r, s.index ? s.count : 0)},
        {"left_vectors", vectors(s.left_vectors, s.m, s.count)},
    });
}

// A reduction in state space has a column of realizations for each model, with the entries of its [A, B, C'].
inline mxArray *copy(const mpencil_models &models, int64_t entries = 0) {
    return record({
        {"parameters", real_matrix(models.parameters, models.parameter_count, models.count)},
        {"cost", real_matrix(models.cost, 1, models.count)},
        {"relative_cost", real_matrix(models.relative_cost, 1, models.count)},
        {"is_global", mxCreateLogicalScalar(models.global != 0)},
        {"lower_bound", scalar(models.lower_bound)},
        {"complete", mxCreateLogicalScalar(models.complete != 0)},
        {"realizations", models.realizations ? real_matrix(models.realizations, entries, models.count) : none()},
    });
}

inline mxArray *copy(const mpencil_delays &delays) {
    return record({
        {"margin", scalar(delays.margin)},
        {"frequency", real_matrix(delays.frequency, 1, delays.count)},
        {"delay", real_matrix(delays.delay, 1, delays.count)},
        {"direction", real_matrix(delays.direction, 1, delays.count)},
        {"intervals", real_matrix(delays.intervals, 2, delays.interval_count)},
    });
}

inline mxArray *copy(const mpencil_points &found) {
    return record({
        {"places", real_matrix(found.points, found.axes, found.count)},
        {"cropped", mxCreateLogicalScalar(found.cropped != 0)},
    });
}

template <typename Owner>
mxArray *deliver(Call &call, int32_t status, Owner &owner) {
    call.check(status);
    return copy(**owner.slots());
}
