// Critical points.

#include "check.hpp"

// The determinant is lambda_1^2 + lambda_2^2 - 4.
static const Pencil ring = {{{2, 0}, {0, -2}}, {{1, 0}, {0, 1}}, {{0, 1}, {-1, 0}}};

TEST(a_circle_has_two_critical_points_for_each_parameter) {
    const Block polynomial = Block::polynomial({{{0, 0}, {{-4}}}, {{2, 0}, {{1}}}, {{0, 2}, {{1}}}});
    // The first has an entry in two halves.
    const CompressedMatrix halves(2, 2, {0, 2, 3}, {0, 0, 1}, {1, 1, -2}), one = Matrix{{1}}, constant = Matrix{{-4}};
    const SparseBlock terms = SparseBlock::polynomial({{{0, 0}, constant}, {{2, 0}, one}, {{0, 2}, one}});
    for (const Solution &s : {critical_points(ring, 1), critical_points(polynomial, 1),
                              critical_points_sparse({halves, ring[1], ring[2]}, 1), critical_points_sparse(terms, 1)}) {
        CHECK(s.complete() && s.eigenpairs.size() == 2);
        for (const Eigenpair &pair : s.eigenpairs) CHECK(near({pair.lambda[1], std::abs(pair.lambda[2])}, {0, 2}));
    }
    Options options;
    options.box = {{0, 9}, {}};
    const Solution s = critical_points({ring[0], ring[1], ring[2]}, 2, options);
    CHECK(s.eigenpairs.size() == 1 && near(s.eigenpairs[0].lambda, {1, 2, 0}) && solves(ring, s.eigenpairs[0]));
}

TEST(critical_points_name_what_they_cannot_take) {
    CHECK_ERROR(invalid_argument, "parameter is 3", critical_points(ring, 3));
    CHECK_ERROR(invalid_argument, "parameter is -1", critical_points(ring, -1));
    CHECK_ERROR(invalid_argument, "square", critical_points(example1, 1));
    CHECK_ERROR(invalid_argument, "r = 1 parameters", critical_points(Block::polynomial({{{2}, {{1}}}}), 1));
    CHECK_ERROR(invalid_argument, "r = 3 parameters", critical_points(random_pencil(2, 2, 3), 1));
    const CompressedMatrix outside(2, 2, {0, 1, 1}, {2}, {1});
    CHECK_ERROR(invalid_argument, "A1.row[0] is 2", critical_points_sparse({ring[0], outside, ring[2]}, 1));
}
