// Left vectors, no vectors, and derivatives.

#include "check.hpp"

static bool solves_on_the_left(const Pencil &pencil, Vector lambda, const Vector &y) {
    Pencil adjoint;
    for (const Matrix &a : pencil) {
        Matrix &b = adjoint.emplace_back(a.cols(), a.rows());
        for (Index i = 0; i < a.rows(); ++i)
            for (Index j = 0; j < a.cols(); ++j) b(j, i) = std::conj(a(i, j));
    }
    for (Complex &entry : lambda) entry = std::conj(entry);
    return Index(y.size()) == pencil[0].rows() && solves(adjoint, {lambda, y});
}

static Options asking_for(Vectors vectors) {
    Options options;
    options.vectors = vectors;
    return options;
}

TEST(left_vectors_are_split_by_the_rows_of_the_blocks) {
    const Pencil tall = random_pencil(4, 3, 3), square = random_pencil(2, 2, 3, 2);
    const Options both = asking_for(Vectors::both);
    for (const Solution &s : {solve_system({tall, square}, both), sweep_system({{tall, square}}, both).at(0)}) {
        CHECK(s.eigenpairs.size() == 12 && s.block_rows == std::vector<Index>{4, 2});
        for (const Eigenpair &pair : s.eigenpairs) {
            const std::vector<Vector> y = s.left_parts(pair);
            CHECK(solves_on_the_left(tall, pair.lambda, y.at(0)) && solves_on_the_left(square, pair.lambda, y.at(1)));
        }
    }
    const Solution alone = solve(example1, both);
    CHECK(alone.left_parts(alone.eigenpairs.at(0)) == std::vector<Vector>{alone.eigenpairs[0].y});
    CHECK(solve(example1).eigenpairs.at(0).y.empty());
}

TEST(without_vectors_all_else_is_as_before) {
    const Options none = asking_for(Vectors::none);
    const Solution s = solve(example2, none), whole = solve(example2);
    CHECK(s.eigenvalues() == whole.eigenvalues() && s.components.size() == 1 && s.eigenpairs.at(0).x.empty());
    CHECK(s.eigenpairs[0].backward_error == whole.eigenpairs[0].backward_error);
    CHECK(s.parts(s.eigenpairs[0]) == std::vector<Vector>(1) && s.left_parts(s.eigenpairs[0]) == std::vector<Vector>(1));
    CHECK(branches(sweep({example1, example1}, none), 1).cols() == 6);
    CHECK_ERROR(invalid_argument, "vectors is 7", solve(example1, asking_for(Vectors(7))));
}

TEST(derivatives_follow_a_line_that_moves_across_a_circle) {
    // lambda_1^2 + lambda_2^2 = 25 and lambda_2 = 3 + t.
    const Matrix zero = {{0}}, one = {{1}}, three = {{3}}, minus = {{-1}}, constant = {{-25}};
    const std::vector<Block> blocks = {Block::polynomial({{{0, 0}, constant}, {{2, 0}, one}, {{0, 2}, one}}),
                                       {three, zero, minus}};
    const std::vector<SparseBlock> sparse = {SparseBlock::polynomial({{{0, 0}, constant}, {{2, 0}, one}, {{0, 2}, one}}),
                                             {three, zero, minus}};
    const std::vector<Vector> at = solve_system(blocks).eigenvalues();
    for (const Derivatives &d : {derivatives(blocks, {{zero, zero, zero}, Block::polynomial({{{0, 0}, one}})}, at),
                                 derivatives_sparse(sparse, {{zero, zero, zero}, {one, zero, zero}}, at)})
        CHECK(d.complete() && d.values.size() == 2 && near(d.values[0], {0.75, 1}) && near(d.values[1], {-0.75, 1}));
    CHECK(derivatives(blocks, blocks, {}).values.empty());
}

TEST(an_eigenvalue_that_is_not_simple_has_no_derivative) {
    const Pencil pencil = {{{1, 1, 0}, {0, 1, 0}, {0, 0, 5}}, {{-1, 0, 0}, {0, -1, 0}, {0, 0, -1}}};
    const Derivatives d = derivatives({pencil}, {{pencil[0], Matrix(3, 3)}}, {{1, 5}, {1, 1}});
    CHECK(!d.complete() && has(d.message, "eigenvalue 2") && near(d.values.at(0), {5}));
    CHECK(std::isnan(d.values.at(1).at(0).real()));
}

TEST(changes_that_do_not_fit_are_named) {
    const std::vector<Vector> at = {{1, 2, 3}};
    CHECK_ERROR(invalid_argument, "changes has 2 entries", derivatives({example1}, {example1, example1}, at));
    CHECK_ERROR(invalid_argument, "the changes have r = 1", derivatives({example1}, {random_pencil(4, 3, 1)}, at));
    CHECK_ERROR(invalid_argument, "the changes: block 1", derivatives({example1}, {Pencil{}}, at));
    CHECK_ERROR(invalid_argument, "3 x 2", derivatives({example1}, {example2}, at));
    CHECK_ERROR(invalid_argument, "eigenvalues[1] has 2", derivatives({example1}, {example1}, {at[0], {1, 2}}));
}
