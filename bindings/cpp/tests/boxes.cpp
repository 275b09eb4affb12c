// The real solutions in a box.

#include "check.hpp"

// The lines lambda_1 = 1, 2, 7, and the lines lambda_2 = -1, 4.
static const Pencil uprights = {{{1, 1, 0}, {0, 2, 1}, {0, 0, 7}}, {{-1, 0, 0}, {0, -1, 0}, {0, 0, -1}}, Matrix(3, 3)};
static const Pencil levels = {{{-1, 3}, {0, 4}}, Matrix(2, 2), {{-1, 0}, {0, -1}}};

static Options within(std::vector<Interval> box) {
    Options options;
    options.box = std::move(box);
    return options;
}

TEST(a_box_has_its_edge_and_may_lack_ends) {
    const Options options = within({{2, INFINITY}, {-3, 0}});
    const auto sparse = [](const Pencil &a) { return SparseBlock{a[0], a[1], a[2]}; };
    for (const Solution &s : {solve_system({uprights, levels}, options),
                              solve_sparse({sparse(uprights), sparse(levels)}, options),
                              sweep_system({{uprights, levels}, {uprights, levels}}, options).at(1)}) {
        CHECK(s.complete() && s.eigenpairs.size() == 2);
        CHECK(near(s.eigenpairs[0].lambda, {1, 2, -1}) && near(s.eigenpairs[1].lambda, {1, 7, -1}));
    }
    CHECK(solve_system({uprights, levels}, within({{}, {0, 5}})).eigenpairs.size() == 3);
}

TEST(a_box_leaves_out_what_is_not_real) {
    Options options;
    options.box = {{-5, 5}};
    // (lambda - 2) (lambda^2 + 1)
    const Solution s = solve_polynomial({{{0}, {{-2}}}, {{1}, {{1}}}, {{2}, {{-2}}}, {{3}, {{1}}}}, options);
    CHECK(s.complete() && s.eigenpairs.size() == 1 && near(s.eigenpairs[0].lambda, {1, 2}));
}

TEST(every_function_checks_the_length_of_the_box) {
    const std::vector<Block> blocks = {uprights, levels};
    for (std::size_t length : {1u, 3u}) {
        const Options options = within(std::vector<Interval>(length));
        const std::string text = "box has " + std::to_string(length) + " entries; it must have 2";
        CHECK_ERROR(invalid_argument, text, solve(example1, options));
        CHECK_ERROR(invalid_argument, text, solve_polynomial({{{0, 1}, {{1}}}}, options));
        CHECK_ERROR(invalid_argument, text, solve_system(blocks, options));
        CHECK_ERROR(invalid_argument, text, solve_sparse({{levels[0], levels[1], levels[2]}}, options));
        CHECK_ERROR(invalid_argument, text, solve_batch({example1}, options));
        CHECK_ERROR(invalid_argument, text, sweep({example1}, options));
        CHECK_ERROR(invalid_argument, text, merge(example1, {{}}, options));
        CHECK_ERROR(invalid_argument, text, merge_system(blocks, {{}}, options));
        CHECK_ERROR(invalid_argument, text, critical_points(levels, 1, options));
        CHECK_ERROR(invalid_argument, text, refine(example1, {1, 1, 1}, {}, options));
        CHECK_ERROR(invalid_argument, text, refine_system(blocks, {1, 1, 4}, {}, options));
    }
}

TEST(bad_ends_of_a_box_are_refused) {
    CHECK_ERROR(invalid_argument, "box", solve(example1, within({{}, {1, 0}})));
    CHECK_ERROR(invalid_argument, "NaN", solve(example1, within({{NAN, 1}, {}})));
}
