/* A program that knows only the core of the ABI, and the numbers of its statuses and methods, still works. */
#include "abi/core.h"

#include <math.h>

#include "support/check.h"

/* The paper's Example 2, column by column. */
static const double example[18] = {1, 4, 7, 0, 0, 0, /**/ 2, 5, 8, 0, 0, 0, /**/ 3, 0, 9, 0, 6, 0};

static bool is_near(mpencil_complex z, double x) { return hypot(z.re - x, z.im) < 1e-10; }

static void every_field_of_the_solution_is_in_its_place(const mpencil_options *options) {
    mpencil_solution *s;
    REQUIRE(mpencil_solve_real(3, 2, 2, example, 3, options, &s) == 0);
    REQUIRE(s->m == 3 && s->n == 2 && s->r == 2 && s->dimension == 1 && s->count == 1 && s->component_count == 1);
    CHECK(is_near(s->eigenvalues[1], -2) && is_near(s->eigenvectors[1], sqrt(0.5)));
    CHECK(s->multiplicity[0] == 1 && s->nullity[0] == 1 && s->backward_error[0] < 1e-15 && s->condition[0] > 1);
    const mpencil_component *line = s->components[0];
    CHECK(line->dimension == 1 && line->degree == 1 && line->nullity == 1);
    CHECK(is_near(line->points[2], 0) && is_near(line->vectors[1], 1) && s->method == options->method);
    mpencil_solution_free(s);
}

/* A size of 0 stands for this struct too. Read as options, the bytes after it would be refused. */
static void nothing_after_the_short_options_is_read(int64_t size) {
    CASE("size %d", (int)size);
    struct {
        mpencil_options options;
        int64_t beyond[4];
    } padded = {{.size = size, .method = 3}, {-1, -1, -1, -1}};
    every_field_of_the_solution_is_in_its_place(&padded.options);
}

static int32_t answer_with(void *user, double fraction) {
    (void)fraction;
    return *(int32_t *)user;
}

static void each_option_is_in_its_place_and_each_status_has_its_number(void) {
#define SOLVE(...) mpencil_solve_real(3, 2, 2, example, 3, OPTIONS(__VA_ARGS__), &solution)
    CHECK_REFUSED(SOLVE(.threads = -5), -1, "threads is -5");
    CHECK_REFUSED(SOLVE(.tolerance = 2), -1, "tolerance is 2");
    CHECK_REFUSED(mpencil_solve_real(1, 1, 1, (double[]){1, NAN}, 1, NULL, &solution), -2, "NaN");
    CHECK_REFUSED(SOLVE(.memory_limit = 1), -3, "memory_limit");
    CHECK_REFUSED(SOLVE(.progress = answer_with, .user = &(int32_t){1}), -5, "cancel");
    CHECK_REFUSED(SOLVE(.method = 1), -7, "Kronecker");
    CHECK(strstr(mpencil_status_message(-4), "memory") && strchr(mpencil_version(), '.'));
}

static void a_complex_number_is_a_pair_of_doubles(void) {
    /* Each problem has the one solution lambda_1 = 2 + 3i. */
    const mpencil_complex a[] = {{-2, -3}, {0, 0}, /**/ {1, 0}, {0, 0}, /**/ {0, 0}, {1, 0}};
    mpencil_solution *s[3];
    REQUIRE(mpencil_solve2(2, 1, a, a + 2, a + 4, 2, NULL, &s[0]) == 0);
    REQUIRE(mpencil_solve(1, 1, 1, a, 2, NULL, &s[1]) == 0);
    REQUIRE(mpencil_solve_polynomial(1, 1, 1, 2, (int64_t[]){0, 1}, a, 2, NULL, &s[2]) == 0);
    for (int k = 0; k < 3; k++) {
        CHECK(s[k]->count == 1 && is_near((mpencil_complex){s[k]->eigenvalues[1].re, s[k]->eigenvalues[1].im - 3}, 2));
        mpencil_solution_free(s[k]);
    }
}

int main(void) {
    nothing_after_the_short_options_is_read(sizeof(mpencil_options));
    nothing_after_the_short_options_is_read(0);
    each_option_is_in_its_place_and_each_status_has_its_number();
    a_complex_number_is_a_pair_of_doubles();
    return failures != 0;
}
