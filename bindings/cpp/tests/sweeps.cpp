// Sweeps, and their branches as a table.

#include "check.hpp"

static const std::vector<double> times = {-1, -0.6, -0.2, 0.2, 0.6, 1};

/// The eigenvalues t and -t, which cross between the third step and the fourth.
static std::vector<Pencil> crossing() {
    std::vector<Pencil> steps;
    for (double t : times) steps.push_back({{{t, 0}, {0, -t}}, {{-1, 0}, {0, -1}}});
    return steps;
}

static bool absent(Complex z) { return std::isnan(z.real()) && std::isnan(z.imag()); }

TEST(eigenvalues_that_cross_keep_their_branches) {
    const std::vector<Solution> s = sweep(crossing());
    CHECK(s.size() == 6 && s[0].eigenpairs.at(0).branch == 0 && s[5].eigenpairs.at(0).branch == 1);
    const Matrix table = branches(s, 1);
    CHECK(table.rows() == 6 && table.cols() == 2);
    for (std::size_t k = 0; k < 6; ++k)
        CHECK(s[k].complete() && near({table(Index(k), 0), table(Index(k), 1)}, {times[k], -times[k]}));
    CHECK(!solve(example1).eigenpairs.at(0).branch && sweep({}).empty() && branches({}, 1).rows() == 0);
}

TEST(branches_carry_on_across_a_bad_step) {
    std::vector<Pencil> steps = crossing();
    steps[3][0](1, 0) = NAN;
    const std::vector<Solution> s = sweep(steps);
    CHECK(s[3].status == Status::not_finite && has(s[3].message, "step 4 ") && has(s[3].message, "A0(2,1) is NaN"));
    const Matrix table = branches(s, 1);
    CHECK(table.cols() == 2 && absent(table(3, 0)) && absent(table(3, 1)));
    CHECK(s[4].complete() && near({table(4, 0), table(4, 1)}, {0.6, -0.6}));
}

TEST(an_eigenvalue_at_infinity_is_no_number_in_the_table) {
    const Matrix table = branches(sweep({{{{2, 0}, {0, 1}}, {{-1, 0}, {0, 0}}}}), 1);
    CHECK(table.cols() == 2 && near({table(0, 0)}, {2}) && absent(table(0, 1)));
}

TEST(a_sweep_takes_systems_whose_sizes_change) {
    // lambda_1^2 = 4, and lambda_2 is an eigenvalue of the second block.
    const Block square = Block::polynomial({{{0, 0}, {{-4}}}, {{2, 0}, {{1}}}});
    const Pencil one = {{{3}}, {{0}}, {{-1}}}, two = {{{3, 0}, {0, 5}}, Matrix(2, 2), {{-1, 0}, {0, -1}}};
    const std::vector<Solution> s = sweep_system({{square, one}, {square, two}});
    CHECK(s[0].eigenpairs.size() == 2 && s[1].eigenpairs.size() == 4);
    CHECK(s[0].block_columns == std::vector<Index>{1, 1} && s[1].parts(s[1].eigenpairs[0]).at(1).size() == 2);
    const Matrix first = branches(s, 1), second = branches(s, 2);
    CHECK(near({first(0, 0), first(0, 1), second(0, 0), second(0, 1)}, {-2, 2, 3, 3}) && absent(first(0, 2)));
}

TEST(a_sweep_is_cancelled_as_a_whole) {
    Options options;
    options.progress = [](double fraction) { return fraction >= 0.5; };
    CHECK_ERROR(cancelled, "cancel", sweep(crossing(), options));
    options.progress = [](double) -> bool { throw Error(Status::internal, "from the callback"); };
    CHECK_ERROR(internal, "from the callback", sweep(crossing(), options));
}

TEST(steps_that_do_not_fit_together_are_named) {
    const std::string second = "step 2 (counted from 1): ";
    const Pencil first = crossing()[0];
    CHECK_ERROR(invalid_argument, second + "its r is 2, but that of the first step is 1", sweep({first, example1}));
    CHECK_ERROR(invalid_argument, second + "block 1 (counted from 1): a pencil needs", sweep({first, Pencil{}}));
    CHECK_ERROR(invalid_argument, second + "its number of blocks is 2", sweep_system({{first}, {first, first}}));
    CHECK_ERROR(invalid_argument, second + "a system needs", sweep_system({{first}, {}}));
    CHECK_ERROR(invalid_argument, "no branch", branches({solve(first)}, 1));
    CHECK_ERROR(invalid_argument, "parameter is 0", branches(sweep({first}), 0));
    CHECK_ERROR(invalid_argument, "parameter is 2; it must be from 1 to r, which is 1", branches(sweep({first}), 2));
}
