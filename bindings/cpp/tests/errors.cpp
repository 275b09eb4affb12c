// Bad input throws an Error that names the cause, before anything is read out of bounds.

#include "check.hpp"

TEST(a_matrix_refuses_an_impossible_shape) {
    CHECK_ERROR(invalid_argument, "-1 x 2", Matrix(-1, 2));
    CHECK_ERROR(too_large, "overflows", Matrix(Index(1) << 32, Index(1) << 32));
    CHECK_ERROR(invalid_argument, "differ in length", Matrix{{1, 2}, {3}});
}

TEST(a_pencil_needs_two_matrices_of_one_size) {
    CHECK_ERROR(invalid_argument, "two matrices", solve({}));
    CHECK_ERROR(invalid_argument, "two matrices", solve({example1[0]}));
    CHECK_ERROR(invalid_argument, "A1 is 3 x 2, but the first matrix is 4 x 3", solve({example1[0], example2[0]}));
    CHECK_ERROR(invalid_argument, "m is 0", solve({Matrix(), Matrix()}));
    CHECK_ERROR(invalid_argument, "m is 0", null_space({Matrix(), Matrix()}, {1, 1}));
    CHECK_ERROR(invalid_argument, "pencils[1]: A0 is 4 x 2", solve_batch({example1, example3}));
    CHECK_ERROR(invalid_argument, "pencils[1] has 2 entries", solve_batch({example1, random_pencil(4, 3, 1)}));
}

TEST(a_matrix_that_was_moved_from_is_empty) {
    Pencil pencil = example1;
    const Matrix taken = std::move(pencil[1]);
    CHECK_ERROR(invalid_argument, "A1 is 0 x 0", solve(pencil));
}

TEST(an_entry_that_is_not_finite_is_named) {
    Pencil pencil = example1;
    pencil[1](2, 1) = NAN;
    CHECK_ERROR(not_finite, "A1(3,2)", solve(pencil));
}

TEST(a_polynomial_needs_terms_of_one_form) {
    const Matrix &a = example1[0];
    CHECK_ERROR(invalid_argument, "one term", solve_polynomial({}));
    CHECK_ERROR(invalid_argument, "terms[1].exponents has 1", solve_polynomial({{{0, 0}, a}, {{1}, a}}));
    CHECK_ERROR(invalid_argument, "terms[1].coefficient is 3 x 2", solve_polynomial({{{0}, a}, {{1}, example2[0]}}));
    CHECK_ERROR(invalid_argument, "negative", solve_polynomial({{{0, 0}, a}, {{1, -1}, a}}));
}

TEST(vectors_of_the_wrong_length_are_refused) {
    CHECK_ERROR(invalid_argument, "lambda has 2 entries; it must have 3", refine(example1, {1, 2}));
    CHECK_ERROR(invalid_argument, "x has 2 entries; it must have 3", refine(example1, {1, 2, 3}, {1, 0}));
    CHECK_ERROR(invalid_argument, "lambda has 4 entries", null_space(example1, {1, 2, 3, 4}));
    CHECK_ERROR(invalid_argument, "share has 2 entries", merge(example1, {solve(random_pencil(2, 2, 1))}));
    CHECK_ERROR(invalid_argument, "share_count is 0", merge(example1, {}));
}

TEST(a_guess_that_leads_nowhere_does_not_converge) {
    CHECK_ERROR(no_convergence, "no solution", refine(random_pencil(6, 2, 2), {1, 0, 0}));
}
