// Each solver gives the right answer, and every field reaches the caller.

#include "check.hpp"

TEST(example_1_has_the_six_printed_eigenvalues) {
    const std::vector<Vector> printed = {
        {1, -1.1025, 0.0630},  {1, -1, 0},           {1, {-0.8627, -0.1011}, {1.2215, -0.8717}},
        {1, {-0.8627, 0.1011}, {1.2215, 0.8717}},    {1, -0.0674, 0.2755}, {1, 1.1714, -1.5777}};
    const Solution s = solve(example1);
    CHECK(s.complete() && s.message.empty() && s.dimension == 0 && s.normal_rank == 3);
    CHECK(s.eigenpairs.size() == 6 && s.components.empty() && !s.closest_miss);
    for (std::size_t j = 0; j < 6; ++j) {
        const Eigenpair &pair = s.eigenpairs[j];
        CHECK(near(pair.lambda, printed[j], 1e-4) && solves(example1, pair));
        CHECK(pair.multiplicity == 1 && pair.nullity == 1 && pair.backward_error < accurate && pair.condition > 0.1);
    }
}

TEST(example_2_has_a_line_and_a_point) {
    const Solution s = solve(example2);
    CHECK(s.complete() && s.dimension == 1 && s.eigenpairs.size() == 1 && s.components.size() == 1);
    CHECK(near(s.eigenpairs[0].lambda, {1, -2, 1}) && near(s.eigenpairs[0].x, Vector(2, std::sqrt(0.5))));
    const Component &line = s.components[0];
    CHECK(line.dimension == 1 && line.degree == 1 && line.nullity == 1 && line.points.size() == 1);
    CHECK(solves(example2, line.points[0]) && near(line.points[0].x, {0, 1}));
    Vector equation(3);
    for (const auto &term : line.equation)
        for (std::size_t i = 0; i < 3; ++i) equation[i] += double(term.exponents.at(i)) * term.coefficient;
    CHECK(near(equation, {0, 0, 1}));
}

TEST(example_3_has_one_solution) {
    const Solution s = solve(example3);
    CHECK(s.complete() && s.dimension == 0 && s.eigenpairs.size() == 1);
    CHECK(near(s.eigenpairs[0].lambda, {1, -2, -3}) && near(s.eigenpairs[0].x, {1, 0}));
}

TEST(complex_pencils_have_the_binomial_count_for_any_r) {
    const std::size_t counts[] = {0, 3, 6, 10, 15};
    for (std::size_t r = 1; r <= 4; ++r) {
        const Pencil pencil = random_pencil(Index(r) + 2, 3, r);
        const Solution s = solve(pencil);
        CHECK(s.complete() && s.eigenpairs.size() == counts[r]);
        for (const Eigenpair &pair : s.eigenpairs) CHECK(solves(pencil, pair));
    }
}

TEST(a_foreign_real_matrix_gives_the_bits_of_the_real_solver) {
    struct Strided {
        const double *first;
        int rows() const { return 3; }
        int cols() const { return 2; }
        double operator()(int i, int j) const { return first[i + 3 * j]; }
    };
    const double a[] = {1, 4, 2, -3, 5, 1, 0, 2, 7, 1, -1, 3, 2, 2, -5, 6, 1, 4};
    const Solution s = solve({Strided{a}, Strided{a + 6}, Strided{a + 12}});
    mpencil_solution *c = nullptr;
    CHECK(mpencil_solve_real(3, 2, 2, a, 3, nullptr, &c) == MPENCIL_OK && c->count == 3 && s.eigenpairs.size() == 3);
    for (std::size_t j = 0; j < 3; ++j) {
        const Eigenpair &pair = s.eigenpairs[j];
        CHECK(pair.lambda == Vector(c->eigenvalues + 3 * j, c->eigenvalues + 3 * j + 3));
        CHECK(pair.backward_error == c->backward_error[j] && pair.condition == c->condition[j]);
    }
    mpencil_solution_free(c);
}

TEST(a_jordan_block_is_double_with_one_vector) {
    const Solution s = solve({{{2, 1}, {0, 2}}, {{-1, 0}, {0, -1}}});
    CHECK(s.eigenpairs.size() == 1 && s.eigenpairs[0].multiplicity == 2 && s.eigenpairs[0].nullity == 1);
    CHECK(std::isinf(s.eigenpairs[0].condition));
}

TEST(the_closest_miss_counts_at_a_larger_tolerance) {
    Pencil pencil = example3;
    pencil[0](3, 0) += 1e-6;
    const Solution s = solve(pencil);
    CHECK(s.complete() && s.dimension == -1 && s.eigenpairs.empty() && s.closest_miss);
    CHECK(near(s.closest_miss->lambda, {1, -2, -3}, 1e-4) && near(s.closest_miss->x, {1, 0}, 1e-4));
    Options options;
    options.tolerance = 2 * s.closest_miss->backward_error;
    CHECK(solve(pencil, options).eigenpairs.size() == 1);
}

TEST(a_circle_meets_a_line_twice) {
    // The rows are lambda_1^2 + lambda_2^2 - 25 and lambda_1 - 3.
    const Solution s = solve_polynomial(
        {{{0, 0}, {{-25}, {-3}}}, {{1, 0}, {{0}, {1}}}, {{2, 0}, {{1}, {0}}}, {{0, 2}, {{1}, {0}}}});
    CHECK(s.complete() && s.eigenpairs.size() == 2);
    const double y = s.eigenpairs[0].lambda[2].real() < 0 ? -4 : 4;
    CHECK(near(s.eigenpairs[0].lambda, {1, 3, y}) && near(s.eigenpairs[1].lambda, {1, 3, -y}));
}

TEST(a_batch_keeps_each_failure_to_its_pencil) {
    std::vector<Pencil> pencils = {example1, example1, random_pencil(4, 3, 2), example1};
    pencils[1][2](0, 1) = pencils[3][0](0, 0) = NAN;
    const std::vector<Solution> s = solve_batch(pencils);
    CHECK(s.size() == 4 && solve_batch({}).empty());
    for (std::size_t k : {0u, 2u}) {
        CHECK(s[k].complete() && s[k].message.empty() && s[k].eigenpairs.size() == 6);
        CHECK(solves(pencils[k], s[k].eigenpairs[5]));
        CHECK(s[k + 1].status == Status::not_finite && s[k + 1].eigenpairs.empty());
    }
    CHECK(has(s[1].message, "A2(1,2)") && s[3].message == mpencil_status_message(MPENCIL_NOT_FINITE));
}

TEST(shares_are_incomplete_until_all_are_merged) {
    const Pencil pencil = random_pencil(5, 4, 2);
    Options options;
    options.share_count = 3;
    std::vector<Solution> shares;
    for (; options.share_index < 3; ++options.share_index) shares.push_back(solve(pencil, options));
    CHECK(shares[1].status == Status::incomplete && !shares[1].complete() && has(shares[1].message, "share 1 of 3"));
    const Solution whole = merge(pencil, shares), direct = solve(pencil);
    CHECK(whole.complete() && whole.eigenpairs.size() == 10);
    for (std::size_t j = 0; j < 10; ++j) CHECK(near(whole.eigenpairs[j].lambda, direct.eigenpairs[j].lambda));
    shares[2] = {};
    const Solution part = merge(pencil, shares);
    CHECK(part.status == Status::incomplete && has(part.message, "share 2 of 3 is missing"));
}

TEST(a_guess_is_refined_with_or_without_a_vector) {
    for (const Vector &x : {Vector{}, Vector{1, 0.01}}) {
        const Solution s = refine(example3, {1, -2.01, -2.99}, x);
        CHECK(s.complete() && s.eigenpairs.size() == 1 && near(s.eigenpairs[0].lambda, {1, -2, -3}));
    }
}

TEST(the_null_space_has_a_vector_for_each_lost_rank) {
    const Pencil pencil = {{{1, 0, 0}, {0, 1, 0}, {0, 0, 2}}, {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
    const std::vector<Vector> basis = null_space(pencil, {1, -1});
    CHECK(basis.size() == 2 && solves(pencil, {{1, -1}, basis[0]}) && solves(pencil, {{1, -1}, basis[1]}));
    CHECK(near({std::conj(basis[0][0]) * basis[1][0] + std::conj(basis[0][1]) * basis[1][1]}, {0}));
    CHECK(null_space(pencil, {1, 5}).empty());
}
