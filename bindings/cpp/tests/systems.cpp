// Systems of blocks.

#include "check.hpp"

static const std::vector<Term<Matrix>> circle = {{{0, 0}, {{-25}}}, {{2, 0}, {{1}}}, {{0, 2}, {{1}}}};

static bool solves_each(const std::vector<Pencil> &pencils, const Solution &s, const Point &point) {
    const std::vector<Vector> x = s.parts(point);
    bool all = x.size() == pencils.size();
    for (std::size_t k = 0; all && k < x.size(); ++k)
        all = Index(x[k].size()) == pencils[k][0].cols() && solves(pencils[k], {point.lambda, x[k]});
    return all;
}

TEST(each_part_is_an_eigenvector_of_its_block) {
    const Pencil rectangular = random_pencil(4, 3, 3), real = {{{1, 2}, {0, 3}}, {{2, 0}, {1, 1}}, {{0, 1}, {5, 2}},
                                                               {{1, 1}, {-1, 4}}};
    const Solution s = solve_system({rectangular, real});
    CHECK(s.complete() && s.eigenpairs.size() == 12 && s.block_columns == std::vector<Index>{3, 2});
    for (const Eigenpair &pair : s.eigenpairs) CHECK(solves_each({rectangular, real}, s, pair));
}

TEST(a_polynomial_meets_a_pencil_however_they_are_written) {
    const Matrix a = {{-3}}, b = {{0}}, c = {{1}};
    const Pencil line = {a, b, c};
    const Block in_place = Block::polynomial({{{0, 0}, {{-25}}}, {{2, 0}, {{1}}}, {{0, 2}, c}});
    for (const Solution &s : {solve_system({circle, line}), solve_system({{a, b, c}, in_place})}) {
        CHECK(s.complete() && s.eigenpairs.size() == 2);
        CHECK(near(s.eigenpairs[0].lambda, {1, -4, 3}) && near(s.eigenpairs[1].lambda, {1, 4, 3}));
    }
    CHECK(solve_system({{a, b, c}, {a, c, b}}).eigenpairs.size() == 1);
}

TEST(one_block_gives_the_bits_of_solve) {
    const Solution s = solve_system({example1}), alone = solve(example1);
    CHECK(s.eigenpairs.size() == 6 && s.block_columns == alone.block_columns);
    for (std::size_t j = 0; j < 6; ++j) {
        CHECK(s.eigenpairs[j].lambda == alone.eigenpairs[j].lambda);
        CHECK(alone.parts(alone.eigenpairs[j]) == std::vector<Vector>{s.eigenpairs[j].x});
    }
}

TEST(the_points_of_a_component_have_parts_too) {
    const std::vector<Pencil> pencils = {random_pencil(2, 2, 3), random_pencil(3, 3, 3, 2)};
    const Solution s = solve_system({pencils.begin(), pencils.end()});
    CHECK(s.components.size() == 1 && s.components[0].points.size() == 6);
    for (const Point &point : s.components[0].points) CHECK(solves_each(pencils, s, point));
    CHECK_ERROR(invalid_argument, "x has 2 entries; it must have 5", s.parts({{}, {1, 2}}));
}

TEST(the_shares_of_a_system_are_merged) {
    const Pencil first = random_pencil(3, 3, 2), second = random_pencil(4, 4, 2, 2);
    Options options;
    options.share_count = 2;
    const Solution share0 = solve_system({first, second}, options);
    options.share_index = 1;
    const Solution whole = merge_system({first, second}, {share0, solve_system({first, second}, options)});
    CHECK(!share0.complete() && whole.complete() && whole.eigenpairs.size() == 12);
    for (const Eigenpair &pair : whole.eigenpairs) CHECK(solves_each({first, second}, whole, pair));
    CHECK(has(merge_system({first, second}, {share0, {}}).message, "share 1 of 2 is missing"));
}

TEST(a_guess_is_refined_on_a_system_or_a_polynomial) {
    const Pencil lines = {{{-3, 0}, {0, -9}}, Matrix(2, 2), {{1, 0}, {0, 1}}};
    for (const Vector &x : {Vector{}, Vector{1, 1, 0.01}}) {
        const Solution s = refine_system({circle, lines}, {1, 4.01, 2.99}, x);
        CHECK(s.complete() && s.eigenpairs.size() == 1 && near(s.eigenpairs[0].lambda, {1, 4, 3}));
        CHECK(near(s.parts(s.eigenpairs[0]).at(1), {1, 0}));
    }
    const Block quadratic = Block::polynomial({{{0}, {{-9}}}, {{2}, {{1}}}});
    CHECK(near(refine_system({quadratic}, {1, -2.9}).eigenpairs.at(0).lambda, {1, -3}));
    CHECK_ERROR(invalid_argument, "lambda has 2 entries", refine_system({circle, lines}, {1, 4}));
    CHECK_ERROR(invalid_argument, "x has 2 entries; it must have 3", refine_system({circle, lines}, {1, 4, 3}, {1, 0}));
}

TEST(each_block_has_its_own_null_space) {
    const Pencil twice = {{{-9, 0, 0}, {0, -3, 0}, {0, 0, -3}}, Matrix(3, 3), {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
    const auto bases = null_space_system({circle, twice, random_pencil(2, 2, 2)}, {1, 4, 3});
    CHECK(bases.size() == 3 && bases[0].size() == 1 && bases[1].size() == 2 && bases[2].empty());
    CHECK(near({std::abs(bases[0][0].at(0))}, {1}) && !near(bases[1][0], bases[1][1]));
    for (const Vector &x : bases[1]) CHECK(x.size() == 3 && solves(twice, {{1, 4, 3}, x}));
    CHECK_ERROR(invalid_argument, "lambda has 2 entries", null_space_system({circle}, {1, 4}));
}

namespace mpencil {
class Block;
}

TEST(a_block_may_be_declared_ahead_and_derived_from) {
    struct Named : Block {
        using Block::Block;
    };
    const class Block block = Named(example1);
    CHECK(solve_system({block}).eigenpairs.size() == 6);
}

TEST(an_error_names_its_block) {
    const std::string second = "block 2 (counted from 1): ";
    const Matrix one = {{1}}, nan = {{NAN}};
    CHECK_ERROR(invalid_argument, "at least one block", solve_system({}));
    CHECK_ERROR(invalid_argument, second + "a pencil needs", solve_system({circle, Pencil{}}));
    CHECK_ERROR(invalid_argument, second + "a polynomial needs", solve_system({circle, Block::polynomial({})}));
    CHECK_ERROR(invalid_argument, second + "its r is 1", solve_system({circle, {one, one}}));
    CHECK_ERROR(invalid_argument, second + "A2 is 4 x 3", solve_system({circle, {one, one, example1[0]}}));
    CHECK_ERROR(invalid_argument, second + "m is 0", solve_system({circle, Pencil(3)}));
    CHECK_ERROR(not_finite, second + "A1(1,1) is NaN", solve_system({circle, {one, nan, one}}));
    CHECK_ERROR(invalid_argument, second + "terms[1].exponents has 1",
                solve_system({circle, Block::polynomial({{{0, 0}, one}, {{1}, one}})}));
    CHECK_ERROR(invalid_argument, "r is 0", solve_system({Block::polynomial({{{}, one}, {{}, one}})}));
}
