// The commands that form the paper's operators.
#pragma once

#include "arguments.hpp"
#include "call.hpp"
#include "results.hpp"

// A cell array of the count matrices that fill(buffer, capacity, &rows, &columns) gives, after a query of their size.
template <typename Fill>
mxArray *matrices(Call &call, int64_t count, Fill fill) {
    int64_t rows = 0, columns = 0;
    call.check(fill(nullptr, 0, &rows, &columns));
    Buffer<> all(rows, columns, count);
    call.check(fill(all.data(), all.size, &rows, &columns));
    return cells(count, [&](int64_t i) { return matrix(all.data() + i * rows * columns, rows, columns); });
}

inline mxArray *commutator(Call &call, Arguments in) {
    const Shape s(in[0]);
    const auto a = vector_of(in[0], 2 * s.m * s.n, "[A0, A1]");
    const int32_t kind = code_of(COMMUTATORS, text(in[1]), "kind");
    return matrices(call, 1, [&](mpencil_complex *out, int64_t room, int64_t *rows, int64_t *columns) {
        return mpencil_commutator(s.m, s.n, a.data(), a.data() + s.m * s.n, s.m, kind, out, room, rows, columns);
    });
}

inline mxArray *operator_determinants(Call &call, Arguments in) {
    const Shape s(in[0]);
    const auto a = complexes(in[0]);
    return matrices(call, s.r + 1, [&](mpencil_complex *out, int64_t room, int64_t *rows, int64_t *columns) {
        return mpencil_operator_determinants(s.m, s.n, s.r, a.data(), s.m, out, room, rows, columns);
    });
}

inline mxArray *kronecker_determinants(Call &call, Arguments in) {
    const Shape s(in[0]);
    const auto a = complexes(in[0]);
    const int32_t scaling = code_of(SCALINGS, text(in[1]), "scaling");
    return matrices(call, s.r + 1, [&](mpencil_complex *out, int64_t room, int64_t *rows, int64_t *columns) {
        return mpencil_kronecker_determinants(s.m, s.n, s.r, a.data(), s.m, scaling, out, room, rows, columns);
    });
}

inline mxArray *commuting_matrices(Call &call, Arguments in) {
    const Shape s(in[0]);
    const auto a = complexes(in[0]);
    const int32_t scaling = code_of(SCALINGS, text(in[1]), "scaling");
    const auto alpha = vector_of(in[2], mxIsEmpty(in[2]) ? 0 : s.r + 1, "alpha");
    Buffer<> used(s.r + 1, 1, 1);
    mxArray *found = matrices(call, s.r + 1, [&](mpencil_complex *out, int64_t room, int64_t *rows, int64_t *columns) {
        return mpencil_commuting_matrices(s.m, s.n, s.r, a.data(), s.m, scaling, alpha.empty() ? nullptr : alpha.data(),
                                          &call.options, used.data(), out, room, rows, columns);
    });
    return record({{"matrices", found}, {"alpha", matrix(used.data(), s.r + 1, 1)}});
}

// The triplets, counted from 0.
inline mxArray *transform(Call &call, Arguments in) {
    require(length(in[0]) == 1, "n must be one integer");
    const int64_t n = *integers(in[0]);
    const int32_t kind = code_of(TRANSFORMS, text(in[1]), "kind");
    int64_t rows = 0, count = 0;
    call.check(mpencil_transform(n, kind, nullptr, nullptr, nullptr, 0, &rows, &count));
    Buffer<int64_t> indices(count, 2, 1);
    Buffer<double> values(count, 1, 1);
    call.check(mpencil_transform(n, kind, indices.data(), indices.data() + count, values.data(), count, &rows, &count));
    return record({
        {"indices", real_matrix(indices.data(), count, 2)},
        {"values", real_matrix(values.data(), count, 1)},
        {"rows", scalar(rows)},
    });
}

inline mxArray *decompose(Call &call, Arguments in) {
    require(length(in[1]) == 1 && length(in[2]) == 1, "n and r must each be one integer");
    const int64_t n = *integers(in[1]), r = *integers(in[2]);
    // The library refuses an n or r below 1 before it reads z. The length is a size in memory, and so below 2^53.
    const bool sized = n >= 1 && r >= 1;
    require(!sized || std::round(std::pow(n, r)) == static_cast<double>(length(in[0])),
            "z has " + std::to_string(length(in[0])) + " entries; it must have " + std::to_string(n) + "^" +
                std::to_string(r));
    Buffer<> x(sized ? n : 0, 1, 1);
    int64_t decomposable = 0;
    call.check(mpencil_decompose(n, r, complexes(in[0]).data(), call.options.tolerance, x.data(), &decomposable));
    return decomposable ? matrix(x.data(), n, 1) : none();
}
