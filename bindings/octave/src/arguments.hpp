// What a command gets from its function in inst/.
#pragma once

#include <numeric>

#include "arrays.hpp"

using Arguments = const mxArray *const *;

// The sizes of an m x n x (r+1) array.
struct Shape {
    int64_t m, n, r;
    explicit Shape(const mxArray *a) : m(extent(a, 0)), n(extent(a, 1)), r(extent(a, 2) - 1) {}
};

inline std::vector<mpencil_complex> vector_of(const mxArray *array, int64_t expected, const std::string &name) {
    require(length(array) == expected, name + " has " + std::to_string(length(array)) +
                                           " entries; it must have " + std::to_string(expected));
    return complexes(array);
}

// The eigenvalues of the shares of a solve, which have these counts.
inline std::vector<mpencil_complex> shares_of(const mxArray *counts, const mxArray *eigenvalues, int64_t r) {
    const int64_t *first = integers(counts);
    return vector_of(eigenvalues, (r + 1) * std::accumulate(first, first + length(counts), int64_t{0}), "shares");
}
