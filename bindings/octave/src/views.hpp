// The commands that turn answers into tables and plots.
#pragma once

#include "arguments.hpp"
#include "blocks.hpp"
#include "call.hpp"
#include "operators.hpp"
#include "results.hpp"

// counts, the eigenvalues of all steps side by side, their branches counted from 0, and parameter.
inline mxArray *branch_table(Call &call, Arguments in) {
    const int64_t r = extent(in[1], 0) - 1;
    const auto eigenvalues = shares_of(in[0], in[1], r);
    require(length(in[2]) == extent(in[1], 1) && length(in[3]) == 1,
            "the gateway expected a branch for each eigenvalue, and one parameter");
    return matrices(call, 1, [&](mpencil_complex *out, int64_t room, int64_t *rows, int64_t *columns) {
        return mpencil_branch_table(r, length(in[0]), integers(in[0]), eigenvalues.data(), integers(in[2]),
                                    *integers(in[3]), out, room, rows, columns);
    });
}

// exponents, coefficients and limits. Without limits, it gives the landmarks.
inline mxArray *plane_curve(Call &call, Arguments in) {
    const int64_t terms = length(in[1]);
    require(extent(in[0], 0) == 3 && length(in[0]) == 3 * terms,
            "the equation of a plane curve must have three exponents for each coefficient");
    require(mxIsEmpty(in[2]) || length(in[2]) == 4, "the gateway expected four limits");
    const auto c = complexes(in[1]);
    Points out;
    call.check(mxIsEmpty(in[2])
                   ? mpencil_plane_curve_landmarks(terms, integers(in[0]), c.data(), &call.options, out.slots())
                   : mpencil_plane_curve_points(terms, integers(in[0]), c.data(), doubles(in[2]), &call.options,
                                                out.slots()));
    return copy(**out.slots());
}

// blocks, r, and 2 x axes limits.
inline mxArray *space_curve_points(Call &call, Arguments in) {
    const Blocks blocks(in[0], in[1]);
    Points out;
    call.check(mpencil_space_curve_points(blocks.r, blocks.count(), blocks.data(), length(in[2]) / 2, doubles(in[2]),
                                          &call.options, out.slots()));
    return copy(**out.slots());
}

// blocks, r, axes and witnesses.
inline mxArray *space_curve_landmarks(Call &call, Arguments in) {
    const Blocks blocks(in[0], in[1]);
    const int64_t count = extent(in[3], 1);
    const auto witnesses = vector_of(in[3], (blocks.r + 1) * count, "the points of the components");
    Points out;
    call.check(mpencil_space_curve_landmarks(blocks.r, blocks.count(), blocks.data(), *integers(in[2]), count,
                                             witnesses.data(), &call.options, out.slots()));
    return copy(**out.slots());
}
