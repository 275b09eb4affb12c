/* The option box, with every call that takes it. */
// No valgrind: not by itself, but as a part of all_together.c.
#include <stddef.h>

#include "support/sparse.h"

/* Whether s lists just those eigenvalues of `all` that are real, finite and in the box. It frees s. */
static bool is_the_part_inside(mpencil_solution *s, const mpencil_solution *all, const double *box) {
    int64_t count = 0;
    bool right = true;
    for (int64_t k = 0; k < all->count; k++) {
        const mpencil_complex *lambda = eigenvalue(all, k);
        bool inside = lambda[0] == 1;
        for (int64_t i = 0; i < all->r; i++) {
            inside &= cimag(lambda[i + 1]) == 0 && creal(lambda[i + 1]) >= box[2 * i] && creal(lambda[i + 1]) <= box[2 * i + 1];
        }
        count += inside;
        right &= !inside || find(s, lambda, AGREEMENT) >= 0;
    }
    for (int64_t k = 0; k < (s->r + 1) * s->count; k++) right &= cimag(s->eigenvalues[k]) == 0;
    right &= count > 0 && count < all->count && s->count == count;
    mpencil_solution_free(s);
    return right;
}

static void a_pencil_gives_the_real_solutions_inside(int64_t n, int64_t r) {
    const double *boxes[] = {ENDS(-3, 3, -3, 3, -3, 3), ENDS(-INFINITY, 3, -3, INFINITY, -INFINITY, INFINITY),
                             ENDS(-INFINITY, INFINITY, -INFINITY, INFINITY, -INFINITY, INFINITY)};
    pencil p = generic_pencil(n, r, REAL), turned = generic_pencil(n, r, REAL);
    for (int64_t k = 0; k < entries(p); k++) turned.a[k] *= k % p.m % 2 ? I : 1 + I;
    mpencil_solution *all = solve(p, NULL);
    for (int k = 0; k < LENGTH(boxes); k++) {
        CASE("r = %d, box %d", (int)r, k);
        CHECK(is_the_part_inside(solve(p, OPTIONS(.box = boxes[k])), all, boxes[k]));
        CHECK(is_the_part_inside(solve(turned, OPTIONS(.box = boxes[k])), all, boxes[k]));
    }
    mpencil_solution_free(all);
    free(p.a);
    free(turned.a);
}

static void every_call_for_pencils_takes_a_box(pencil p) {
    const mpencil_options *options = OPTIONS(.box = ENDS(-3, 3, -3, 3));
    const mpencil_block block = as_block(p), steps[] = {block, block};
    mpencil_solution *all = solve(p, NULL), *s[10];
    double *parts = real_parts(p);
    int32_t statuses[2];
    REQUIRE(mpencil_solve2(p.m, p.n, p.a, entry(p, 1, 0, 0), entry(p, 2, 0, 0), p.m, options, s) == MPENCIL_OK);
    REQUIRE(mpencil_solve_real(p.m, p.n, 2, parts, p.m, options, s + 1) == MPENCIL_OK);
    REQUIRE(mpencil_solve_polynomial(p.m, p.n, 2, 3, WHOLE(0, 0, 1, 0, 0, 1), p.a, p.m, options, s + 2) == MPENCIL_OK);
    REQUIRE(mpencil_solve_system(2, 1, &block, options, s + 3) == MPENCIL_OK);
    REQUIRE(mpencil_solve_batch(p.m, p.n, 2, 1, p.a, p.m, options, s + 4, statuses) == MPENCIL_OK);
    REQUIRE(mpencil_solve_batch_real(p.m, p.n, 2, 1, parts, p.m, options, s + 5, statuses) == MPENCIL_OK);
    REQUIRE(mpencil_merge(ARGUMENTS(p), 1, &all->count, all->eigenvalues, options, s + 6) == MPENCIL_OK);
    REQUIRE(mpencil_merge_system(2, 1, &block, 1, &all->count, all->eigenvalues, options, s + 7) == MPENCIL_OK);
    REQUIRE(mpencil_sweep(2, 1, 2, steps, options, s + 8, statuses) == MPENCIL_OK);
    CHECK(s[8]->count == s[9]->count && !memcmp(s[8]->branch, s[9]->branch, s[8]->count * sizeof(int64_t)));
    for (int k = 0; k < LENGTH(s); k++) {
        CASE("call %d", k);
        CHECK(is_the_part_inside(s[k], all, options->box));
    }
    mpencil_solution_free(all);
    free(parts);
}

static void the_edge_is_inside(void) {
    pencil p = generic_pencil(4, 2, COMPLEX);
    plant(p, VECTOR(1, 0.5, -2), 0);
    const double *boxes[] = {ENDS(0.5, 1, -3, -2), ENDS(0.5, 0.5, -2, -2), ENDS(0.5 + 1e-6, 1, -3, -2)};
    for (int k = 0; k < LENGTH(boxes); k++) {
        CASE("box %d", k);
        mpencil_solution *s = solve(p, OPTIONS(.box = boxes[k]));
        CHECK(k < 2 ? s->count == 1 && find(s, VECTOR(1, 0.5, -2), AGREEMENT) == 0 : s->count == 0 && !s->eigenvalues);
        mpencil_solution_free(s);
    }
    free(p.a);
}

static void a_box_goes_with_wanted_and_with_certify(void) {
    /* (lambda^2 + 1) (lambda - 1) (lambda - 2) (lambda - 4) */
    const mpencil_block quintic = {1, 1, 6, WHOLE(0, 1, 2, 3, 4, 5), VECTOR(-8, 14, -15, 15, -7, 1), 1};
    const block_list list = {1, 1, {quintic}};
    mpencil_solution *nearest = solve_system(&list, OPTIONS(.box = ENDS(1.5, 9), .wanted = 1));
    CHECK(nearest->count == 1 && find(nearest, VECTOR(1, 2), AGREEMENT) == 0);
    pencil p = paper_example(1);
    mpencil_solution *all = solve(p, NULL), *proved = solve(p, OPTIONS(.box = ENDS(-2, 2, -2, 2), .certify = 1));
    CHECK(proved->proved == 1 && proved->radius && proved->radius[0] < AGREEMENT);
    CHECK(is_the_part_inside(proved, all, ENDS(-2, 2, -2, 2)));
    mpencil_solution_free(nearest);
    mpencil_solution_free(all);
    free(p.a);
}

static void sparse_blocks_stay_sparse_in_a_box(int64_t n) {
    mpencil_sparse_block blocks[2];
    two_strings(blocks, n, 5, 0);
    /* Only the tones 0 and 1 of the first string go with the lowest of the second. */
    const double top = ((tone(n, 1) + tone(n, 2)) / 2 + tone(5, 0)) / 2;
    const mpencil_options *options = OPTIONS(.box = ENDS(-INFINITY, INFINITY, 0, top), .memory_limit = 8000000);
    mpencil_solution *s[2] = {solve_sparse(2, 2, blocks, options)};
    int32_t status;
    REQUIRE(mpencil_sweep_sparse(2, 2, 1, blocks, options, s + 1, &status) == MPENCIL_OK);
    for (int k = 0; k < 2; k++) {
        CHECK(s[k]->count == 2 && is_mode(s[k], 0, blocks, 0, 0) && is_mode(s[k], 1, blocks, 1, 0));
        mpencil_solution_free(s[k]);
    }
    free_block(blocks[0]), free_block(blocks[1]);
}

static void a_bad_box_is_named(pencil p, const double *box, const char *words) {
    CASE("%s", words);
    const mpencil_options *options = OPTIONS(.box = box);
    const mpencil_block block = as_block(p);
    mpencil_sparse_block blocks[2];
    two_strings(blocks, 4, 3, 0);
    int32_t status;
#define BAD_BOX(call) CHECK_REFUSED(call, MPENCIL_INVALID_ARGUMENT, words)
    BAD_BOX(mpencil_solve(ARGUMENTS(p), options, &solution));
    BAD_BOX(mpencil_solve_polynomial(p.m, p.n, 2, 3, WHOLE(0, 0, 1, 0, 0, 2), p.a, p.m, options, &solution));
    BAD_BOX(mpencil_solve_system(2, 1, &block, options, &solution));
    BAD_BOX(mpencil_solve_sparse(2, 2, blocks, options, &solution));
    BAD_BOX(mpencil_merge(ARGUMENTS(p), 1, WHOLE(0), NULL, options, &solution));
    BAD_BOX(mpencil_merge_system(2, 1, &block, 1, WHOLE(0), NULL, options, &solution));
    BAD_BOX(mpencil_solve_batch(p.m, p.n, 2, 1, p.a, p.m, options, &solution, &status));
    BAD_BOX(mpencil_sweep(2, 1, 1, &block, options, &solution, &status));
    BAD_BOX(mpencil_sweep_sparse(2, 2, 1, blocks, options, &solution, &status));
    free_block(blocks[0]), free_block(blocks[1]);
}

static void what_a_box_cannot_go_with_is_named(pencil p) {
    const double *box = ENDS(0, 1, 0, 1);
    CHECK_REFUSED(mpencil_solve(ARGUMENTS(p), OPTIONS(.box = box, .share_count = 2), &solution),
                  MPENCIL_INVALID_ARGUMENT, "box is set for a share");
    CHECK_REFUSED(mpencil_solve(ARGUMENTS(p), OPTIONS(.box = box, .indices = WHOLE(0, 0), .indices_length = 2), &solution),
                  MPENCIL_INVALID_ARGUMENT, "indices cannot be combined with box");
    CHECK_REFUSED(mpencil_solve(p.m, p.n, -1, p.a, p.m, OPTIONS(.box = box), &solution), MPENCIL_INVALID_ARGUMENT, "r is -1");
}

static void a_struct_that_ends_before_the_box_does_not_set_it(pencil p) {
    const mpencil_options old = {.size = offsetof(mpencil_options, vectors), .vectors = -1, .box = ENDS(NAN)};
    mpencil_solution *s = solve(p, &old);
    CHECK(is_generic_answer(p, s));
    mpencil_solution_free(s);
}

int main(void) {
    pencil p = generic_pencil(5, 2, REAL);
    a_pencil_gives_the_real_solutions_inside(sized(41, 7), 1);
    a_pencil_gives_the_real_solutions_inside(sized(25, 5), 2);
    a_pencil_gives_the_real_solutions_inside(sized(5, 3), 3);
    every_call_for_pencils_takes_a_box(p);
    the_edge_is_inside();
    a_box_goes_with_wanted_and_with_certify();
    sparse_blocks_stay_sparse_in_a_box(sized(1000, 40));
    a_bad_box_is_named(p, ENDS(0, 1, 0, NAN), "NaN, for parameter 2");
    a_bad_box_is_named(p, ENDS(1, 0, 0, 1), "reversed for parameter 1");
    a_bad_box_is_named(p, ENDS(0, 1, INFINITY, -INFINITY), "reversed for parameter 2");
    what_a_box_cannot_go_with_is_named(p);
    a_struct_that_ends_before_the_box_does_not_set_it(p);
    free(p.a);
    return failures != 0;
}
