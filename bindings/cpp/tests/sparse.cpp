// Sparse blocks, and the options and results of large systems.

#include "check.hpp"

/// A tridiagonal matrix, with each column's rows falling.
static CompressedMatrix band(Index n, double beside, Complex on) {
    CompressedMatrix a;
    a.rows = a.cols = n;
    for (Index j = 0; j < n; ++j) {
        for (Index i : {j + 1, j, j - 1})
            if (i == j || (beside != 0 && i >= 0 && i < n)) a.row.push_back(i), a.value.push_back(i == j ? on : beside);
        a.column_start.push_back(Index(a.row.size()));
    }
    return a;
}

/// The eigenvalue of band(n, -1, 2) that has k below it.
static double tone(Index n, Index k) { return 2 - 2 * std::cos(double(k + 1) * std::acos(-1.0) / double(n + 1)); }

/// lambda_2 + lambda_1 is a tone of 40 masses, and lambda_2 - lambda_1 one of 30.
static std::vector<SparseBlock> two_strings() {
    return {{band(40, -1, 2), band(40, 0, -1), band(40, 0, -1)}, {band(30, -1, 2), band(30, 0, 1), band(30, 0, -1)}};
}

static Vector mode(Index i, Index j) { return {1, (tone(40, i) - tone(30, j)) / 2, (tone(40, i) + tone(30, j)) / 2}; }

TEST(a_sparse_block_is_not_made_dense) {
    Options options;
    options.wanted = 2;
    options.memory_limit = 8'000'000;  // half of one dense matrix
    const Solution s = solve_sparse({{band(1000, -1, 2), band(1000, 0, -1)}}, options);
    CHECK(s.complete() && s.eigenpairs.size() == 2 && s.block_columns == std::vector<Index>{1000});
    CHECK(near(s.eigenpairs[1].lambda, {1, tone(1000, 1)}) && s.eigenpairs[1].index == std::vector<Index>{1});
}

TEST(compressed_columns_come_from_containers_pointers_and_dense_matrices) {
    // [2 1; 0 3], with the 3 in two parts.
    const int starts[] = {0, 1, 4}, rows[] = {0, 1, 0, 1};
    const std::vector<double> values = {2, 1, 1, 2};
    const Matrix dense = {{2, 1}, {0, 3}}, mass = {{-1, 0}, {0, -1}};
    for (const CompressedMatrix &a : {CompressedMatrix(2, 2, starts, rows, values), CompressedMatrix(dense),
                                      CompressedMatrix(2, 2, {0, 1, 3}, {0, 0, 1}, {2, 1, 3}),
                                      CompressedMatrix::from_pointers(2, 2, starts, rows, values.data())}) {
        const Solution s = solve_sparse({{a, mass}});
        CHECK(s.eigenpairs.size() == 2 && s.eigenpairs[0].index.empty());
        CHECK(near(s.eigenpairs[1].lambda, {1, 3}) && solves({dense, mass}, s.eigenpairs[1]));
    }
    const Solution roots = solve_sparse({SparseBlock::polynomial({{{0}, band(1, 0, {0, 2})}, {{2}, band(1, 0, -1)}})});
    CHECK(roots.eigenpairs.size() == 2 && near(roots.eigenpairs[1].lambda, {1, {1, 1}}));
}

TEST(modes_are_chosen_by_their_indices_or_by_a_point) {
    Options by_index, by_point;
    by_index.indices = {{3, 1}, {0, 2}};
    const Solution s = solve_sparse(two_strings(), by_index);
    CHECK(s.complete() && s.eigenpairs.size() == 2 && s.parts(s.eigenpairs[0]).at(1).size() == 30);
    CHECK(near(s.eigenpairs[0].lambda, mode(3, 1)) && near(s.eigenpairs[1].lambda, mode(0, 2)));
    CHECK(s.eigenpairs[0].index == by_index.indices[0] && s.eigenpairs[1].index == by_index.indices[1]);
    by_point.wanted = 1;
    by_point.target_point = {mode(5, 2)[1] + 1e-3, mode(5, 2)[2]};
    CHECK(solve_sparse(two_strings(), by_point).eigenpairs.at(0).index == std::vector<Index>{5, 2});
}

TEST(skip_count_gives_the_nearest_without_the_assurance) {
    Options options;
    options.wanted = 1;
    options.skip_count = true;
    const SparseBlock damped = {band(200, -1, {2, 0.5}), band(200, 0, -1)}, bad = {band(1, 0, NAN), band(1, 0, 1)};
    const std::vector<Solution> s = sweep_sparse({{damped}, {bad}}, options);
    CHECK(s.at(0).status == Status::incomplete && near(s[0].eigenpairs.at(0).lambda, {1, {tone(200, 0), 0.5}}));
    // The one full message is that of the later step, and goes to it.
    CHECK(!has(s[0].message, "NaN") && has(s.at(1).message, "A0(1,1) is NaN"));
}

TEST(a_sparse_sweep_carries_on_across_a_bad_step) {
    std::vector<std::vector<SparseBlock>> steps;
    for (double on : {2.0, double(NAN), 2.001}) steps.push_back({{band(4, -1, on), band(4, 0, -1)}});
    Options options;
    options.wanted = 2;
    const std::vector<Solution> s = sweep_sparse(steps, options);
    CHECK(s.at(1).status == Status::not_finite && has(s[1].message, "step 2 ") && has(s[1].message, "A0(1,1) is NaN"));
    const Matrix table = branches(s, 1);
    CHECK(table.cols() == 2 && near({table(0, 1), table(2, 1)}, {tone(4, 1), tone(4, 1) + 0.001}));
}

TEST(bad_columns_are_named_in_the_callers_own_arrays) {
    const CompressedMatrix good = band(2, 0, 1);
    const std::pair<CompressedMatrix, std::string> cases[] = {
        {{2, 2, {0, 2}, {0, 1}, {1, 1}}, "A1.column_start has 2 entries; it must have one more than the 2 columns"},
        {{2, 2, {1, 2, 3}, {0, 1}, {1, 1}}, "A1.column_start[0] is 1; it must be 0"},
        {{2, 2, {0, 3, 2}, {0, 1}, {1, 1}}, "A1.column_start[2] is 2; it must be at least the 3 before it"},
        {{2, 2, {0, 1, 3}, {0, 1}, {1, 1}}, "A1.row has 2 entries; it must have 3"},
        {{2, 2, {0, 1, 2}, {0, 1}, {1}}, "A1.value has 1 entries; it must have 2"},
        {{2, 2, {0, 1, 2}, {0, 2}, {1, 1}}, "A1.row[1] is 2; it must be from 0 to 1"},
        {band(3, 0, 1), "A1 is 3 x 3, but the first matrix is 2 x 2"},
    };
    for (const auto &[bad, text] : cases)
        CHECK_ERROR(invalid_argument, "block 2 (counted from 1): " + text, solve_sparse({{good, good}, {good, bad}}));
    CHECK_ERROR(invalid_argument, "A0 is 0 x 0", solve_sparse({{CompressedMatrix(), good}}));
    const int starts[] = {0, 1}, *none = nullptr;
    CHECK_ERROR(invalid_argument, "null pointer", CompressedMatrix::from_pointers(1, 1, none, none, none));
    CHECK_ERROR(invalid_argument, "null pointer", CompressedMatrix::from_pointers(1, 1, starts, none, none));
}

TEST(an_index_or_a_point_must_have_r_numbers) {
    Options triples, single;
    triples.indices = {{0, 0, 0}, {1, 1, 1}};
    single.target_point = {1};
    CHECK_ERROR(invalid_argument, "indices[0] has 3 entries; it must have 2", solve_sparse(two_strings(), triples));
    CHECK_ERROR(invalid_argument, "indices[0] has 3 entries; it must have 2", sweep({example1}, triples));
    CHECK_ERROR(invalid_argument, "target_point has 1 entries; it must have 2", solve(example1, single));
}
