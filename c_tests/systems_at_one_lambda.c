/* mpencil_refine_system and mpencil_null_space_system. */
// No valgrind: not by itself, but as a part of all_together.c.
#include "support/sparse.h"

static const mpencil_complex planted[] = {1, 0.5, -2};

static void a_guess_is_refined_in_every_block(const block_list *list) {
    mpencil_solution *all = solve_system(list, NULL), *s;
    for (int64_t k = 0; k < all->count; k++) {
        CASE("eigenvalue %d", (int)k);
        const mpencil_complex *lambda = eigenvalue(all, k), guess[] = {3, 3 * lambda[1] + 1e-3, 3 * lambda[2] - 1e-3 * I};
        REQUIRE(mpencil_refine_system(BLOCKS(*list), guess, k % 2 ? eigenvector(all, k) : NULL, NULL, &s) == MPENCIL_OK);
        REQUIRE(s->count == 1 && s->multiplicity[0] == 1 && s->m == all->m && s->n == all->n);
        CHECK(distance(s->eigenvalues, lambda, 3) <= AGREEMENT);
        CHECK(worst_error(list, s->eigenvalues, s->eigenvectors) <= ROUNDING);
        mpencil_solution_free(s);
    }
    mpencil_solution_free(all);
}

static void a_polynomial_is_one_block(void) {
    /* diag(lambda^3 - 8, lambda - 5) */
    const mpencil_block block = {2, 2, 3, WHOLE(0, 1, 3), VECTOR(-8, 0, 0, -5, 0, 0, 0, 1, 1, 0, 0, 0), 2};
    mpencil_solution *s;
    REQUIRE(mpencil_refine_system(1, 1, &block, VECTOR(1, 2.01), NULL, NULL, &s) == MPENCIL_OK);
    CHECK(find(s, VECTOR(1, 2), AGREEMENT) == 0 && distance(s->eigenvectors, VECTOR(1, 0), 2) <= AGREEMENT);
    mpencil_solution_free(s);
    mpencil_complex basis[2];
    int64_t nullity;
    REQUIRE(mpencil_null_space_system(1, 1, &block, VECTOR(2, 10), NULL, basis, 1, &nullity) == MPENCIL_OK);
    CHECK(nullity == 1 && cabs(basis[0]) <= ROUNDING && fabs(cabs(basis[1]) - 1) <= ROUNDING);
}

/* The blocks have 2 and 3 columns, and at `planted` the nullities 1 and 2. */
static void each_block_has_its_null_space_in_its_rows(const block_list *list) {
    mpencil_complex basis[3][5], inner = 0;
    int64_t nullities[2];
    for (int k = 0; k < 15; k++) basis[k / 5][k % 5] = 7;
    CHECK(mpencil_null_space_system(BLOCKS(*list), planted, NULL, &basis[0][0], 1, nullities) == MPENCIL_INVALID_ARGUMENT);
    CHECK(error_has("capacity is 1") && nullities[0] == 1 && nullities[1] == 2 && basis[0][0] == 7);

    REQUIRE(mpencil_null_space_system(BLOCKS(*list), planted, NULL, &basis[0][0], 3, nullities) == MPENCIL_OK);
    CHECK(nullities[0] == 1 && nullities[1] == 2 && worst_error(list, planted, basis[0]) <= ROUNDING);
    CHECK(norm(basis[1], 2) == 0 && fabs(norm(basis[1], 5) - 1) <= ROUNDING);
    CHECK(backward_error(pencil_of(list, 1), planted, basis[1] + 2) <= ROUNDING);
    for (int j = 2; j < 5; j++) inner += conj(basis[0][j]) * basis[1][j];
    CHECK(cabs(inner) <= ROUNDING && distance(basis[2], VECTOR(7, 7, 7, 7, 7), 5) == 0);

    CHECK(mpencil_null_space_system(BLOCKS(*list), VECTOR(1, 0.6, -2), NULL, NULL, 0, nullities) == MPENCIL_OK);
    CHECK(nullities[0] == 0 && nullities[1] == 0);
}

static void refining_to_a_multiple_eigenvalue_of_a_system_is_incomplete(const block_list *list) {
    mpencil_solution *s;
    REQUIRE(mpencil_refine_system(BLOCKS(*list), VECTOR(1, 0.5001, -2), NULL, NULL, &s) == MPENCIL_INCOMPLETE);
    CHECK(error_has("multiple") && s->count == 1 && s->multiplicity[0] == 0 && find(s, planted, DISTINCT) == 0);
    mpencil_solution_free(s);
}

static void a_bad_point_of_a_system_is_named(block_list list) {
#define NO_PAIR(lambda, x, status, words) \
    CHECK_REFUSED(mpencil_refine_system(BLOCKS(list), lambda, x, NULL, &solution), MPENCIL_##status, words)
#define NO_SPACE(lambda, nullities, status, words) \
    CHECK(mpencil_null_space_system(BLOCKS(list), lambda, NULL, NULL, 0, nullities) == MPENCIL_##status && error_has(words))
    int64_t nullities[2];
    NO_PAIR(NULL, NULL, INVALID_ARGUMENT, "lambda is NULL");
    NO_PAIR(VECTOR(0, 0, 0), NULL, INVALID_ARGUMENT, "lambda");
    NO_PAIR(VECTOR(1, NAN, 0), NULL, NOT_FINITE, "lambda");
    NO_PAIR(planted, VECTOR(1, 0, 0, 0, 0), INVALID_ARGUMENT, "x ");
    NO_PAIR(planted, VECTOR(1, 0, 0, 0, INFINITY), NOT_FINITE, "x ");
    NO_SPACE(NULL, nullities, INVALID_ARGUMENT, "lambda is NULL");
    NO_SPACE(VECTOR(1, NAN, 0), nullities, NOT_FINITE, "lambda");
    NO_SPACE(planted, NULL, INVALID_ARGUMENT, "nullities is NULL");
    list.blocks[1].lda = 2;
    NO_PAIR(planted, NULL, INVALID_ARGUMENT, "block 2");
    NO_SPACE(planted, nullities, INVALID_ARGUMENT, "block 2");
    list.count = 0;
    NO_PAIR(planted, NULL, INVALID_ARGUMENT, "block_count is 0");
    NO_SPACE(planted, nullities, INVALID_ARGUMENT, "block_count is 0");
}

int main(void) {
    const block_list list = random_system(2, COMPLEX, SHAPES({2, 2}, {3, 3}));
    a_guess_is_refined_in_every_block(&list);
    a_polynomial_is_one_block();
    plant(pencil_of(&list, 0), planted, 0);
    for (int column = 0; column < 2; column++) plant(pencil_of(&list, 1), planted, column);
    each_block_has_its_null_space_in_its_rows(&list);
    refining_to_a_multiple_eigenvalue_of_a_system_is_incomplete(&list);
    a_bad_point_of_a_system_is_named(list);
    free_system(&list);
    return failures != 0;
}
