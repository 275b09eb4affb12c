/* Each option does what the header says. Cancellation and memory have programs of their own. */
// No valgrind: not by itself, but as a part of all_together.c.
#include <pthread.h>

#include "support/answers.h"

static void each_method_is_taken_and_finds_the_same_eigenvalues(pencil p) {
    mpencil_solution *usual = solve(p, NULL);
    for (int32_t method = MPENCIL_METHOD_KRONECKER; method <= MPENCIL_METHOD_HOMOTOPY; method++) {
        CASE("method %d", method);
        mpencil_solution *s = solve(p, OPTIONS(.method = method));
        CHECK(s->method == method && is_generic_answer(p, s) && same_eigenvalues(s, usual));
        mpencil_solution_free(s);
    }
    mpencil_solution_free(usual);
}

static void null_and_zero_options_are_the_defaults(pencil p) {
    mpencil_solution *usual = solve(p, NULL), *zeros = solve(p, &(mpencil_options){0});
    mpencil_solution *stated = solve(p, OPTIONS(.tolerance = 1e-10, .share_count = 1));
    CHECK(same_bits(usual, zeros) && same_bits(usual, stated));
    mpencil_solution_free(usual);
    mpencil_solution_free(zeros);
    mpencil_solution_free(stated);
}

static void the_same_call_gives_the_same_bits(pencil p, int32_t method) {
    CASE("method %d", method);
    const mpencil_options *options = OPTIONS(.method = method, .threads = 3, .seed = 5);
    mpencil_solution *first = solve(p, options), *again = solve(p, options);
    mpencil_solution *alone = solve(p, OPTIONS(.method = method, .threads = 1, .seed = 5));
    CHECK(same_bits(first, again));
    CHECK(same_eigenvalues(first, alone));
    mpencil_solution_free(first);
    mpencil_solution_free(again);
    mpencil_solution_free(alone);
}

static void the_seed_moves_the_witness_points_but_not_the_answer(pencil curve) {
    const int64_t seeds[] = {1, -1, INT64_MAX};
    mpencil_solution *usual = solve(curve, NULL);
    for (int k = 0; k < LENGTH(seeds); k++) {
        mpencil_solution *s = solve(curve, OPTIONS(.seed = seeds[k]));
        REQUIRE(s->component_count == 1 && usual->component_count == 1);
        CHECK(same_eigenvalues(s, usual) && s->components[0]->degree == usual->components[0]->degree);
        CHECK(distance(s->components[0]->points, usual->components[0]->points, 3) > DISTINCT);
        mpencil_solution_free(s);
    }
    mpencil_solution_free(usual);
}

static void a_near_solution_is_the_closest_miss_until_the_tolerance_admits_it(void) {
    const double noise = 1e-7;
    const mpencil_complex lambda[] = {1, 0.5, -0.25};
    pencil p = random_pencil(8, 4, 2, REAL, 1);
    plant(p, lambda, 0);
    uint64_t state = 2;
    for (int64_t k = 0; k < entries(p); k++) p.a[k] += noise * uniform(&state);

    mpencil_solution *none = solve(p, NULL);
    CHECK(none->dimension == -1 && none->count == 0 && !none->eigenvalues && !none->components);
    REQUIRE(none->closest_eigenvalue && none->closest_eigenvector);
    double miss = none->closest_backward_error;
    CHECK(miss > 1e-10 && miss < noise && distance(none->closest_eigenvalue, lambda, 3) < 100 * noise);
    CHECK(fabs(backward_error(p, none->closest_eigenvalue, none->closest_eigenvector) - miss) <= ROUNDING);

    mpencil_solution *one = solve(p, OPTIONS(.tolerance = 1.1 * miss));
    CHECK(one->count == 1 && find(one, lambda, 100 * noise) == 0);
    CHECK(!one->closest_eigenvalue && !one->closest_eigenvector && one->closest_backward_error == 0);
    mpencil_solution_free(none);
    mpencil_solution_free(one);
    free(p.a);
}

static void below_normal_rank_finds_the_eigenvalues_of_a_singular_pencil(void) {
    /* diag(lambda_1 - 2 lambda_0, lambda_1 - 3 lambda_0, 0) */
    pencil p = zero_pencil(3, 3, 1);
    for (int k = 0; k < 2; k++) *entry(p, 0, k, k) = -2 - k, *entry(p, 1, k, k) = 1;
    mpencil_solution *all = solve(p, NULL), *drops = solve(p, OPTIONS(.below_normal_rank = 1));
    REQUIRE(all->dimension == 1 && all->count == 0 && all->component_count == 1 && all->normal_rank == 2);
    CHECK(all->components[0]->dimension == 1 && all->components[0]->degree == 1);
    CHECK(distance(all->components[0]->vectors, VECTOR(0, 0, 1), 3) <= AGREEMENT);
    REQUIRE(drops->dimension == 0 && drops->count == 2 && drops->normal_rank == 2);
    CHECK(distance(drops->eigenvalues, VECTOR(1, 2, 1, 3), 4) <= AGREEMENT);
    CHECK(drops->nullity[0] == 2 && drops->nullity[1] == 2);
    mpencil_solution_free(all);
    mpencil_solution_free(drops);
    free(p.a);
}

static void certify_proves_simple_eigenvalues_and_changes_no_bit(void) {
    pencil p = generic_pencil(3, 2, COMPLEX), twice = from_rows(2, 2, 1, (double[]){2, 0, 0, 2, -1, 0, 0, -1});
    mpencil_solution *plain = solve(p, NULL), *s = solve(p, OPTIONS(.certify = 1));
    mpencil_solution *multiple = solve(twice, OPTIONS(.certify = 1));
    CHECK(!plain->radius && plain->proved == 0 && same_bits(plain, s));
    REQUIRE(s->radius && multiple->radius);
    CHECK(s->proved == 1 && multiple->proved == 0 && isinf(multiple->radius[0]));
    for (int64_t k = 0; k < s->count; k++) CHECK(s->radius[k] >= 0 && s->radius[k] < AGREEMENT);
    mpencil_solution_free(plain);
    mpencil_solution_free(s);
    mpencil_solution_free(multiple);
    free(p.a);
    free(twice.a);
}

typedef struct {
    pthread_t caller;
    double last;
    int between;
} progress_log;

static int32_t log_progress(void *user, double fraction) {
    progress_log *log = user;
    CHECK(pthread_equal(pthread_self(), log->caller));
    CHECK(fraction >= log->last && fraction <= 1);
    log->between += fraction > 0 && fraction < 1;
    log->last = fraction;
    return 0;
}

static void progress_rises_to_one_on_the_calling_thread_and_changes_no_bit(pencil p, int32_t method) {
    CASE("method %d", method);
    progress_log log = {.caller = pthread_self()};
    mpencil_solution *quiet = solve(p, OPTIONS(.method = method, .threads = 3));
    mpencil_solution *s = solve(p, OPTIONS(.method = method, .threads = 3, .progress = log_progress, .user = &log));
    CHECK(log.last == 1 && log.between >= 3);
    CHECK(same_bits(s, quiet));
    mpencil_solution_free(quiet);
    mpencil_solution_free(s);
}

int main(void) {
    pencil p = generic_pencil(sized(20, 5), 2, COMPLEX), curve = pencil_with_curve(sized(8, 4), 2);
    each_method_is_taken_and_finds_the_same_eigenvalues(p);
    null_and_zero_options_are_the_defaults(p);
    for (int32_t method = MPENCIL_METHOD_AUTO; method <= MPENCIL_METHOD_HOMOTOPY; method++) {
        pencil subject = method == MPENCIL_METHOD_AUTO ? curve : p;
        the_same_call_gives_the_same_bits(subject, method);
        progress_rises_to_one_on_the_calling_thread_and_changes_no_bit(subject, method);
    }
    the_seed_moves_the_witness_points_but_not_the_answer(curve);
    a_near_solution_is_the_closest_miss_until_the_tolerance_admits_it();
    below_normal_rank_finds_the_eigenvalues_of_a_singular_pencil();
    certify_proves_simple_eigenvalues_and_changes_no_bit();
    free(p.a);
    free(curve.a);
    return failures != 0;
}
