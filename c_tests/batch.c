/* mpencil_solve_batch and mpencil_solve_batch_real. */
// No valgrind: not by itself, but as a part of all_together.c.
#include "support/answers.h"
#include "support/watch.h"

enum { M = 4, N = 3, R = 2, COUNT = 40 };

static mpencil_solution *solutions[COUNT];
static int32_t statuses[COUNT];

/* The pencils of a batch lie one after another, as the matrices of one pencil do. */
static pencil new_batch(field kind) { return random_pencil(M, N, COUNT * (R + 1) - 1, kind, 1); }

static pencil member(pencil batch, int k) { return (pencil){M, N, R, entry(batch, k * (R + 1), 0, 0)}; }

static int32_t solve_batch(pencil batch, const mpencil_options *options) {
    return mpencil_solve_batch(M, N, R, COUNT, batch.a, M, options, solutions, statuses);
}

static void each_answer_has_the_bits_of_a_single_solve(field kind, int32_t threads) {
    CASE("field %d, %d threads", kind, threads);
    pencil batch = new_batch(kind);
    double *real = real_parts(batch);
    const mpencil_options *options = OPTIONS(.threads = threads, .seed = 3);
    REQUIRE((kind == REAL ? mpencil_solve_batch_real(M, N, R, COUNT, real, M, options, solutions, statuses)
                          : solve_batch(batch, options)) == MPENCIL_OK);
    for (int k = 0; k < COUNT; k++) {
        mpencil_solution *single = solve(member(batch, k), options);
        CHECK(statuses[k] == MPENCIL_OK && is_generic_answer(member(batch, k), solutions[k]));
        CHECK(same_bits(solutions[k], single));
        mpencil_solution_free(single);
        mpencil_solution_free(solutions[k]);
    }
    free(real);
    free(batch.a);
}

static void a_bad_pencil_fails_alone_and_the_first_is_named(void) {
    pencil batch = new_batch(COMPLEX);
    *entry(member(batch, 2), 1, 0, 0) = *entry(member(batch, 7), 0, 0, 0) = NAN;
    REQUIRE(solve_batch(batch, OPTIONS(.threads = 3)) == MPENCIL_INCOMPLETE);
    CHECK(error_has("pencil 3 ") && error_has("A1(1,1) is NaN"));
    for (int k = 0; k < COUNT; k++) {
        if (k == 2 || k == 7) {
            CHECK(statuses[k] == MPENCIL_NOT_FINITE && !solutions[k]);
        } else {
            CHECK(statuses[k] == MPENCIL_OK && is_generic_answer(member(batch, k), solutions[k]));
        }
        mpencil_solution_free(solutions[k]);
    }
    free(batch.a);
}

static void an_error_of_the_whole_call_is_every_status(const mpencil_options *options, int32_t status) {
    CASE("status %d", status);
    pencil batch = new_batch(COMPLEX);
    mpencil_solution stale;
    for (int k = 0; k < COUNT; k++) solutions[k] = &stale;
    CHECK(solve_batch(batch, options) == status);
    for (int k = 0; k < COUNT; k++) CHECK(statuses[k] == status && !solutions[k]);
    free(batch.a);
}

static void bad_outputs_are_named(void) {
    pencil p = paper_example(1);
#define SOLVE_INTO(count, solutions, statuses) mpencil_solve_batch(M, N, R, count, p.a, M, NULL, solutions, statuses)
    CHECK(SOLVE_INTO(0, solutions, statuses) == MPENCIL_INVALID_ARGUMENT && error_has("count is 0"));
    CHECK_REFUSED(SOLVE_INTO(1, &solution, NULL), MPENCIL_INVALID_ARGUMENT, "statuses is NULL");
    CHECK(SOLVE_INTO(1, NULL, statuses) == MPENCIL_INVALID_ARGUMENT && error_has("solutions is NULL"));
    free(p.a);
}

int main(void) {
    each_answer_has_the_bits_of_a_single_solve(COMPLEX, 1);
    each_answer_has_the_bits_of_a_single_solve(COMPLEX, 3);
    each_answer_has_the_bits_of_a_single_solve(REAL, 3);
    a_bad_pencil_fails_alone_and_the_first_is_named();
    an_error_of_the_whole_call_is_every_status(OPTIONS(.method = 9), MPENCIL_INVALID_ARGUMENT);
    an_error_of_the_whole_call_is_every_status(OPTIONS(.memory_limit = 1000), MPENCIL_TOO_LARGE);
    an_error_of_the_whole_call_is_every_status(WATCHED(&(watch){.stop = 0.5}, .threads = 3), MPENCIL_CANCELLED);
    bad_outputs_are_named();
    return failures != 0;
}
