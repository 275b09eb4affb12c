/* The zeros of plants: tall, wide and descriptor ones, their directions, bad input, and no leak. */
// No valgrind: not by itself, but as a part of all_together.c.
#include <complex.h>

#include "support/plants.h"

/* [s + 3; (s + 3)(s + 5)] / ((s + 1)(s + 2)(s + 4)), and the transposes of its A and C. */
static const double TALL_A[] = {-7, 1, 0, -14, 0, 1, -8, 0, 0}, TALL_B[] = {1, 0, 0}, TALL_C[] = {0, 1, 1, 8, 3, 15};
static const double WIDE_A[] = {-7, -14, -8, 1, 0, 0, 0, 1, 0}, WIDE_B[] = {0, 1, 3, 1, 8, 15};

static bool has_one_zero(int32_t status, const mpencil_solution *s, double zero) {
    return status == MPENCIL_OK && s->r == 1 && s->count == 1 && s->component_count == 0 && s->multiplicity[0] == 1 &&
           s->eigenvalues[0] == 1 && cabs(s->eigenvalues[1] - zero) < 1e-12;
}

static bool is_multiple_of(const mpencil_complex *found, const double *expected, int count) {
    bool holds = found[0] != 0;
    for (int k = 0; k < count; k++) holds &= cabs(found[k] * expected[0] - found[0] * expected[k]) < 1e-11;
    return holds;
}

static void a_tall_plant_has_the_common_zero_with_its_state_and_input(void) {
    CASE("tall");
    double *a = padded_copy(TALL_A, 3, 3, 4), *c = padded_copy(TALL_C, 2, 3, 5);
    mpencil_solution *s;
    int32_t status = mpencil_zeros(3, 1, 2, a, 4, TALL_B, 6, c, 5, NULL, 0, NULL, 0, NULL, &s);
    REQUIRE(has_one_zero(status, s, -3) && s->m == 5 && s->n == 4);
    /* The state is (s^2, s, 1), and the input is the denominator. */
    CHECK(is_multiple_of(s->eigenvectors, REALS(9, -3, 1, 2), 4));
    mpencil_solution_free(s);
    free(a), free(c);
}

static void its_transpose_has_them_in_the_left_vector(void) {
    CASE("wide");
    double *b = padded_copy(WIDE_B, 3, 2, 4), *d = padded_copy(REALS(0, 0), 1, 2, 3);
    mpencil_solution *s;
    const mpencil_options *both = OPTIONS(.vectors = MPENCIL_VECTORS_BOTH);
    int32_t status = mpencil_zeros(3, 2, 1, WIDE_A, 3, b, 4, TALL_B, 1, d, 3, NULL, 0, both, &s);
    REQUIRE(has_one_zero(status, s, -3) && s->m == 4 && s->n == 5);
    CHECK(is_multiple_of(s->left_vectors, REALS(9, -3, 1, 2), 4));
    mpencil_solution_free(s);
    free(b), free(d);
}

static void a_descriptor_system_has_the_zero_of_its_transfer_function(void) {
    /* (2 s + 1) / (s + 1) + 2 + d. */
    double *e = padded_copy(REALS(1, 0, 2, 0), 2, 2, 3);
    for (double d = 0; d <= 1; d++) {
        CASE("descriptor, d = %g", d);
        mpencil_solution *s;
        int32_t status = mpencil_zeros(2, 1, 1, REALS(-1, 0, 0, 1), 2, REALS(1, 1), 2, REALS(1, -2), 1, &d, 1, e, 3, NULL, &s);
        CHECK(has_one_zero(status, s, -(3 + d) / (4 + d)));
        mpencil_solution_free(s);
    }
    free(e);
}

static void a_plant_without_zeros_is_a_success(void) {
    CASE("1 / (s + 1)");
    mpencil_solution *s;
    REQUIRE(mpencil_zeros(1, 1, 1, REALS(-1), 1, REALS(1), 1, REALS(1), 1, NULL, 0, NULL, 0, NULL, &s) == MPENCIL_OK);
    CHECK(s->count == 0 && s->eigenvalues == NULL && s->normal_rank == 2);
    mpencil_solution_free(s);
}

#define NO_ZEROS(status, words, ...) CHECK_REFUSED(mpencil_zeros(__VA_ARGS__, NULL, &solution), status, words)

static void a_bad_plant_has_no_zeros(void) {
    CASE("bad input");
    const double *a = TALL_A, *b = TALL_B, *c = TALL_C;
    const int32_t invalid = MPENCIL_INVALID_ARGUMENT;
    NO_ZEROS(invalid, "a is NULL", 3, 1, 2, NULL, 3, b, 3, c, 2, NULL, 0, NULL, 0);
    NO_ZEROS(invalid, "b is NULL", 3, 1, 2, a, 3, NULL, 3, c, 2, NULL, 0, NULL, 0);
    NO_ZEROS(invalid, "c is NULL", 3, 1, 2, a, 3, b, 3, NULL, 2, NULL, 0, NULL, 0);
    CHECK(mpencil_zeros(3, 1, 2, a, 3, b, 3, c, 2, NULL, 0, NULL, 0, NULL, NULL) == invalid);
    CHECK(error_has("solution is NULL"));
    NO_ZEROS(invalid, "n is 0", 0, 1, 2, a, 3, b, 3, c, 2, NULL, 0, NULL, 0);
    NO_ZEROS(invalid, "inputs is -3", 3, -3, 2, a, 3, b, 3, c, 2, NULL, 0, NULL, 0);
    NO_ZEROS(invalid, "outputs is 0", 3, 1, 0, a, 3, b, 3, c, 2, NULL, 0, NULL, 0);
    NO_ZEROS(invalid, "lda is 2", 3, 1, 2, a, 2, b, 3, c, 2, NULL, 0, NULL, 0);
    NO_ZEROS(invalid, "ldb is 2", 3, 1, 2, a, 3, b, 2, c, 2, NULL, 0, NULL, 0);
    NO_ZEROS(invalid, "ldc is 1", 3, 1, 2, a, 3, b, 3, c, 1, NULL, 0, NULL, 0);
    NO_ZEROS(invalid, "ldd is 1", 3, 1, 2, a, 3, b, 3, c, 2, b, 1, NULL, 0);
    NO_ZEROS(invalid, "lde is 2", 3, 1, 2, a, 3, b, 3, c, 2, NULL, 0, a, 2);
    NO_ZEROS(MPENCIL_TOO_LARGE, "overflows", 3, INT64_MAX, 2, a, 3, b, 3, c, 2, NULL, 0, NULL, 0);
    NO_ZEROS(MPENCIL_NOT_FINITE, "D(2,1) is NaN", 3, 1, 2, a, 3, b, 3, c, 2, REALS(0, NAN), 2, NULL, 0);
    NO_ZEROS(MPENCIL_NOT_FINITE, "E(1,1) is infinite", 1, 1, 1, a, 1, b, 1, b, 1, NULL, 0, REALS(INFINITY), 1);
}

static void all_of_zeros(void) {
    a_tall_plant_has_the_common_zero_with_its_state_and_input();
    its_transpose_has_them_in_the_left_vector();
    a_descriptor_system_has_the_zero_of_its_transfer_function();
    a_plant_without_zeros_is_a_success();
    a_bad_plant_has_no_zeros();
}

int main(void) { return run_without_leaks(all_of_zeros); }
