/* mpencil_derivatives and mpencil_derivatives_sparse. */
// No valgrind: not by itself, but as a part of all_together.c.
#include "support/sparse.h"

/* With A0 + t i A1 and (1 + t) Ar in each block, lambda_1 becomes lambda_1 - t i, and lambda_r is divided by 1 + t. */
static void a_shift_and_a_stretch_move_every_eigenvalue(block_list list) {
    const int64_t r = list.r;
    CASE("%d blocks in %d parameters", (int)list.count, (int)r);
    block_list changes = list;
    for (int64_t k = 0; k < list.count; k++) {
        const pencil p = pencil_of(&list, k), change = zero_pencil(p.m, p.n, r);
        for (int64_t i = 0; i < p.m * p.n; i++) {
            change.a[i] = I * entry(p, 1, 0, 0)[i], entry(change, r, 0, 0)[i] = entry(p, r, 0, 0)[i];
        }
        changes.blocks[k] = as_block(change);
    }
    mpencil_solution *s = solve_system(&list, NULL);
    mpencil_complex *slopes = malloc(r * s->count * sizeof *slopes);
    REQUIRE(mpencil_derivatives(BLOCKS(list), changes.blocks, s->count, s->eigenvalues, NULL, slopes) == MPENCIL_OK);
    for (int64_t k = 0; k < s->count; k++) {
        mpencil_complex expected[3] = {-I};
        expected[r - 1] -= eigenvalue(s, k)[r];
        CHECK(distance(slopes + r * k, expected, r) <= AGREEMENT);
    }
    free(slopes);
    mpencil_solution_free(s);
    free_system(&list);
    free_system(&changes);
}

static void a_change_may_have_other_terms_and_lambda_any_scale(void) {
    /* lambda^2 - 4 + t lambda^3 */
    const mpencil_block block = {1, 1, 2, WHOLE(2, 0), VECTOR(1, -4), 1}, change = {1, 1, 1, WHOLE(3), VECTOR(1), 1};
    mpencil_complex slopes[3] = {[2] = 7};
    CHECK(mpencil_derivatives(1, 1, &block, &change, 2, VECTOR(1, 2, 3, -6), NULL, slopes) == MPENCIL_OK);
    CHECK(distance(slopes, VECTOR(-2, -2, 7), 3) <= AGREEMENT);
    CHECK(mpencil_derivatives(1, 1, &block, &change, 0, NULL, NULL, NULL) == MPENCIL_OK);
}

static void only_a_simple_and_finite_eigenvalue_has_a_derivative(void) {
    /* diag(3 - lambda, 2 - lambda, 2 - lambda, 1), at 3, 2, infinity and 2.9. */
    pencil p = zero_pencil(4, 4, 1), change = zero_pencil(4, 4, 1);
    for (int k = 0; k < 4; k++) {
        *entry(p, 0, k, k) = VECTOR(3, 2, 2, 1)[k], *entry(p, 1, k, k) = -(k < 3), *entry(change, 0, k, k) = 5;
    }
    const mpencil_block blocks[] = {as_block(p), as_block(change)};
    mpencil_complex slopes[4];
    CHECK(mpencil_derivatives(1, 1, blocks, blocks + 1, 4, VECTOR(1, 3, 1, 2, 0, 1, 1, 2.9), NULL, slopes) ==
          MPENCIL_INCOMPLETE);
    CHECK(error_has("eigenvalue 2 ") && distance(slopes, VECTOR(5), 1) <= AGREEMENT);
    for (int k = 1; k < 4; k++) CHECK(isnan(creal(slopes[k])) && isnan(cimag(slopes[k])));
    free(p.a);
    free(change.a);
}

/* The first string's A0 grows by the factor 1 + t, and so does its tone. The second has no change. */
static void sparse_blocks_stay_sparse_for_derivatives(int64_t n) {
    mpencil_sparse_block blocks[2];
    two_strings(blocks, n, 5, 0);
    const mpencil_sparse_block changes[] = {string(n, 0, 2, VECTOR(0, 0)), empty_block(5, 5, 3, 1)};
    const double a = tone(n, n / 3), b = tone(5, 1);
    const mpencil_complex lambda[] = {1, (a - b) / 2, (a + b) / 2};
    mpencil_complex slopes[2];
    CHECK(mpencil_derivatives_sparse(2, 2, blocks, changes, 1, lambda, OPTIONS(.memory_limit = 8000000), slopes) == MPENCIL_OK);
    CHECK(distance(slopes, VECTOR(a / 2, a / 2), 2) <= AGREEMENT);

    ROWS(changes[0])[0] = n;
    CHECK(mpencil_derivatives_sparse(2, 2, blocks, changes, 1, lambda, NULL, slopes) == MPENCIL_INVALID_ARGUMENT);
    CHECK(error_has("the changes") && error_has("row[0]"));
    CHECK(mpencil_derivatives_sparse(2, 2, blocks, NULL, 1, lambda, NULL, slopes) == MPENCIL_INVALID_ARGUMENT);
    CHECK(error_has("changes") && error_has("is NULL"));
    for (int k = 0; k < 2; k++) free_block(blocks[k]), free_block(changes[k]);
}

static void bad_input_for_derivatives_is_named_and_nothing_is_written(void) {
    const mpencil_block one = {1, 1, 2, NULL, VECTOR(2, -1), 1}, tall = {2, 1, 2, NULL, VECTOR(2, 2, -1, -1), 2};
    const mpencil_block broken = {1, 1, 2, NULL, VECTOR(2, NAN), 1};
    const mpencil_complex lambda[] = {1, 2};
    mpencil_complex slope = 7;
#define NO_SLOPE(r, block, change, count, eigenvalues, output, status, words)                                  \
    CHECK(mpencil_derivatives(r, 1, block, change, count, eigenvalues, NULL, output) == MPENCIL_##status && \
          error_has(words) && slope == 7)
    NO_SLOPE(0, &one, &one, 1, lambda, &slope, INVALID_ARGUMENT, "r is 0");
    NO_SLOPE(1, NULL, &one, 1, lambda, &slope, INVALID_ARGUMENT, "blocks is NULL");
    NO_SLOPE(1, &one, NULL, 1, lambda, &slope, INVALID_ARGUMENT, "changes");
    NO_SLOPE(1, &one, &one, -1, lambda, &slope, INVALID_ARGUMENT, "count is -1");
    NO_SLOPE(1, &one, &one, INT64_MAX, lambda, &slope, TOO_LARGE, "derivatives");
    NO_SLOPE(1, &one, &one, 1, NULL, &slope, INVALID_ARGUMENT, "eigenvalues is NULL");
    NO_SLOPE(1, &one, &one, 1, lambda, NULL, INVALID_ARGUMENT, "derivatives is NULL");
    NO_SLOPE(1, &one, &one, 1, VECTOR(1, NAN), &slope, NOT_FINITE, "eigenvalue 1");
    NO_SLOPE(1, &one, &broken, 1, lambda, &slope, NOT_FINITE, "the changes");
    NO_SLOPE(1, &one, &tall, 1, lambda, &slope, INVALID_ARGUMENT, "is 2 x 1, but its block is 1 x 1");
    NO_SLOPE(1, &tall, &tall, 1, lambda, &slope, INVALID_ARGUMENT, "add up to r");
}

int main(void) {
    a_shift_and_a_stretch_move_every_eigenvalue(random_system(1, REAL, SHAPES({5, 5})));
    a_shift_and_a_stretch_move_every_eigenvalue(random_system(2, COMPLEX, SHAPES({4, 3})));
    a_shift_and_a_stretch_move_every_eigenvalue(random_system(2, REAL, SHAPES({3, 3}, {2, 2})));
    a_shift_and_a_stretch_move_every_eigenvalue(random_system(3, COMPLEX, SHAPES({3, 2}, {2, 2})));
    a_change_may_have_other_terms_and_lambda_any_scale();
    only_a_simple_and_finite_eigenvalue_has_a_derivative();
    sparse_blocks_stay_sparse_for_derivatives(sized(1000, 40));
    bad_input_for_derivatives_is_named_and_nothing_is_written();
    return failures != 0;
}
