// The commands that work at given eigenvalues.
#pragma once

#include "arguments.hpp"
#include "blocks.hpp"
#include "call.hpp"
#include "results.hpp"

inline mxArray *refine(Call &call, Arguments in) {
    const Shape s(in[0]);
    const auto lambda = vector_of(in[1], s.r + 1, "lambda");
    const auto x = vector_of(in[2], mxIsEmpty(in[2]) ? 0 : s.n, "x");
    Solutions out;
    const int32_t status = mpencil_refine(s.m, s.n, s.r, complexes(in[0]).data(), s.m, lambda.data(),
                                          x.empty() ? nullptr : x.data(), call.options_for(s.r), out.slots());
    return deliver(call, status, out);
}

// blocks, r, lambda and x.
inline mxArray *refine_system(Call &call, Arguments in) {
    const Blocks blocks(in[0], in[1]);
    const auto lambda = vector_of(in[2], blocks.r + 1, "lambda");
    const auto x = vector_of(in[3], mxIsEmpty(in[3]) ? 0 : blocks.columns(), "x");
    Solutions out;
    const int32_t status = mpencil_refine_system(blocks.r, blocks.count(), blocks.data(), lambda.data(),
                                                 x.empty() ? nullptr : x.data(), call.options_for(blocks.r), out.slots());
    return deliver(call, status, out);
}

inline mxArray *null_space(Call &call, Arguments in) {
    const Shape s(in[0]);
    const auto lambda = vector_of(in[1], s.r + 1, "lambda");
    Buffer<> basis(s.n, s.n, 1);
    int64_t nullity = 0;
    call.check(mpencil_null_space(s.m, s.n, s.r, complexes(in[0]).data(), s.m, lambda.data(), call.options_for(s.r),
                                  basis.data(), s.n, &nullity));
    return matrix(basis.data(), s.n, nullity);
}

// blocks, r and lambda. It gives a cell for each block.
inline mxArray *null_space_system(Call &call, Arguments in) {
    const Blocks blocks(in[0], in[1]);
    const auto lambda = vector_of(in[2], blocks.r + 1, "lambda");
    const int64_t n = blocks.columns();
    int64_t capacity = 0;
    for (int64_t k = 0; k < blocks.count(); k++) capacity = std::max(capacity, blocks.data()[k].n);
    Buffer<> bases(n, capacity, 1);
    Buffer<int64_t> nullities(blocks.count(), 1, 1);
    call.check(mpencil_null_space_system(blocks.r, blocks.count(), blocks.data(), lambda.data(),
                                         call.options_for(blocks.r), bases.data(), capacity, nullities.data()));
    const mpencil_complex *top = bases.data();
    return cells(blocks.count(), [&](int64_t k) {
        const int64_t rows = blocks.data()[k].n, nullity = nullities.data()[k];
        std::vector<mpencil_complex> basis;
        for (int64_t j = 0; j < nullity; j++) basis.insert(basis.end(), top + j * n, top + j * n + rows);
        top += rows;
        return matrix(basis.data(), rows, nullity);
    });
}

// blocks, changes, r and eigenvalues.
template <typename Given, typename Function, Function Differentiate>
mxArray *derivatives(Call &call, Arguments in) {
    const Given blocks(in[0], in[2]), changes(in[1], in[2]);
    require(changes.count() == blocks.count(), "the gateway expected a change for each block");
    const int64_t count = extent(in[3], 1);
    const auto eigenvalues = vector_of(in[3], (blocks.r + 1) * count, "lambda");
    Buffer<> found(blocks.r, count, 1);
    call.check(Differentiate(blocks.r, blocks.count(), blocks.data(), changes.data(), count, eigenvalues.data(),
                             call.options_for(blocks.r), found.data()));
    return matrix(found.data(), blocks.r, count);
}
