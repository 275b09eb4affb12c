/* What a solve tells of itself and of infinity: traces, time limits and the Kronecker structure. */
// No valgrind: not by itself, but as a part of all_together.c.
#include "support/systems.h"

static void a_trace_lists_the_steps_and_changes_no_bit(pencil p) {
    mpencil_solution *plain = solve(p, NULL), *s = solve(p, OPTIONS(.trace = 1));
    CHECK(plain->step_count == 0 && !plain->steps && same_bits(plain, s));
    if (CHECK(s->step_count > 0 && s->steps)) {
        CHECK(strcmp(s->steps[0].name, "resultant") == 0 && s->steps[0].depth == 0);
        int64_t depth = -1, open = -1;
        for (const mpencil_step *step = s->steps; step < s->steps + s->step_count; depth = step++->depth) {
            CHECK(strlen(step->name) > 0 && step->depth >= 0 && step->depth <= depth + 1);
            CHECK(step->seconds >= 0 && step->closed >= 0 && step->open >= 0);
            if (step->depth == 0) open = step->open;
        }
        CHECK(open == 0);
    }
    mpencil_solution_free(plain);
    mpencil_solution_free(s);
}

static void a_time_limit_that_has_passed_gives_what_there_is(pencil p) {
    mpencil_solution *s;
    CHECK(mpencil_solve(ARGUMENTS(p), OPTIONS(.time_limit = 1e-9), &s) == MPENCIL_INCOMPLETE && error_has("time_limit"));
    REQUIRE(s != NULL);
    for (int64_t k = 0; k < s->count; k++) CHECK(backward_error(p, eigenvalue(s, k), eigenvector(s, k)) <= 1e-10);
    mpencil_solution_free(s);
}

static void a_time_limit_that_is_far_off_changes_no_bit(pencil p) {
    const double limits[] = {1e6, 1e18, 1e300, INFINITY};
    mpencil_solution *plain = solve(p, NULL);
    for (int k = 0; k < LENGTH(limits); k++) {
        CASE("time_limit %g", limits[k]);
        mpencil_solution *s = solve(p, OPTIONS(.time_limit = limits[k]));
        CHECK(same_bits(plain, s));
        mpencil_solution_free(s);
    }
    mpencil_solution_free(plain);
}

static void finite_only_leaves_out_infinity(void) {
    pencil p = from_rows(2, 2, 1, (double[]){2, 0, 0, 1, /**/ -1, 0, 0, 0});
    mpencil_solution *whole = solve(p, NULL), *s = solve(p, OPTIONS(.finite_only = 1));
    CHECK(whole->count == 2 && s->count == 1 && find(s, VECTOR(1, 2), AGREEMENT) == 0);
    mpencil_solution_free(whole);
    mpencil_solution_free(s);
    free(p.a);
}

static bool has_no_lists(const mpencil_solution *s) {
    return s->right_index_count == 0 && s->left_index_count == 0 && s->infinite_chain_count == 0 &&
           !s->right_indices && !s->left_indices && !s->infinite_chains;
}

static void the_structure_has_minimal_indices_and_chains_at_infinity(void) {
    /* The direct sum of [1, -lambda], its transpose, and I + lambda [0 1; 0 0]. */
    pencil p = zero_pencil(5, 5, 1), regular = generic_pencil(3, 1, REAL);
    *entry(p, 0, 0, 0) = *entry(p, 0, 1, 2) = *entry(p, 0, 3, 3) = *entry(p, 0, 4, 4) = *entry(p, 1, 3, 4) = 1;
    *entry(p, 1, 0, 1) = *entry(p, 1, 2, 2) = -1;
    mpencil_solution *plain = solve(p, NULL), *s = solve(p, OPTIONS(.structure = 1));
    mpencil_solution *empty = solve(regular, OPTIONS(.structure = 1));
    CHECK(plain->has_structure == 0 && has_no_lists(plain));
    CHECK(empty->has_structure == 1 && has_no_lists(empty));
    CHECK(s->has_structure == 1 && s->right_index_count == 1 && s->right_indices[0] == 1);
    CHECK(s->left_index_count == 1 && s->left_indices[0] == 1);
    CHECK(s->infinite_chain_count == 1 && s->infinite_chains[0] == 2);
    CHECK(!s->left_vectors && !s->index);
    mpencil_solution_free(plain);
    mpencil_solution_free(s);
    mpencil_solution_free(empty);
    free(p.a);
    free(regular.a);
}

static void the_structure_takes_one_block_in_one_parameter(pencil p) {
    block_list two = random_system(1, REAL, SHAPES({2, 2}, {2, 2}));
    const mpencil_options *options = OPTIONS(.structure = 1);
    CHECK_REFUSED(mpencil_solve(ARGUMENTS(p), options, &solution), MPENCIL_INVALID_ARGUMENT, "structure");
    CHECK_REFUSED(mpencil_solve_system(BLOCKS(two), options, &solution), MPENCIL_INVALID_ARGUMENT, "structure");
    free_system(&two);
}

static void a_bad_value_is_named(pencil p) {
    const struct {
        const mpencil_options *options;
        const char *words;
    } cases[] = {
        {OPTIONS(.time_limit = -1), "time_limit is -1"},
        {OPTIONS(.time_limit = -INFINITY), "time_limit is -inf"},
        {OPTIONS(.time_limit = NAN), "time_limit is NaN"},
        {OPTIONS(.finite_only = 2), "finite_only is 2"},
        {OPTIONS(.trace = -1), "trace is -1"},
        {OPTIONS(.structure = 2), "structure is 2"},
        {OPTIONS(.vectors = 3), "vectors is 3"},
        {OPTIONS(.vectors = -1), "vectors is -1"},
    };
    for (int k = 0; k < LENGTH(cases); k++) {
        CASE("%s", cases[k].words);
        CHECK_REFUSED(mpencil_solve(ARGUMENTS(p), cases[k].options, &solution), MPENCIL_INVALID_ARGUMENT, cases[k].words);
    }
}

int main(void) {
    pencil p = generic_pencil(6, 2, REAL);
    a_trace_lists_the_steps_and_changes_no_bit(p);
    a_time_limit_that_has_passed_gives_what_there_is(p);
    finite_only_leaves_out_infinity();
    the_structure_has_minimal_indices_and_chains_at_infinity();
    the_structure_takes_one_block_in_one_parameter(p);
    a_time_limit_that_is_far_off_changes_no_bit(p);
    a_bad_value_is_named(p);
    free(p.a);
    return failures != 0;
}
