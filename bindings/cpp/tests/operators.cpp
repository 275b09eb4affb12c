// The Kronecker determinants are those of the paper.

#include "check.hpp"

TEST(the_integer_scaling_gives_the_printed_determinants) {
    const std::vector<Matrix> printed = {{{-30, 0, 24}, {-12, 0, 0}, {90, 0, -96}},
                                         {{24, 0, -12}, {24, 0, 0}, {-72, 0, 84}},
                                         {{-6, 0, 0}, {-12, 0, 0}, {-6, 0, 0}}};
    const std::vector<Matrix> gamma = kronecker_determinants(example2, Scaling::integer);
    CHECK(gamma.size() == 3);
    for (std::size_t i = 0; i < 3; ++i) CHECK(gamma[i].rows() == 3 && near(gamma[i].entries(), printed[i].entries()));

    const Matrix first = kronecker_determinants(example1, Scaling::integer).at(0);
    CHECK(first.rows() == 6 && first.cols() == 6 && near({first(0, 1), first(4, 0), first(5, 5)}, {14, -16, 6}));
    const Matrix tall = kronecker_determinants(example3, Scaling::integer).at(2);
    CHECK(tall.rows() == 6 && near(tall.entries(), {-12, 0, -12, 0, 0, 0, 8, 0, 0, -4, 0, 0, 4, -4, 0, 0, -12, 0}));
}

TEST(the_default_scaling_is_the_orthogonal_one) {
    const Pencil pencil = random_pencil(5, 2, 3);
    const std::vector<Matrix> gamma = kronecker_determinants(pencil);
    CHECK(gamma.size() == 4 && gamma[3].rows() == 10 && gamma[3].cols() == 4);
    CHECK(gamma[3].entries() == kronecker_determinants(pencil, Scaling::orthogonal)[3].entries());
    CHECK(gamma[3].entries() != kronecker_determinants(pencil, Scaling::integer)[3].entries());
}

TEST(determinants_too_large_to_count_are_refused) {
    CHECK_ERROR(too_large, "", kronecker_determinants(Pencil(41, Matrix(100, 61))));
}
