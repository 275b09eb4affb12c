/* The option vectors, and a solution's left_vectors. */
// No valgrind: not by itself, but as a part of all_together.c.
#include "support/jobs.h"
#include "support/sparse.h"

/* Whether y has unit length, and y^H M(lambda) = 0 to rounding. */
static bool is_left_vector(pencil p, const mpencil_complex *lambda, const mpencil_complex *y) {
    pencil adjoint = zero_pencil(p.n, p.m, p.r);
    mpencil_complex conjugate[4];
    for (int64_t k = 0; k < entries(p); k++) *entry(adjoint, k / (p.m * p.n), k / p.m % p.n, k % p.m) = conj(p.a[k]);
    for (int64_t k = 0; k <= p.r; k++) conjugate[k] = conj(lambda[k]);
    const bool right = backward_error(adjoint, conjugate, y) <= ROUNDING && fabs(norm(y, p.m) - 1) <= ROUNDING;
    free(adjoint.a);
    return right;
}

static bool has_left_vectors(const block_list *list, const mpencil_solution *s) {
    const mpencil_complex *y = s->left_vectors;
    bool right = y != NULL;
    for (int64_t j = 0; right && j < s->count; j++) {
        for (int64_t k = 0; k < list->count; y += list->blocks[k++].m) {
            right &= is_left_vector(pencil_of(list, k), eigenvalue(s, j), y);
        }
    }
    return right;
}

static void the_choice_of_vectors_changes_nothing_else(int which) {
    job j = new_job(which, sized(8, 4));
    CASE("%s", j.name);
    mpencil_solution *s[3];
    for (int k = 0; k < 3; k++) j.options.vectors = k, s[k] = solve(j.p, &j.options);
    const mpencil_solution *right = s[MPENCIL_VECTORS_RIGHT], *both = s[MPENCIL_VECTORS_BOTH];
    mpencil_solution none = *s[MPENCIL_VECTORS_NONE];
    CHECK(!right->left_vectors && !none.left_vectors && !none.eigenvectors);
    none.eigenvectors = right->eigenvectors;
    CHECK(same_bits(right, &none) && same_bits(right, both));
    CHECK(has_left_vectors(&(block_list){j.p.r, 1, {as_block(j.p)}}, both));
    for (int k = 0; k < 3; k++) mpencil_solution_free(s[k]);
    free(j.p.a);
}

static void a_left_vector_has_a_part_for_the_rows_of_each_block(void) {
    const block_list list = random_system(3, COMPLEX, SHAPES({3, 2}, {2, 2}));
    mpencil_solution *s = solve_system(&list, OPTIONS(.vectors = MPENCIL_VECTORS_BOTH));
    CHECK(is_generic_system_answer(&list, s) && has_left_vectors(&list, s));
    mpencil_solution_free(s);
    free_system(&list);
}

static void sparse_blocks_have_left_vectors_or_none(mpencil_complex shift) {
    mpencil_sparse_block blocks[2];
    two_strings(blocks, sized(20, 6), 5, shift);
    const block_list list = {2, 2, {as_block(made_dense(blocks[0])), as_block(made_dense(blocks[1]))}};
    mpencil_solution *both = solve_sparse(2, 2, blocks, OPTIONS(.wanted = 2, .vectors = MPENCIL_VECTORS_BOTH));
    mpencil_solution *none = solve_sparse(2, 2, blocks, OPTIONS(.wanted = 2, .vectors = MPENCIL_VECTORS_NONE));
    CHECK(both->count == 2 && has_left_vectors(&list, both));
    CHECK(same_eigenvalues(both, none) && !none->eigenvectors && !none->left_vectors);
    mpencil_solution_free(both);
    mpencil_solution_free(none);
    free_system(&list);
    free_block(blocks[0]), free_block(blocks[1]);
}

static void batches_sweeps_merges_and_refining_follow_the_choice(int64_t vectors) {
    pencil p = generic_pencil(3, 2, COMPLEX);
    const block_list list = {2, 1, {as_block(p)}};
    const mpencil_block steps[] = {as_block(p), as_block(p)};
    const mpencil_options *options = OPTIONS(.vectors = vectors, .certify = 1);
    mpencil_solution *all = solve(p, NULL), *s[6];
    int32_t statuses[2];
    REQUIRE(mpencil_sweep(2, 1, 2, steps, options, s, statuses) == MPENCIL_OK);
    REQUIRE(mpencil_solve_batch(p.m, p.n, 2, 1, p.a, p.m, options, s + 2, statuses) == MPENCIL_OK);
    REQUIRE(mpencil_merge(ARGUMENTS(p), 1, &all->count, all->eigenvalues, options, s + 3) == MPENCIL_OK);
    REQUIRE(mpencil_refine(ARGUMENTS(p), all->eigenvalues, NULL, options, s + 4) == MPENCIL_OK);
    REQUIRE(mpencil_refine_system(BLOCKS(list), all->eigenvalues, NULL, options, s + 5) == MPENCIL_OK);
    CHECK(s[1]->proved == 1 && !memcmp(s[0]->branch, s[1]->branch, all->count * sizeof(int64_t)));
    for (int k = 0; k < LENGTH(s); k++) {
        CASE("vectors %d, call %d", (int)vectors, k);
        CHECK(s[k]->count == (k < 4 ? all->count : 1));
        CHECK(vectors == MPENCIL_VECTORS_BOTH ? has_left_vectors(&list, s[k]) : !s[k]->eigenvectors && !s[k]->left_vectors);
        mpencil_solution_free(s[k]);
    }
    mpencil_solution_free(all);
    free(p.a);
}

int main(void) {
    for (int which = RESULTANT; which <= CURVE; which++) the_choice_of_vectors_changes_nothing_else(which);
    a_left_vector_has_a_part_for_the_rows_of_each_block();
    sparse_blocks_have_left_vectors_or_none(0);
    sparse_blocks_have_left_vectors_or_none(0.5 * I);
    batches_sweeps_merges_and_refining_follow_the_choice(MPENCIL_VECTORS_NONE);
    batches_sweeps_merges_and_refining_follow_the_choice(MPENCIL_VECTORS_BOTH);
    return failures != 0;
}
