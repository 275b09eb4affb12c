/* The options wanted, target_parameter and target. */
// No valgrind: not by itself, but as a part of all_together.c.
#include <stddef.h>

#include "support/heap.h"
#include "support/systems.h"
#include "support/watch.h"

/* Whether `few` has the eigenvalues of `all` that the options ask for, the nearest first. */
static bool is_nearest(const mpencil_solution *few, const mpencil_solution *all, const mpencil_options *options) {
    const int64_t i = options->target_parameter ? options->target_parameter : all->r;
    const mpencil_complex target = options->target ? *options->target : 0;
    bool right = few->count == (options->wanted < all->count ? options->wanted : all->count);
    for (int64_t k = 0; right && k < few->count; k++) {
        int64_t same = find(all, eigenvalue(few, k), AGREEMENT), nearer = 0;
        if (same < 0) return false;
        const double gap = cabs(eigenvalue(all, same)[i] - target);
        for (int64_t j = 0; j < all->count; j++) nearer += cabs(eigenvalue(all, j)[i] - target) < gap;
        right = nearer == k;
    }
    return right;
}

static void the_nearest_few_are_the_first_of_all_by_distance(block_list list) {
    mpencil_solution *all = solve_system(&list, NULL);
    const mpencil_options *cases[] = {
        OPTIONS(.wanted = 1),
        OPTIONS(.wanted = 4, .target = VECTOR(0.3 - 0.2 * I)),
        OPTIONS(.wanted = 3, .target = VECTOR(-1), .target_parameter = 1),
        OPTIONS(.wanted = INT64_MAX, .target_parameter = list.r),
    };
    for (int k = 0; k < LENGTH(cases); k++) {
        CASE("%d eigenvalues, case %d", (int)all->count, k);
        mpencil_solution *few = solve_system(&list, cases[k]);
        CHECK(is_nearest(few, all, cases[k]) && !few->branch);
        for (int64_t j = 0; j < few->count; j++) {
            CHECK(worst_error(&list, eigenvalue(few, j), eigenvector(few, j)) <= ROUNDING);
        }
        mpencil_solution_free(few);
    }
    mpencil_solution_free(all);
    free_system(&list);
}

enum { SOLVE, SOLVE_POLYNOMIAL, SOLVE_SYSTEM, SOLVE_BATCH, SWEEP, MERGE, SOLVERS };

/* For r = 2. `all` is the one share of the merge. */
static int32_t ask(int solver, pencil p, const mpencil_solution *all, const mpencil_options *o, mpencil_solution **s) {
    const mpencil_block block = as_block(p);
    const int64_t exponents[] = {0, 0, 1, 0, 0, 1};
    int32_t status;
    switch (solver) {
    case SOLVE: return mpencil_solve(ARGUMENTS(p), o, s);
    case SOLVE_POLYNOMIAL: return mpencil_solve_polynomial(p.m, p.n, 2, 3, exponents, p.a, p.m, o, s);
    case SOLVE_SYSTEM: return mpencil_solve_system(2, 1, &block, o, s);
    case SOLVE_BATCH: return mpencil_solve_batch(p.m, p.n, 2, 1, p.a, p.m, o, s, &status);
    case SWEEP: return mpencil_sweep(2, 1, 1, &block, o, s, &status);
    default: return mpencil_merge(ARGUMENTS(p), 1, &all->count, all->eigenvalues, o, s);
    }
}

static void every_solver_takes_the_options_and_names_bad_ones(int solver, pencil p, const mpencil_solution *all) {
    CASE("solver %d", solver);
    const mpencil_options *options = OPTIONS(.wanted = 2, .target_parameter = 1, .target = VECTOR(I));
    mpencil_solution *few;
    REQUIRE(ask(solver, p, all, options, &few) == MPENCIL_OK);
    CHECK(is_nearest(few, all, options));
    mpencil_solution_free(few);
#define BAD_OPTIONS(words, ...) \
    CHECK_REFUSED(ask(solver, p, all, OPTIONS(__VA_ARGS__), &solution), MPENCIL_INVALID_ARGUMENT, words)
    BAD_OPTIONS("wanted is -1", .wanted = -1);
    BAD_OPTIONS("wanted is -9223372036854775808", .wanted = INT64_MIN);
    BAD_OPTIONS("target_parameter is -1", .wanted = 1, .target_parameter = -1);
    BAD_OPTIONS("target_parameter is 3; it must be from 1 to r, which is 2", .wanted = 1, .target_parameter = 3);
    BAD_OPTIONS("target_parameter is 9223372036854775807", .wanted = 1, .target_parameter = INT64_MAX);
    BAD_OPTIONS("it must be finite", .wanted = 1, .target = VECTOR(NAN));
    BAD_OPTIONS("it must be finite", .wanted = 1, .target = VECTOR(CMPLX(0, INFINITY)));
    BAD_OPTIONS("wanted is set for a share", .wanted = 1, .share_count = 2);
}

static void an_eigenvalue_at_infinity_is_not_listed(void) {
    pencil p = from_rows(2, 2, 1, (const double[]){2, 0, 0, 1, /**/ -1, 0, 0, 0});
    mpencil_solution *s = solve(p, OPTIONS(.wanted = 2));
    CHECK(s->count == 1 && find(s, VECTOR(1, 2), AGREEMENT) == 0);
    mpencil_solution_free(s);
    free(p.a);
}

static void a_struct_of_the_first_release_ends_before_these_options(pencil p, const mpencil_solution *all) {
    const mpencil_options old = {
        .size = offsetof(mpencil_options, wanted), .wanted = 1, .target_parameter = -1, .target = VECTOR(NAN)};
    for (int solver = 0; solver < SOLVERS; solver++) {
        CASE("solver %d with the old struct", solver);
        mpencil_solution *s;
        REQUIRE(ask(solver, p, all, &old, &s) == MPENCIL_OK);
        CHECK(same_eigenvalues(s, all));
        mpencil_solution_free(s);
    }
}

static void progress_rises_to_one_and_cancellation_leaves_nothing(block_list list) {
    watch w = {.stop = 2};
    const mpencil_options *options = WATCHED(&w, .threads = 1, .wanted = 3);
    CASE("progress");
    mpencil_solution_free(solve_system(&list, options));
    CHECK(w.last == 1);
    long long blocks = heap_blocks;
    for (int quarters = 0; quarters <= 4; quarters++) {
        w = (watch){.stop = quarters / 4.0};
        CHECK_REFUSED(mpencil_solve_system(BLOCKS(list), options, &solution), MPENCIL_CANCELLED, "cancel");
        CHECK(heap_blocks == blocks);
    }
    free_system(&list);
}

int main(void) {
    /* Large enough that a few are found without the others. */
    const int64_t n = sized(20, 4);
    the_nearest_few_are_the_first_of_all_by_distance(random_system(2, COMPLEX, SHAPES({n, n}, {n, n})));
    the_nearest_few_are_the_first_of_all_by_distance(random_system(3, COMPLEX, SHAPES({5, 3})));
    pencil p = generic_pencil(3, 2, COMPLEX);
    mpencil_solution *all = solve(p, NULL);
    for (int solver = 0; solver < SOLVERS; solver++) every_solver_takes_the_options_and_names_bad_ones(solver, p, all);
    an_eigenvalue_at_infinity_is_not_listed();
    a_struct_of_the_first_release_ends_before_these_options(p, all);
    progress_rises_to_one_and_cancellation_leaves_nothing(random_system(2, REAL, SHAPES({n, n}, {n, n})));
    mpencil_solution_free(all);
    free(p.a);
    return failures != 0;
}
