/* Bad input gets its status, a message that names the argument, and a NULL solution. */
#include "support/answers.h"

#define INVALID(call, words) CHECK_REFUSED(call, MPENCIL_INVALID_ARGUMENT, words)
#define INVALID_OPTION(words, ...) INVALID(mpencil_solve(ARGUMENTS(p), OPTIONS(__VA_ARGS__), &solution), words)

static void a_null_pointer_is_named(pencil p) {
    INVALID(mpencil_solve2(4, 3, NULL, p.a, p.a, 4, NULL, &solution), "a0 is NULL");
    INVALID(mpencil_solve2(4, 3, p.a, NULL, p.a, 4, NULL, &solution), "a1 is NULL");
    INVALID(mpencil_solve2(4, 3, p.a, p.a, NULL, 4, NULL, &solution), "a2 is NULL");
    INVALID(mpencil_solve(4, 3, 2, NULL, 4, NULL, &solution), "a is NULL");
    INVALID(mpencil_solve_real(4, 3, 2, NULL, 4, NULL, &solution), "a is NULL");
    CHECK(mpencil_solve(ARGUMENTS(p), NULL, NULL) == MPENCIL_INVALID_ARGUMENT && error_has("solution is NULL"));
    mpencil_solution_free(NULL);
}

static void a_size_below_one_or_a_short_lda_is_named(pencil p) {
    const int64_t sizes[] = {0, -1, INT64_MIN};
    for (int k = 0; k < LENGTH(sizes); k++) {
        CASE("size %lld", (long long)sizes[k]);
        INVALID(mpencil_solve(sizes[k], 3, 2, p.a, 4, NULL, &solution), "m is");
        INVALID(mpencil_solve(4, sizes[k], 2, p.a, 4, NULL, &solution), "n is");
        INVALID(mpencil_solve(4, 3, sizes[k], p.a, 4, NULL, &solution), "r is");
        INVALID(mpencil_solve(4, 3, 2, p.a, sizes[k], NULL, &solution), "lda is");
        INVALID(mpencil_solve2(4, sizes[k], p.a, p.a, p.a, 4, NULL, &solution), "n is");
    }
    INVALID(mpencil_solve2(4, 3, p.a, p.a, p.a, 3, NULL, &solution), "lda is 3");
}

static void an_entry_that_is_not_finite_is_located(pencil p) {
    const struct {
        double re, im;
        const char *message;
    } cases[] = {
        {NAN, 0, "A1(3,2) is NaN (row and column counted from 1)"},
        {0, NAN, "A1(3,2) is NaN"},
        {INFINITY, 0, "A1(3,2) is infinite"},
        {0, -INFINITY, "A1(3,2) is infinite"},
    };
    mpencil_complex *spot = entry(p, 1, 2, 1), original = *spot;
    for (int k = 0; k < LENGTH(cases); k++) {
        CASE("%s", cases[k].message);
        memcpy(spot, (double[]){cases[k].re, cases[k].im}, sizeof *spot);
        CHECK_REFUSED(mpencil_solve(ARGUMENTS(p), NULL, &solution), MPENCIL_NOT_FINITE, cases[k].message);
    }
    *spot = original;
    double *real = real_parts(p);
    real[entries(p) - 1] = NAN;
    CHECK_REFUSED(mpencil_solve_real(4, 3, 2, real, 4, NULL, &solution), MPENCIL_NOT_FINITE, "A2(4,3) is NaN");
    free(real);
}

static void an_option_out_of_range_is_named(pencil p) {
    INVALID_OPTION("method is 4", .method = 4);
    INVALID_OPTION("method is -1", .method = -1);
    INVALID_OPTION("threads is -1", .threads = -1);
    INVALID_OPTION("tolerance is", .tolerance = -1e-8);
    INVALID_OPTION("tolerance is", .tolerance = 1);
    INVALID_OPTION("tolerance is NaN", .tolerance = NAN);
    INVALID_OPTION("memory_limit is -1", .memory_limit = -1);
    INVALID_OPTION("below_normal_rank is 2", .below_normal_rank = 2);
    INVALID_OPTION("share_index is -1", .share_index = -1, .share_count = 2);
    INVALID_OPTION("share_index is 2", .share_index = 2, .share_count = 2);
    INVALID_OPTION("share_count is -2", .share_count = -2);
}

static void an_options_struct_of_an_impossible_size_is_refused(pencil p) {
    const int64_t sizes[] = {-8, 1, 7, sizeof(mpencil_options) - 1, 1 << 20, INT64_MAX};
    for (int k = 0; k < LENGTH(sizes); k++) {
        CASE("size %lld", (long long)sizes[k]);
        INVALID(mpencil_solve(ARGUMENTS(p), &(mpencil_options){.size = sizes[k]}, &solution), "options->size is");
    }
}

static void a_later_release_s_option_is_refused_only_if_it_is_set(pencil p) {
    struct {
        mpencil_options known;
        int64_t unknown;
    } options = {.known.size = sizeof options};
    mpencil_solution_free(solve(p, &options.known));
    options.unknown = 1;
    INVALID(mpencil_solve(ARGUMENTS(p), &options.known, &solution), "options->size is");
}

static void a_forced_method_that_cannot_take_the_problem_is_unsupported(void) {
    pencil three = generic_pencil(2, 3, REAL), curve = paper_example(2);
    CHECK_REFUSED(mpencil_solve(ARGUMENTS(three), OPTIONS(.method = MPENCIL_METHOD_RESULTANT), &solution),
                  MPENCIL_UNSUPPORTED, "resultant");
    CHECK_REFUSED(mpencil_solve(ARGUMENTS(curve), OPTIONS(.method = MPENCIL_METHOD_KRONECKER), &solution),
                  MPENCIL_UNSUPPORTED, "Kronecker");
    free(three.a);
    free(curve.a);
}

static void the_message_outlasts_a_success(pencil p) {
    INVALID_OPTION("method is 77", .method = 77);
    mpencil_solution_free(solve(p, NULL));
    CHECK(error_has("method is 77"));
}

static void every_status_has_its_own_message(void) {
    for (int32_t status = MPENCIL_INTERNAL; status <= MPENCIL_INCOMPLETE; status++) {
        CHECK(strcmp(mpencil_status_message(status), mpencil_status_message(INT32_MIN)) != 0);
        for (int32_t other = MPENCIL_INTERNAL; other < status; other++) {
            CHECK(strcmp(mpencil_status_message(status), mpencil_status_message(other)) != 0);
        }
    }
    unsigned major, minor, patch;
    CHECK(sscanf(mpencil_version(), "%u.%u.%u", &major, &minor, &patch) == 3);
}

int main(void) {
    CHECK(strcmp(mpencil_last_error(), "") == 0);
    pencil p = paper_example(1);
    a_null_pointer_is_named(p);
    a_size_below_one_or_a_short_lda_is_named(p);
    an_entry_that_is_not_finite_is_located(p);
    an_option_out_of_range_is_named(p);
    an_options_struct_of_an_impossible_size_is_refused(p);
    a_later_release_s_option_is_refused_only_if_it_is_set(p);
    a_forced_method_that_cannot_take_the_problem_is_unsupported();
    the_message_outlasts_a_success(p);
    every_status_has_its_own_message();
    free(p.a);
    return failures != 0;
}
