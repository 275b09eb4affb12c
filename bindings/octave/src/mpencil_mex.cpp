// The gateway, private to the functions in inst/:
//
//     outcome = mpencil_mex(command, options, arguments...)
//
// outcome has the fields result, status, message and progress_error. The gateway raises no error of its own:
// call_library.m does that, when all is freed.

#include <new>

#include "arguments.hpp"
#include "blocks.hpp"
#include "call.hpp"
#include "collocation.hpp"
#include "control.hpp"
#include "local.hpp"
#include "operators.hpp"
#include "results.hpp"
#include "views.hpp"

namespace {

// One for each problem of a batch or a sweep.
mxArray *outcomes(Solutions &out, const std::vector<int32_t> &statuses) {
    return cells(static_cast<int64_t>(statuses.size()), [&](int64_t k) {
        const int32_t status = statuses.data()[k];
        return record({
            {"result", copy(out.slots()[k] ? *out.slots()[k] : mpencil_solution{})},
            {"status", mxCreateString(name_of(STATUSES, status))},
            {"message", mxCreateString(status == MPENCIL_OK ? "" : mpencil_status_message(status))},
        });
    });
}

mxArray *solve(Call &call, Arguments in) {
    const Shape s(in[0]);
    Solutions out;
    const int32_t status =
        mxIsComplex(in[0])
            ? mpencil_solve(s.m, s.n, s.r, complexes(in[0]).data(), s.m, call.options_for(s.r), out.slots())
            : mpencil_solve_real(s.m, s.n, s.r, doubles(in[0]), s.m, call.options_for(s.r), out.slots());
    return deliver(call, status, out);
}

mxArray *polynomial(Call &call, Arguments in) {
    const Shape s(in[0]);
    const int64_t terms = extent(in[0], 2), r = extent(in[1], 0);
    require(length(in[1]) == r * terms, "the gateway expected r x terms exponents");
    Solutions out;
    const int32_t status = mpencil_solve_polynomial(s.m, s.n, r, terms, integers(in[1]), complexes(in[0]).data(),
                                                    s.m, call.options_for(r), out.slots());
    return deliver(call, status, out);
}

mxArray *batch(Call &call, Arguments in) {
    const Shape s(in[0]);
    const int64_t count = extent(in[0], 3);
    Solutions out(count);
    std::vector<int32_t> statuses(static_cast<std::size_t>(count));
    call.check(mxIsComplex(in[0]) ? mpencil_solve_batch(s.m, s.n, s.r, count, complexes(in[0]).data(), s.m,
                                                        call.options_for(s.r), out.slots(), statuses.data())
                                  : mpencil_solve_batch_real(s.m, s.n, s.r, count, doubles(in[0]), s.m,
                                                             call.options_for(s.r), out.slots(), statuses.data()));
    return outcomes(out, statuses);
}

template <typename Given, typename Solver, Solver Sweep>
mxArray *sweep(Call &call, Arguments in) {
    const Given blocks(in[0], in[1]);
    const int64_t steps = extent(in[0], 1);
    Solutions out(steps);
    std::vector<int32_t> statuses(static_cast<std::size_t>(steps));
    call.check(Sweep(blocks.r, extent(in[0], 0), steps, blocks.data(), call.options_for(blocks.r), out.slots(),
                     statuses.data()));
    return outcomes(out, statuses);
}

mxArray *merge(Call &call, Arguments in) {
    const Shape s(in[0]);
    const auto eigenvalues = shares_of(in[1], in[2], s.r);
    Solutions out;
    const int32_t status = mpencil_merge(s.m, s.n, s.r, complexes(in[0]).data(), s.m, length(in[1]),
                                         integers(in[1]), eigenvalues.data(), call.options_for(s.r), out.slots());
    return deliver(call, status, out);
}

template <typename Given, typename Solver, Solver Solve>
mxArray *solve_system(Call &call, Arguments in) {
    const Given blocks(in[0], in[1]);
    Solutions out;
    const int32_t status = Solve(blocks.r, blocks.count(), blocks.data(), call.options_for(blocks.r), out.slots());
    return deliver(call, status, out);
}

mxArray *merge_system(Call &call, Arguments in) {
    const Blocks blocks(in[0], in[1]);
    const auto eigenvalues = shares_of(in[2], in[3], blocks.r);
    Solutions out;
    const int32_t status = mpencil_merge_system(blocks.r, blocks.count(), blocks.data(), length(in[2]), integers(in[2]),
                                                eigenvalues.data(), call.options_for(blocks.r), out.slots());
    return deliver(call, status, out);
}

mxArray *critical_points(Call &call, Arguments in) {
    const Blocks blocks(in[0], in[1]);
    require(blocks.count() == 1, "the gateway expected one block");
    require(blocks.r == 2, "the block has r = " + std::to_string(blocks.r) + " parameters; critical points take 2");
    require(length(in[2]) == 1, "parameter must be one number, 1 or 2");
    Solutions out;
    return deliver(call, mpencil_critical_points(blocks.data(), *integers(in[2]), call.options_for(2), out.slots()), out);
}

mxArray *h2_reduce(Call &call, Arguments in) {
    require(length(in[2]) == 1, "order must be one integer");
    Models out;
    const int32_t status = mpencil_h2_reduce(length(in[0]), doubles(in[0]), length(in[1]), doubles(in[1]),
                                             *integers(in[2]), &call.options, out.slots());
    return deliver(call, status, out);
}

template <decltype(mpencil_arma11) Fit>
mxArray *fit_series(Call &call, Arguments in) {
    Models out;
    return deliver(call, Fit(length(in[0]), doubles(in[0]), &call.options, out.slots()), out);
}

mxArray *version(Call &, Arguments) { return mxCreateString(mpencil_version()); }

const struct {
    const char *name;
    int arguments;
    mxArray *(*run)(Call &, Arguments);
} COMMANDS[] = {
    {"solve", 1, solve},
    {"polynomial", 2, polynomial},
    {"batch", 1, batch},
    {"sweep", 2, sweep<Blocks, decltype(mpencil_sweep), mpencil_sweep>},
    {"sparse_sweep", 2, sweep<SparseBlocks, decltype(mpencil_sweep_sparse), mpencil_sweep_sparse>},
    {"merge", 3, merge},
    {"system", 2, solve_system<Blocks, decltype(mpencil_solve_system), mpencil_solve_system>},
    {"sparse_system", 2, solve_system<SparseBlocks, decltype(mpencil_solve_sparse), mpencil_solve_sparse>},
    {"merge_system", 4, merge_system},
    {"refine", 3, refine},
    {"refine_system", 4, refine_system},
    {"null_space", 2, null_space},
    {"null_space_system", 3, null_space_system},
    {"derivatives", 4, derivatives<Blocks, decltype(mpencil_derivatives), mpencil_derivatives>},
    {"sparse_derivatives", 4,
     derivatives<SparseBlocks, decltype(mpencil_derivatives_sparse), mpencil_derivatives_sparse>},
    {"critical_points", 3, critical_points},
    {"kronecker_determinants", 2, kronecker_determinants},
    {"operator_determinants", 1, operator_determinants},
    {"commutator", 2, commutator},
    {"commuting_matrices", 3, commuting_matrices},
    {"transform", 2, transform},
    {"decompose", 3, decompose},
    {"h2_reduce", 3, h2_reduce},
    {"h2_reduce_state_space", 5, h2_reduce_state_space},
    {"zeros", 5, plant_zeros},
    {"state_space", 2, state_space},
    {"delay_margins", 2, delay_margins},
    {"arma", 3, arma},
    {"arma11", 1, fit_series<mpencil_arma11>},
    {"realize2", 1, fit_series<mpencil_realize2>},
    {"branch_table", 4, branch_table},
    {"plane_curve", 3, plane_curve},
    {"space_curve_points", 3, space_curve_points},
    {"space_curve_landmarks", 4, space_curve_landmarks},
    {"collocation_points", 2, collocation_points},
    {"collocation_block", 3, collocation_block},
    {"collocation_interpolate", 3, collocation_interpolate},
    {"collocation_tail", 1, collocation_tail},
    {"version", 0, version},
};

mxArray *dispatch(Call &call, int count, Arguments in) {
    require(count >= 2, "the gateway expected a command and options");
    const std::string name = text(in[0]);
    call.configure(in[1]);
    for (const auto &command : COMMANDS) {
        if (name == command.name && count == command.arguments + 2) return command.run(call, in + 2);
    }
    throw Failure{MPENCIL_INVALID_ARGUMENT, "the gateway has no such command: " + name};
}

}  // namespace

void mexFunction(int, mxArray *out[], int count, const mxArray *in[]) {
    Call call;
    mxArray *result = nullptr;
    try {
        result = dispatch(call, count, in);
    } catch (const Failure &failure) {
        call.status = failure.status;
        call.message = failure.message;
    } catch (const std::bad_alloc &) {
        call.status = MPENCIL_OUT_OF_MEMORY;
        call.message = mpencil_status_message(call.status);
    }
    out[0] = record({
        {"result", result ? result : none()},
        {"status", mxCreateString(name_of(STATUSES, call.status))},
        {"message", mxCreateString(call.message.c_str())},
        {"progress_error", call.progress_error ? mxDuplicateArray(call.progress_error) : none()},
    });
}
