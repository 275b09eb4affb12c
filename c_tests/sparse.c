/* Sparse blocks have the answers of their closed forms, and of their dense forms. */
// No valgrind: not by itself, but as a part of all_together.c.
#include "support/sparse.h"
#include "support/watch.h"

/* Every entry comes as two halves, and each column's rows fall. */
static mpencil_sparse_block scattered(pencil p) {
    const mpencil_sparse_block b = empty_block(p.m, p.n, p.r + 1, 2 * entries(p));
    for (int64_t j = 0; j < b.n * b.terms; j++) {
        begin_column(b, j);
        for (int64_t i = 2 * p.m - 1; i >= 0; i--) {
            const mpencil_complex value = p.a[i % p.m + p.m * j];
            if (value != 0) put(b, i % p.m, j, value / 2);
        }
    }
    return b;
}

static void unsorted_and_repeated_entries_give_the_dense_answer(block_list list, const mpencil_options *options) {
    CASE("%d blocks in %d parameters, the first of %d rows", (int)list.count, (int)list.r, (int)list.blocks[0].m);
    mpencil_sparse_block blocks[MOST_BLOCKS];
    for (int k = 0; k < list.count; k++) blocks[k] = scattered(pencil_of(&list, k));
    mpencil_solution *dense = solve_system(&list, options), *s = solve_sparse(list.r, list.count, blocks, options);
    CHECK(s->m == dense->m && s->n == dense->n && s->r == list.r && s->dimension == dense->dimension);
    CHECK(s->count > 0 && same_eigenvalues(s, dense) && s->component_count == dense->component_count && !s->index);
    for (int64_t k = 0; k < s->count; k++) CHECK(worst_error(&list, eigenvalue(s, k), eigenvector(s, k)) <= ROUNDING);
    mpencil_solution_free(dense);
    mpencil_solution_free(s);
    for (int k = 0; k < list.count; k++) free_block(blocks[k]);
    free_system(&list);
}

static void a_long_string_has_its_tones_and_their_shapes(int64_t n) {
    CASE("a long string");
    const mpencil_sparse_block b = string(n, 0, 1, VECTOR(-1));
    /* The limit is half of one dense matrix. */
    mpencil_solution *s = solve_sparse(1, 1, &b, OPTIONS(.wanted = 3, .memory_limit = 8 * n * n));
    REQUIRE(s->count == 3 && s->n == n && s->index);
    for (int64_t k = 0; k < 3; k++) {
        CHECK(distance(eigenvalue(s, k), VECTOR(1, tone(n, k)), 2) <= AGREEMENT && s->index[k] == k);
        mpencil_complex overlap = 0;
        for (int64_t i = 0; i < n; i++) overlap += eigenvector(s, k)[i] * sin((k + 1) * (i + 1) * acos(-1) / (n + 1));
        CHECK(fabs(cabs(overlap) * sqrt(2.0 / (n + 1)) - 1) <= AGREEMENT);
    }
    mpencil_solution_free(s);
    free_block(b);
}

static void a_sparse_polynomial_has_its_roots(int64_t n) {
    CASE("a damped string");
    /* lambda^2 + lambda / 100 + tone = 0. */
    mpencil_sparse_block b = string(n, 0, 2, VECTOR(1, 0.01));
    b.exponents = WHOLE(0, 2, 1);
    const mpencil_complex root = -0.005 + I * sqrt(tone(n, n / 2) - 0.005 * 0.005);
    mpencil_solution *s = solve_sparse(1, 1, &b, OPTIONS(.wanted = 2, .target = VECTOR(root + 0.001)));
    CHECK(s->count == 2 && find(s, VECTOR(1, root), AGREEMENT) == 0 && !s->index);
    mpencil_solution_free(s);
    free_block(b);
}

static void a_target_may_be_an_eigenvalue(int64_t odd, mpencil_complex shift) {
    CASE("a target on an eigenvalue, with the shift %g", cimag(shift));
    /* The middle tone is exactly 2, and so the matrices at the targets are exactly singular. */
    mpencil_sparse_block one = string(odd, shift, 1, VECTOR(-1)), two[2];
    two_strings(two, sized(21, 3), sized(15, 1), shift);
    mpencil_solution *s = solve_sparse(1, 1, &one, OPTIONS(.wanted = 3, .target = VECTOR(2 + shift)));
    CHECK(s->count == 3 && find(s, VECTOR(1, 2 + shift), AGREEMENT) == 0);
    for (int side = -1; side <= 1; side += 2) {
        CHECK(find(s, VECTOR(1, tone(odd, odd / 2 + side) + shift), AGREEMENT) > 0);
    }
    mpencil_solution_free(s);
    s = solve_sparse(2, 2, two, OPTIONS(.wanted = 1, .target = VECTOR(0, 2 + shift), .target_length = 2));
    CHECK(s->count == 1 && is_mode(s, 0, two, two[0].n / 2, two[1].n / 2));
    mpencil_solution_free(s);
    free_block(one), free_block(two[0]), free_block(two[1]);
}

static void a_block_without_entries_needs_no_arrays(void) {
    CASE("no entries");
    mpencil_solution *s = solve_sparse(1, 1, &(mpencil_sparse_block){1, 1, 2, .column_start = WHOLE(0, 0, 0)}, NULL);
    CHECK(s->dimension == 1 && s->normal_rank == 0);
    mpencil_solution_free(s);
}

static void a_sparse_sweep_carries_on_across_bad_steps(int64_t n) {
    enum { STEPS = 5 };
    mpencil_sparse_block steps[STEPS];
    for (int k = 0; k < STEPS; k++) steps[k] = string(n, 1e-5 * k, 1, VECTOR(-1));
    ROWS(steps[1])[2] = n;
    VALUES(steps[3])[0] = NAN;
    mpencil_solution *s[STEPS];
    int32_t statuses[STEPS];
    const int32_t expected[] = {MPENCIL_OK, MPENCIL_INVALID_ARGUMENT, MPENCIL_OK, MPENCIL_NOT_FINITE, MPENCIL_OK};
    CASE("a sweep");
    CHECK(mpencil_sweep_sparse(1, 1, STEPS, steps, OPTIONS(.wanted = 2), s, statuses) == MPENCIL_INCOMPLETE);
    CHECK(error_has("step 2 (counted from 1): block 1 (counted from 1): row[2] is "));
    for (int k = 0; k < STEPS; k++) {
        CASE("step %d", k);
        REQUIRE(statuses[k] == expected[k] && (statuses[k] < 0 ? !s[k] : s[k]->count == 2 && s[k]->index));
        for (int j = 0; s[k] && j < 2; j++) {
            CHECK(find(s[k], VECTOR(1, tone(n, j) + 1e-5 * k), AGREEMENT) == j);
            CHECK(s[k]->branch[j] == j && s[k]->index[j] == j);
        }
        mpencil_solution_free(s[k]);
    }
    watch w = {.stop = 0.5};
    CASE("a cancelled sweep");
    CHECK(mpencil_sweep_sparse(1, 1, STEPS, steps, WATCHED(&w, .wanted = 2), s, statuses) == MPENCIL_CANCELLED);
    for (int k = 0; k < STEPS; k++) {
        CHECK(!s[k] && statuses[k] == MPENCIL_CANCELLED);
        free_block(steps[k]);
    }
}

static void a_sparse_sweep_takes_the_blocks_step_after_step(int64_t n) {
    CASE("a sweep of systems");
    mpencil_sparse_block steps[4];
    two_strings(steps, n + 1, n, 0);
    two_strings(steps + 2, n + 2, n, 0.001);
    mpencil_solution *s[2];
    int32_t statuses[2];
    REQUIRE(mpencil_sweep_sparse(2, 2, 2, steps, OPTIONS(.wanted = 2), s, statuses) == MPENCIL_OK);
    for (int k = 0; k < 2; k++) {
        CHECK(s[k]->n == 2 * n + 1 + k);
        CHECK(is_mode(s[k], 0, steps + 2 * k, 0, 0) && is_mode(s[k], 1, steps + 2 * k, 1, 0));
        mpencil_solution_free(s[k]);
    }
    for (int k = 0; k < 4; k++) free_block(steps[k]);
}

int main(void) {
    const int64_t n = sized(80, 8);
    unsorted_and_repeated_entries_give_the_dense_answer(random_system(2, REAL, SHAPES({4, 3})), NULL);
    unsorted_and_repeated_entries_give_the_dense_answer(random_system(2, COMPLEX, SHAPES({3, 3}, {2, 2})), NULL);
    unsorted_and_repeated_entries_give_the_dense_answer((block_list){2, 1, {as_block(paper_example(2))}}, NULL);
    unsorted_and_repeated_entries_give_the_dense_answer(random_system(1, COMPLEX, SHAPES({n, n})),
                                                        OPTIONS(.wanted = 2));
    a_long_string_has_its_tones_and_their_shapes(sized(3000, 700));
    a_sparse_polynomial_has_its_roots(sized(400, 4));
    a_target_may_be_an_eigenvalue(sized(501, 5), 0);
    a_target_may_be_an_eigenvalue(sized(501, 5), 0.5 * I);
    a_block_without_entries_needs_no_arrays();
    a_sparse_sweep_carries_on_across_bad_steps(sized(200, 4));
    a_sparse_sweep_takes_the_blocks_step_after_step(sized(20, 2));
    return failures != 0;
}
