/* mpencil_sweep: its answers and branches, bad steps, bad arguments, progress and cancellation. */
// No valgrind: not by itself, but as a part of all_together.c.
#include "support/heap.h"
#include "support/systems.h"
#include "support/watch.h"

enum { STEPS = 6, BAD = 3 };

static mpencil_solution *answers[STEPS], stale;
static int32_t outcomes[STEPS];

/* The eigenvalues t and -t, which cross just before the step BAD. */
static const double times[STEPS] = {-1, -0.6, -0.2, 0.2, 0.6, 1};
static pencil crossing[STEPS];

static int32_t sweep(int64_t r, int64_t count, const mpencil_block *blocks, const mpencil_options *options) {
    for (int k = 0; k < STEPS; k++) answers[k] = &stale, outcomes[k] = 99;
    return mpencil_sweep(r, count, STEPS, blocks, options, answers, outcomes);
}

/* With `other`, unless that is NULL, in place of the step BAD. */
static int32_t sweep_crossing(const mpencil_block *other, const mpencil_options *options) {
    mpencil_block blocks[STEPS];
    for (int k = 0; k < STEPS; k++) blocks[k] = other && k == BAD ? *other : as_block(crossing[k]);
    return sweep(1, 1, blocks, options);
}

static void free_answers(void) {
    for (int k = 0; k < STEPS; k++) mpencil_solution_free(answers[k]);
}

static int64_t branch_of(int step, double lambda) {
    int64_t j = find(answers[step], VECTOR(1, lambda), AGREEMENT);
    return j < 0 ? -1 : answers[step]->branch[j];
}

static bool is_on_course(int k) {
    return outcomes[k] == MPENCIL_OK && branch_of(k, times[k]) == 0 && branch_of(k, -times[k]) == 1;
}

static void eigenvalues_that_cross_keep_their_branches(void) {
    REQUIRE(sweep_crossing(NULL, NULL) == MPENCIL_OK);
    for (int k = 0; k < STEPS; k++) CHECK(is_on_course(k) && answers[k]->count == 2);
    free_answers();
    mpencil_solution *alone = solve(crossing[0], NULL);
    CHECK(alone->count == 2 && !alone->branch);
    mpencil_solution_free(alone);
}

static void each_step_of_a_system_has_its_whole_answer_on_the_same_branches(field kind) {
    CASE("field %d", kind);
    block_list lists[STEPS];
    mpencil_block blocks[STEPS][2];
    for (int k = 0; k < STEPS; k++) {
        lists[k] = random_system(3, kind, SHAPES({3, 2}, {2, 2}));
        pencil_of(&lists[k], 1).a[0] += 0.01 * k;
        memcpy(blocks[k], lists[k].blocks, sizeof blocks[k]);
    }
    REQUIRE(sweep(3, 2, (const mpencil_block *)blocks, NULL) == MPENCIL_OK);
    for (int k = 0; k < STEPS; k++) {
        REQUIRE(is_generic_system_answer(&lists[k], answers[k]));
        uint64_t seen = 0;
        for (int64_t j = 0; j < answers[k]->count; j++) {
            CHECK(k > 0 || answers[k]->branch[j] == j);
            seen |= UINT64_C(1) << answers[k]->branch[j];
        }
        CHECK(seen == (1u << 6) - 1);
        free_system(&lists[k]);
    }
    free_answers();
}

static void a_bad_step_fails_alone(mpencil_block bad, int32_t status, const char *words) {
    CASE("%s", words);
    REQUIRE(sweep_crossing(&bad, NULL) == MPENCIL_INCOMPLETE);
    CHECK(error_has("step 4 (counted from 1): ") && error_has(words));
    for (int k = 0; k < STEPS; k++) CHECK(k == BAD ? outcomes[k] == status && !answers[k] : is_on_course(k));
    free_answers();
}

static void bad_steps_fail_alone(void) {
    const mpencil_complex *a = crossing[BAD].a;
    const mpencil_block with_nan = {2, 2, 2, NULL, VECTOR(1, NAN, 0, 1, 1, 0, 0, 1), 2};
    a_bad_step_fails_alone(with_nan, MPENCIL_NOT_FINITE, "A0(2,1) is NaN");
    a_bad_step_fails_alone((mpencil_block){2, 2, 2, NULL, NULL, 2}, MPENCIL_INVALID_ARGUMENT, "a is NULL");
    a_bad_step_fails_alone((mpencil_block){2, 2, 2, NULL, a, 1}, MPENCIL_INVALID_ARGUMENT, "lda is 1");
    a_bad_step_fails_alone((mpencil_block){0, 2, 2, NULL, a, 2}, MPENCIL_INVALID_ARGUMENT, "m is 0");
    a_bad_step_fails_alone((mpencil_block){1, 1, 3, NULL, a, 1}, MPENCIL_INVALID_ARGUMENT, "terms is 3");
    a_bad_step_fails_alone((mpencil_block){2, 2, 2, NULL, a, INT64_MAX}, MPENCIL_TOO_LARGE, "a would span");
}

static void a_step_may_have_another_size(int64_t m, int64_t n, int64_t count) {
    CASE("%d x %d", (int)m, (int)n);
    pencil p = random_pencil(m, n, 1, REAL, 1);
    const mpencil_block other = as_block(p);
    REQUIRE(sweep_crossing(&other, NULL) == MPENCIL_OK);
    const mpencil_solution *s = answers[BAD];
    CHECK(s->m == m && s->n == n && s->count == count && (count ? is_generic_answer(p, s) && s->branch : !s->branch));
    CHECK(is_on_course(BAD - 1) && answers[BAD + 1]->count == 2 && branch_of(BAD + 1, times[BAD + 1]) >= 0);
    free_answers();
    free(p.a);
}

static void all_refused(int32_t returned, int32_t status, const char *words) {
    CASE("%s", words);
    CHECK(returned == status && error_has(words));
    for (int k = 0; k < STEPS; k++) CHECK(outcomes[k] == status && !answers[k]);
}

static void an_error_of_the_whole_call_clears_every_output(void) {
    const mpencil_block blocks[STEPS] = {as_block(crossing[0])};
    const int32_t invalid = MPENCIL_INVALID_ARGUMENT;
    all_refused(sweep(0, 1, blocks, NULL), invalid, "r is 0");
    all_refused(sweep(1, 0, blocks, NULL), invalid, "block_count is 0");
    all_refused(sweep(1, INT64_MAX, blocks, NULL), MPENCIL_TOO_LARGE, "overflows");
    all_refused(sweep(1, 1, NULL, NULL), invalid, "blocks is NULL");
    all_refused(sweep_crossing(NULL, OPTIONS(.wanted = -1)), invalid, "wanted is -1");
    all_refused(sweep_crossing(NULL, OPTIONS(.wanted = 1, .target_parameter = 2)), invalid, "target_parameter is 2");
    all_refused(sweep_crossing(NULL, OPTIONS(.wanted = 1, .target = VECTOR(NAN))), invalid, "it must be finite");
    all_refused(sweep_crossing(NULL, &(mpencil_options){.size = 3}), invalid, "size is 3");

    CASE("outputs");
    CHECK(mpencil_sweep(1, 1, 0, blocks, NULL, answers, outcomes) == invalid && error_has("steps is 0"));
    CHECK(mpencil_sweep(1, 1, -1, blocks, NULL, answers, outcomes) == invalid && error_has("steps is -1"));
    CHECK(mpencil_sweep(1, 1, 1, blocks, NULL, NULL, outcomes) == invalid && error_has("solutions is NULL"));
    CHECK_REFUSED(mpencil_sweep(1, 1, 1, blocks, NULL, &solution, NULL), invalid, "statuses is NULL");
}

static void progress_rises_to_one_over_the_whole_sweep(const mpencil_block *other, int32_t status) {
    CASE("progress with status %d", status);
    watch w = {.stop = 2};
    REQUIRE(sweep_crossing(other, WATCHED(&w, .threads = 1)) == status);
    CHECK(w.last == 1);
    free_answers();
}

static void nothing_stays_on_the_heap_after_a_bad_step_or_cancellation(void) {
    long long blocks = heap_blocks;
    REQUIRE(sweep_crossing(&(mpencil_block){0}, OPTIONS(.threads = 1)) == MPENCIL_INCOMPLETE);
    CHECK(heap_blocks > blocks || !heap_is_counted());
    free_answers();
    CHECK(heap_blocks == blocks);
    for (int quarters = 0; quarters <= 4; quarters++) {
        watch w = {.stop = quarters / 4.0};
        all_refused(sweep_crossing(NULL, WATCHED(&w, .threads = 1)), MPENCIL_CANCELLED, "cancel");
        CHECK(heap_blocks == blocks);
    }
}

int main(void) {
    for (int k = 0; k < STEPS; k++) {
        crossing[k] = from_rows(2, 2, 1, (const double[]){times[k], 0, 0, -times[k], -1, 0, 0, -1});
    }
    eigenvalues_that_cross_keep_their_branches();
    each_step_of_a_system_has_its_whole_answer_on_the_same_branches(REAL);
    each_step_of_a_system_has_its_whole_answer_on_the_same_branches(COMPLEX);
    bad_steps_fail_alone();
    a_step_may_have_another_size(1, 1, 1);
    a_step_may_have_another_size(5, 5, 5);
    a_step_may_have_another_size(4, 2, 0);
    an_error_of_the_whole_call_clears_every_output();
    progress_rises_to_one_over_the_whole_sweep(NULL, MPENCIL_OK);
    progress_rises_to_one_over_the_whole_sweep(&(mpencil_block){0}, MPENCIL_INCOMPLETE);
    nothing_stays_on_the_heap_after_a_bad_step_or_cancellation();
    for (int k = 0; k < STEPS; k++) free(crossing[k].a);
    return failures != 0;
}
