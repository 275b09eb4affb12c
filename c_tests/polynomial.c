/* mpencil_solve_polynomial. */
// No valgrind: not by itself, but as a part of all_together.c.
#include "support/answers.h"

#define EXPONENTS(...) ((const int64_t[]){__VA_ARGS__})

static void a_circle_meets_a_hyperbola_in_four_points(void) {
    /* The rows are u^2 + v^2 - 5 and uv - 2. The constant comes in two terms, which add up. */
    const int64_t exponents[] = {2, 0, /**/ 0, 2, /**/ 1, 1, /**/ 0, 0, /**/ 0, 0};
    const mpencil_complex a[] = {1, 0, /**/ 1, 0, /**/ 0, 1, /**/ -5, 1, /**/ 0, -3};
    mpencil_solution *s;
    REQUIRE(mpencil_solve_polynomial(2, 1, 2, 5, exponents, a, 2, NULL, &s) == MPENCIL_OK);
    REQUIRE(s->dimension == 0 && s->count == 4 && s->r == 2);
    CHECK(distance(s->eigenvalues, VECTOR(1, -2, -1, 1, -1, -2, 1, 1, 2, 1, 2, 1), 12) <= AGREEMENT);
    mpencil_solution_free(s);
}

static void solutions_at_infinity_are_left_out(void) {
    /* diag(u^2 - 4, u - 3) has a singular leading matrix. */
    const mpencil_complex a[] = {-4, 0, 0, -3, /**/ 0, 0, 0, 1, /**/ 1, 0, 0, 0};
    mpencil_solution *s;
    REQUIRE(mpencil_solve_polynomial(2, 2, 1, 3, EXPONENTS(0, 1, 2), a, 2, NULL, &s) == MPENCIL_OK);
    REQUIRE(s->count == 3);
    CHECK(distance(s->eigenvalues, VECTOR(1, -2, 1, 2, 1, 3), 6) <= AGREEMENT);
    CHECK(distance(s->eigenvectors, VECTOR(1, 0, 1, 0, 0, 1), 6) <= AGREEMENT);
    mpencil_solution_free(s);
}

static void linear_terms_give_the_answer_of_the_pencil(void) {
    pencil p = generic_pencil(4, 2, COMPLEX);
    mpencil_solution *s, *of_pencil = solve(p, NULL);
    REQUIRE(mpencil_solve_polynomial(p.m, p.n, 2, 3, EXPONENTS(0, 0, 1, 0, 0, 1), p.a, p.m, NULL, &s) == MPENCIL_OK);
    CHECK(is_generic_answer(p, s) && same_eigenvalues(s, of_pencil));
    mpencil_solution_free(s);
    mpencil_solution_free(of_pencil);
    free(p.a);
}

static void bad_terms_are_named(void) {
    const mpencil_complex a[] = {1, 1};
#define SOLVE_TERMS(terms, exponents, a) mpencil_solve_polynomial(1, 1, 1, terms, exponents, a, 1, NULL, &solution)
    CHECK_REFUSED(SOLVE_TERMS(0, EXPONENTS(0, 1), a), MPENCIL_INVALID_ARGUMENT, "terms is 0");
    CHECK_REFUSED(SOLVE_TERMS(2, NULL, a), MPENCIL_INVALID_ARGUMENT, "exponents is NULL");
    CHECK_REFUSED(SOLVE_TERMS(2, EXPONENTS(0, 1), NULL), MPENCIL_INVALID_ARGUMENT, "a is NULL");
    CHECK_REFUSED(SOLVE_TERMS(2, EXPONENTS(0, -1), a), MPENCIL_INVALID_ARGUMENT, "exponents(1,2) is -1");
    CHECK_REFUSED(SOLVE_TERMS(2, EXPONENTS(0, (INT64_C(1) << 32) + 1), a), MPENCIL_TOO_LARGE, "degree");
    CHECK_REFUSED(SOLVE_TERMS(2, EXPONENTS(0, 1), VECTOR(1, NAN)), MPENCIL_NOT_FINITE, "A1(1,1) is NaN");
}

int main(void) {
    a_circle_meets_a_hyperbola_in_four_points();
    solutions_at_infinity_are_left_out();
    linear_terms_give_the_answer_of_the_pencil();
    bad_terms_are_named();
    return failures != 0;
}
