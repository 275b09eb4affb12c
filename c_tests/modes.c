/* The options indices, target_length and skip_count, and a solution's index, for sparse and dense blocks alike. */
// No valgrind: not by itself, but as a part of all_together.c.
#include <stddef.h>

#include "support/sparse.h"

typedef struct {
    mpencil_sparse_block blocks[2];
    bool dense;
} strings;

static int32_t ask_strings(const strings *system, const mpencil_options *options, mpencil_solution **s) {
    if (!system->dense) return mpencil_solve_sparse(2, 2, system->blocks, options, s);
    const block_list list = {2, 2, {as_block(made_dense(system->blocks[0])), as_block(made_dense(system->blocks[1]))}};
    const int32_t status = mpencil_solve_system(BLOCKS(list), options, s);
    free_system(&list);
    return status;
}

/* How far the mode of tones i and j is from the target: by lambda_2 alone, or by both coordinates. */
static double gap_of_tones(const strings *system, int64_t i, int64_t j, const mpencil_options *options) {
    const double a = tone(system->blocks[0].n, i), b = tone(system->blocks[1].n, j);
    if (options->target_length < 2) return cabs((a + b) / 2 - options->target[0]);
    return hypot(cabs((a - b) / 2 - options->target[0]), cabs((a + b) / 2 - options->target[1]));
}

static void none_is_passed_over_and_each_has_its_index(const strings *system, const mpencil_options *options) {
    mpencil_solution *s;
    REQUIRE(ask_strings(system, options, &s) == MPENCIL_OK);
    REQUIRE(s->count == options->wanted && s->index);
    for (int64_t k = 0; k < s->count; k++) {
        const int64_t *index = s->index + 2 * k;
        const double own = gap_of_tones(system, index[0], index[1], options);
        int64_t nearer = 0;
        for (int64_t i = 0; i < system->blocks[0].n; i++) {
            for (int64_t j = 0; j < system->blocks[1].n; j++) nearer += gap_of_tones(system, i, j, options) < own;
        }
        CHECK(is_mode(s, k, system->blocks, index[0], index[1]) && nearer == k);
    }
    mpencil_solution_free(s);
}

static void modes_come_in_the_order_of_their_indices(const strings *system) {
    const int64_t indices[] = {3, 1, 0, 0, system->blocks[0].n - 1, 2};
    mpencil_solution *s;
    REQUIRE(ask_strings(system, OPTIONS(.indices = indices, .indices_length = 6), &s) == MPENCIL_OK);
    REQUIRE(s->count == 3 && s->index);
    CHECK(!memcmp(s->index, indices, sizeof indices));
    for (int k = 0; k < 3; k++) CHECK(is_mode(s, k, system->blocks, indices[2 * k], indices[2 * k + 1]));
    mpencil_solution_free(s);
}

static void bad_indices_and_points_are_named(const strings *system) {
#define BAD_CHOICE(words, ...) \
    CHECK_REFUSED(ask_strings(system, OPTIONS(__VA_ARGS__), &solution), MPENCIL_INVALID_ARGUMENT, words)
    BAD_CHOICE("indices is NULL", .indices_length = 2);
    BAD_CHOICE("indices_length is 0", .indices = WHOLE(0, 0));
    BAD_CHOICE("indices_length is -2", .indices = WHOLE(0, 0), .indices_length = -2);
    BAD_CHOICE("indices_length is 9223372036854775807", .indices = WHOLE(0, 0), .indices_length = INT64_MAX);
    BAD_CHOICE("indices[3] is -1", .indices = WHOLE(0, 0, 0, -1), .indices_length = 4);
    BAD_CHOICE("indices has 3 numbers; it must have r for each mode", .indices = WHOLE(0, 0, 0), .indices_length = 3);
    BAD_CHOICE("in block 2 (counted from 1); it must be below the order",
               .indices = WHOLE(0, system->blocks[1].n), .indices_length = 2);
    BAD_CHOICE("mode 2 has the index 9223372036854775807 in block 1",
               .indices = WHOLE(0, 0, INT64_MAX, 0), .indices_length = 4);
    BAD_CHOICE("indices cannot be combined with wanted", .indices = WHOLE(0, 0), .indices_length = 2, .wanted = 1);
    BAD_CHOICE("skip_count is 2", .wanted = 1, .skip_count = 2);
    BAD_CHOICE("target is NULL", .wanted = 1, .target_length = 2);
    BAD_CHOICE("target_length is -1", .wanted = 1, .target = VECTOR(0), .target_length = -1);
    BAD_CHOICE("target_length is 9223372036854775807", .wanted = 1, .target = VECTOR(0), .target_length = INT64_MAX);
    BAD_CHOICE("the target has 3 coordinates", .wanted = 1, .target = VECTOR(0, 0, 0), .target_length = 3);
    BAD_CHOICE("coordinate 2 of the target is not finite", .wanted = 1, .target = VECTOR(0, NAN), .target_length = 2);
}

static void a_struct_that_ends_before_these_options_does_not_set_them(const strings *system) {
    const mpencil_options old = {.size = offsetof(mpencil_options, skip_count), .wanted = 1, .target = VECTOR(0),
                                 .skip_count = -1, .target_length = -1, .indices_length = -1};
    none_is_passed_over_and_each_has_its_index(system, &old);
}

static void a_system_that_is_not_definite_has_no_indices(const strings *damped) {
    CHECK_REFUSED(ask_strings(damped, OPTIONS(.indices = WHOLE(0, 0), .indices_length = 2), &solution),
                  MPENCIL_INVALID_ARGUMENT, "definite");
}

/* It is the right eigenvalue either way. Only a count gives the assurance. */
static void the_status_says_whether_it_was_counted(const strings *damped, int64_t skip_count, int32_t status) {
    mpencil_solution *s;
    const mpencil_options *options = OPTIONS(.wanted = 1, .target = VECTOR(0.5 * I), .skip_count = skip_count);
    REQUIRE(ask_strings(damped, options, &s) == status);
    CHECK(status == MPENCIL_OK || strstr(mpencil_last_error(), "nearer ones may exist") == mpencil_last_error());
    CHECK(s->count == 1 && is_mode(s, 0, damped->blocks, 0, 0) && !s->index);
    mpencil_solution_free(s);
}

int main(void) {
    strings definite, damped, large = {.dense = false};
    two_strings(definite.blocks, sized(40, 5), sized(30, 3), 0);
    two_strings(damped.blocks, 20, 15, 0.5 * I);
    two_strings(large.blocks, 301, 10, 0.5 * I);
    for (int dense = 0; dense < 2; dense++) {
        CASE(dense ? "dense" : "sparse");
        definite.dense = damped.dense = dense;
        none_is_passed_over_and_each_has_its_index(&definite, OPTIONS(.wanted = 4, .target = VECTOR(0.7)));
        none_is_passed_over_and_each_has_its_index(
            &definite, OPTIONS(.wanted = 4, .target = VECTOR(-0.3, 1.1), .target_length = 2));
        modes_come_in_the_order_of_their_indices(&definite);
        bad_indices_and_points_are_named(&definite);
        a_struct_that_ends_before_these_options_does_not_set_them(&definite);
        a_system_that_is_not_definite_has_no_indices(&damped);
        the_status_says_whether_it_was_counted(&damped, 0, MPENCIL_OK);
        the_status_says_whether_it_was_counted(&damped, 1, MPENCIL_INCOMPLETE);
    }
    CASE("too large to count");
    if (!under_valgrind()) the_status_says_whether_it_was_counted(&large, 0, MPENCIL_INCOMPLETE);
    for (int k = 0; k < 2; k++) {
        free_block(definite.blocks[k]), free_block(damped.blocks[k]), free_block(large.blocks[k]);
    }
    return failures != 0;
}
