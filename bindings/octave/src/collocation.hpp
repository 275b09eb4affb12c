// The commands that turn differential equations into blocks, and eigenvectors into functions.
#pragma once

#include "arguments.hpp"
#include "call.hpp"
#include "results.hpp"

struct Interval {
    double start, end;
    explicit Interval(const mxArray *ends) {
        require(length(ends) == 2, "the gateway expected the two ends of an interval");
        start = doubles(ends)[0];
        end = doubles(ends)[1];
    }
};

// interval and n.
inline mxArray *collocation_points(Call &call, Arguments in) {
    const Interval on(in[0]);
    require(length(in[1]) == 1, "the gateway expected one number of points");
    const int64_t n = *integers(in[1]);
    Buffer<double> points(std::max<int64_t>(n, 1), 1, 1);
    call.check(mpencil_collocation_points(n, on.start, on.end, points.data()));
    return real_matrix(points.data(), n, 1);
}

// interval, n x 3 x terms coefficients, and 2 x 2 x terms conditions.
inline mxArray *collocation_block(Call &call, Arguments in) {
    const Interval on(in[0]);
    const int64_t n = extent(in[1], 0), terms = extent(in[1], 2);
    const auto coefficients = vector_of(in[1], 3 * n * terms, "coefficients");
    const auto boundary = vector_of(in[2], 4 * terms, "boundary");
    Buffer<> a(n, n, terms);
    call.check(mpencil_collocation_block(n, on.start, on.end, terms, coefficients.data(), boundary.data(), a.data()));
    return cells(terms, [&](int64_t k) { return matrix(a.data() + k * n * n, n, n); });
}

// interval, a column of values for each mode, and places.
inline mxArray *collocation_interpolate(Call &call, Arguments in) {
    const Interval on(in[0]);
    const int64_t n = extent(in[1], 0), modes = extent(in[1], 1), count = length(in[2]);
    const auto values = vector_of(in[1], n * modes, "values");
    Buffer<> results(count, modes, 1);
    for (int64_t k = 0; k < modes && count > 0; k++) {
        call.check(mpencil_collocation_interpolate(n, on.start, on.end, values.data() + k * n, count, doubles(in[2]),
                                                   results.data() + k * count));
    }
    return matrix(results.data(), count, modes);
}

// A column of values for each mode.
inline mxArray *collocation_tail(Call &call, Arguments in) {
    const int64_t n = extent(in[0], 0), modes = extent(in[0], 1);
    const auto values = vector_of(in[0], n * modes, "values");
    std::vector<double> tails(static_cast<std::size_t>(modes));
    for (int64_t k = 0; k < modes; k++) {
        call.check(mpencil_collocation_tail(n, values.data() + k * n, tails.data() + k));
    }
    return real_matrix(tails.data(), 1, modes);
}
