// What a solve tells of itself and of infinity: traces, time limits and the Kronecker structure.

#include "check.hpp"

// The direct sum of [1, -lambda], its transpose, and I + lambda [0 1; 0 0].
static const Pencil singular = {
    {{1, 0, 0, 0, 0}, {0, 0, 1, 0, 0}, {0, 0, 0, 0, 0}, {0, 0, 0, 1, 0}, {0, 0, 0, 0, 1}},
    {{0, -1, 0, 0, 0}, {0, 0, 0, 0, 0}, {0, 0, -1, 0, 0}, {0, 0, 0, 0, 1}, {0, 0, 0, 0, 0}}};

TEST(a_trace_lists_the_steps_of_a_solve) {
    Options options;
    options.trace = true;
    const Pencil pencil = random_pencil(7, 6, 2);
    const std::vector<TraceStep> trace = solve(pencil, options).trace;
    CHECK(solve(pencil).trace.empty() && trace.at(0).name == "resultant" && trace[0].depth == 0);
    Index open = -1;
    for (const TraceStep &step : trace) {
        CHECK(step.seconds >= 0 && step.closed >= 0);
        if (step.depth == 0) open = step.open;
    }
    CHECK(open == 0);
}

TEST(a_time_limit_ends_a_solve_as_incomplete) {
    Options options;
    options.time_limit = 1e-9;
    const Solution s = solve(random_pencil(7, 6, 2), options);
    CHECK(s.status == Status::incomplete && has(s.message, "time_limit"));
    options.time_limit = -1;
    CHECK_ERROR(invalid_argument, "time_limit is -1", solve(example1, options));
}

TEST(finite_only_leaves_out_infinity) {
    Options options;
    options.finite_only = true;
    const Pencil pencil = {{{2, 0}, {0, 1}}, {{-1, 0}, {0, 0}}};
    const Solution s = solve(pencil, options);
    CHECK(solve(pencil).eigenpairs.size() == 2 && s.complete() && s.eigenpairs.size() == 1);
    CHECK(near(s.eigenpairs[0].lambda, {1, 2}));
}

TEST(the_structure_has_minimal_indices_and_chains_at_infinity) {
    Options options;
    options.structure = true;
    const KroneckerStructure found = solve(singular, options).structure.value();
    using List = std::vector<Index>;
    CHECK(found.right_indices == List{1} && found.left_indices == List{1} && found.infinite_chains == List{2});
    const KroneckerStructure wide = solve({{{1, 0}}, {{0, -1}}}, options).structure.value();
    CHECK(wide.right_indices == List{1} && wide.left_indices.empty() && wide.infinite_chains.empty());
    CHECK(!solve(singular).structure);
    CHECK_ERROR(invalid_argument, "structure", solve(example1, options));
}

TEST(noise_joins_the_eigenvalues_that_it_cannot_tell_apart) {
    Options options;
    options.noise = 1e-6;
    const Pencil pencil = {{{1, 0}, {0, 1 + 1e-7}}, {{-1, 0}, {0, -1}}};
    CHECK_ERROR(invalid_argument, "below_normal_rank", solve(pencil, options));
    options.below_normal_rank = true;
    CHECK(solve(pencil).eigenpairs.size() == 2 && solve(pencil, options).eigenpairs.size() == 1);
}
