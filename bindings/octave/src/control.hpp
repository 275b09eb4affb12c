// The commands for plants, delays and ARMA models.
#pragma once

#include "arguments.hpp"
#include "results.hpp"

// The entries of a real matrix that must be rows x columns.
inline const double *doubles_of_size(const mxArray *array, int64_t rows, int64_t columns) {
    require(extent(array, 0) == rows && extent(array, 1) == columns, "the gateway expected matrices whose sizes agree");
    return doubles(array);
}

// A, B and C, which are the first three arguments.
struct Plant {
    int64_t n, inputs, outputs;
    const double *a, *b, *c;
    explicit Plant(Arguments in)
        : n(extent(in[0], 0)), inputs(extent(in[1], 1)), outputs(extent(in[2], 0)), a(doubles_of_size(in[0], n, n)),
          b(doubles_of_size(in[1], n, inputs)), c(doubles_of_size(in[2], outputs, n)) {}
};

inline int64_t one_integer(const mxArray *array, const std::string &name) {
    require(length(array) == 1, name + " must be one integer");
    return *integers(array);
}

inline mxArray *h2_reduce_state_space(Call &call, Arguments in) {
    const Plant p(in);
    const int64_t discrete = one_integer(in[3], "discrete"), order = one_integer(in[4], "order");
    Models out;
    call.check(mpencil_h2_reduce_mimo(p.n, p.inputs, p.outputs, p.a, p.n, p.b, p.n, p.c, p.outputs, discrete, order,
                                      &call.options, out.slots()));
    return copy(**out.slots(), order * (order + p.inputs + p.outputs));
}

// An empty E is the identity.
inline mxArray *plant_zeros(Call &call, Arguments in) {
    const Plant p(in);
    const double *d = doubles_of_size(in[3], p.outputs, p.inputs);
    const double *e = length(in[4]) > 0 ? doubles_of_size(in[4], p.n, p.n) : nullptr;
    Solutions out;
    const int32_t status = mpencil_zeros(p.n, p.inputs, p.outputs, p.a, p.n, p.b, p.n, p.c, p.outputs, d, p.outputs, e,
                                         p.n, call.options_for(1), out.slots());
    return deliver(call, status, out);
}

// [A B; C D], from numerators and denominators that are each length x outputs x inputs.
inline mxArray *state_space(Call &call, Arguments in) {
    const int64_t terms = extent(in[0], 0), outputs = extent(in[0], 1), inputs = extent(in[0], 2);
    require(terms > 0 && length(in[1]) == length(in[0]), "the gateway expected numerators and denominators of one size");
    const int64_t most = (terms - 1) * outputs * inputs, lds = most + outputs;
    Buffer<double> system(lds, most + inputs, 1);
    int64_t n = 0;
    call.check(mpencil_state_space(terms, inputs, outputs, doubles(in[0]), doubles(in[1]), system.data(), lds, &n));
    std::vector<double> packed;
    for (int64_t j = 0; j < n + inputs; j++) {
        packed.insert(packed.end(), system.data() + j * lds, system.data() + j * lds + n + outputs);
    }
    return real_matrix(packed.data(), n + outputs, n + inputs);
}

inline mxArray *delay_margins(Call &call, Arguments in) {
    const int64_t n = extent(in[0], 0);
    const double *a = doubles_of_size(in[0], n, n), *b = doubles_of_size(in[1], n, n);
    Delays out;
    return deliver(call, mpencil_delay_margins(n, a, n, b, n, &call.options, out.slots()), out);
}

inline mxArray *arma(Call &call, Arguments in) {
    const int64_t p = one_integer(in[1], "p"), q = one_integer(in[2], "q");
    Models out;
    return deliver(call, mpencil_arma(length(in[0]), doubles(in[0]), p, q, &call.options, out.slots()), out);
}
