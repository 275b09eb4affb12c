/* mpencil_refine and mpencil_null_space. */
// No valgrind: not by itself, but as a part of all_together.c.
#include "support/answers.h"

static const mpencil_complex twice[] = {1, 0.5, -2};

/* Its null space at `twice` is spanned by the first two unit vectors. */
static pencil with_nullity_two(void) {
    pencil p = generic_pencil(4, 2, COMPLEX);
    plant(p, twice, 0);
    plant(p, twice, 1);
    return p;
}

static void a_guess_is_refined_to_the_eigenpair_near_it(pencil p) {
    mpencil_solution *all = solve(p, NULL), *s;
    for (int64_t k = 0; k < 2 * all->count; k++) {
        CASE("eigenvalue %d, %s x", (int)k / 2, k % 2 ? "with" : "without");
        const mpencil_complex *lambda = eigenvalue(all, k / 2), *x = eigenvector(all, k / 2);
        /* The scale of a guess is free. */
        const mpencil_complex guess[] = {3, 3 * lambda[1] + 1e-3, 3 * lambda[2] - 1e-3 * I};
        REQUIRE(mpencil_refine(ARGUMENTS(p), guess, k % 2 ? x : NULL, NULL, &s) == MPENCIL_OK);
        REQUIRE(s->count == 1 && s->multiplicity[0] == 1);
        CHECK(distance(s->eigenvalues, lambda, 3) <= AGREEMENT);
        CHECK(backward_error(p, s->eigenvalues, s->eigenvectors) <= ROUNDING);
        mpencil_solution_free(s);
    }
    mpencil_solution_free(all);
}

static void refining_to_a_multiple_eigenvalue_is_incomplete(pencil p) {
    mpencil_solution *s;
    REQUIRE(mpencil_refine(ARGUMENTS(p), VECTOR(1, 0.5001, -2), NULL, NULL, &s) == MPENCIL_INCOMPLETE);
    CHECK(error_has("multiple") && s->count == 1 && s->multiplicity[0] == 0 && find(s, twice, DISTINCT) == 0);
    mpencil_solution_free(s);
}

static void a_guess_that_leads_nowhere_does_not_converge(void) {
    pencil p = random_pencil(9, 3, 2, REAL, 1);
    CHECK_REFUSED(mpencil_refine(ARGUMENTS(p), twice, NULL, NULL, &solution), MPENCIL_NO_CONVERGENCE, "guess");
    free(p.a);
}

static void a_bad_guess_is_named(pencil p) {
#define REFINE(lambda, x) mpencil_refine(ARGUMENTS(p), lambda, x, NULL, &solution)
    CHECK_REFUSED(REFINE(NULL, NULL), MPENCIL_INVALID_ARGUMENT, "lambda is NULL");
    CHECK_REFUSED(REFINE(VECTOR(0, 0, 0), NULL), MPENCIL_INVALID_ARGUMENT, "lambda");
    CHECK_REFUSED(REFINE(VECTOR(1, NAN, 0), NULL), MPENCIL_NOT_FINITE, "lambda");
    CHECK_REFUSED(REFINE(twice, VECTOR(0, 0, 0, 0)), MPENCIL_INVALID_ARGUMENT, "x ");
    CHECK_REFUSED(REFINE(twice, VECTOR(0, INFINITY, 0, 0)), MPENCIL_NOT_FINITE, "x ");
}

static void the_null_space_is_orthonormal_and_fills_only_its_columns(pencil p) {
    mpencil_complex basis[3][4] = {[2] = {7, 7, 7, 7}}, inner = 0;
    int64_t nullity;
    REQUIRE(mpencil_null_space(ARGUMENTS(p), twice, NULL, &basis[0][0], 3, &nullity) == MPENCIL_OK);
    REQUIRE(nullity == 2);
    for (int k = 0; k < 2; k++) {
        CHECK(backward_error(p, twice, basis[k]) <= ROUNDING && fabs(norm(basis[k], 4) - 1) <= ROUNDING);
    }
    for (int j = 0; j < 4; j++) inner += conj(basis[0][j]) * basis[1][j];
    CHECK(cabs(inner) <= ROUNDING && distance(basis[2], VECTOR(7, 7, 7, 7), 4) == 0);
}

static void the_nullity_is_found_without_a_basis_and_follows_the_tolerance(pencil p) {
    const mpencil_complex near[] = {1, 0.5 + 1e-7, -2};
    int64_t nullity = -1;
    CHECK(mpencil_null_space(ARGUMENTS(p), near, NULL, NULL, 0, &nullity) == MPENCIL_OK && nullity == 0);
    CHECK(mpencil_null_space(ARGUMENTS(p), near, OPTIONS(.tolerance = 1e-5), NULL, 0, &nullity) == MPENCIL_OK);
    CHECK(nullity == 2);
}

static void a_basis_that_is_too_small_is_refused_and_not_written(pencil p) {
    mpencil_complex basis[4] = {0};
    int64_t nullity;
    CHECK(mpencil_null_space(ARGUMENTS(p), twice, NULL, basis, 1, &nullity) == MPENCIL_INVALID_ARGUMENT);
    CHECK(error_has("capacity is 1") && nullity == 2 && norm(basis, 4) == 0);
    CHECK(mpencil_null_space(ARGUMENTS(p), twice, NULL, NULL, 0, NULL) == MPENCIL_INVALID_ARGUMENT);
    CHECK(error_has("nullity is NULL"));
    CHECK(mpencil_null_space(ARGUMENTS(p), NULL, NULL, NULL, 0, &nullity) == MPENCIL_INVALID_ARGUMENT);
    CHECK(error_has("lambda is NULL"));
}

int main(void) {
    pencil simple = paper_example(1), multiple = with_nullity_two();
    a_guess_is_refined_to_the_eigenpair_near_it(simple);
    refining_to_a_multiple_eigenvalue_is_incomplete(multiple);
    a_guess_that_leads_nowhere_does_not_converge();
    a_bad_guess_is_named(multiple);
    the_null_space_is_orthonormal_and_fills_only_its_columns(multiple);
    the_nullity_is_found_without_a_basis_and_follows_the_tolerance(multiple);
    a_basis_that_is_too_small_is_refused_and_not_written(multiple);
    free(simple.a);
    free(multiple.a);
    return failures != 0;
}
