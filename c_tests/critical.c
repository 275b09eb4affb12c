/* mpencil_critical_points. */
// No valgrind: not by itself, but as a part of all_together.c.
#include "support/sparse.h"

/* The determinant is lambda_1^2 + (lambda_2 - 1)^2 - 4. Each column is followed by a number that must not be read. */
static const mpencil_complex circle_entries[] = {2, 1, NAN, 1, 2, NAN, 1, 0, NAN, 0, -1, NAN, 0, -1, NAN, -1, 0, NAN};
static const mpencil_block round_block = {2, 2, 3, NULL, circle_entries, 3};

/* The complete answer, or the end of the test. */
static mpencil_solution *critical_points(mpencil_block block, int64_t parameter, const mpencil_options *options) {
    mpencil_solution *s;
    REQUIRE(mpencil_critical_points(&block, parameter, options, &s) == MPENCIL_OK);
    return s;
}

/* Whether s has just these simple points, in any order. It frees s. */
static bool has_the_points(mpencil_solution *s, int64_t count, const mpencil_complex *points) {
    bool right = s->count == count && s->component_count == 0;
    for (int64_t k = 0; right && k < count; k++) right = find(s, points + 3 * k, AGREEMENT) >= 0 && s->multiplicity[k] == 1;
    mpencil_solution_free(s);
    return right;
}

static void a_circle_turns_twice_in_each_parameter(void) {
    CHECK(has_the_points(critical_points(round_block, 1, NULL), 2, VECTOR(1, 0, -1, 1, 0, 3)));
    CHECK(has_the_points(critical_points(round_block, 2, NULL), 2, VECTOR(1, -2, 1, 1, 2, 1)));
    CHECK(has_the_points(critical_points(round_block, 1, OPTIONS(.box = ENDS(0, 1, 0, 3))), 1, VECTOR(1, 0, 3)));
    CHECK(has_the_points(critical_points(round_block, 1, OPTIONS(.box = ENDS(-9, 9, 0, 2))), 0, NULL));
    CHECK(has_the_points(critical_points(round_block, 1, OPTIONS(.wanted = 1)), 1, VECTOR(1, 0, -1)));
}

static void a_polynomial_has_its_turns(void) {
    /* lambda_2 = lambda_1^3 - 3 lambda_1 */
    const mpencil_block cubic = {1, 1, 3, WHOLE(3, 0, 1, 0, 0, 1), VECTOR(1, -3, -1), 1};
    CHECK(has_the_points(critical_points(cubic, 1, NULL), 2, VECTOR(1, -1, 2, 1, 1, -2)));
    CHECK(has_the_points(critical_points(cubic, 2, NULL), 0, NULL));
}

static void a_crossing_is_double_and_a_repeated_factor_is_a_component(void) {
    /* diag(lambda_1 - lambda_2, lambda_1 + lambda_2 - 2), and the first of them twice. */
    const mpencil_block crossing = {2, 2, 3, NULL, VECTOR(0, 0, 0, -2, 1, 0, 0, 1, -1, 0, 0, 1), 2};
    const mpencil_block repeated = {2, 2, 3, NULL, VECTOR(0, 0, 0, 0, 1, 0, 0, 1, -1, 0, 0, -1), 2};
    mpencil_solution *point = critical_points(crossing, 1, NULL), *line = critical_points(repeated, 1, NULL);
    CHECK(point->count == 1 && find(point, VECTOR(1, 1, 1), AGREEMENT) == 0 && point->multiplicity[0] == 2 &&
          point->nullity[0] == 2);
    CHECK(line->count == 0 && line->dimension == 1 && line->component_count == 1 && line->components[0]->degree == 1);
    mpencil_solution_free(point);
    mpencil_solution_free(line);
}

/* At each of the n(n-1) points, y^H A_parameter x = 0. */
static void a_generic_pencil_has_all_its_exceptional_points(int64_t n, field kind, int64_t parameter) {
    CASE("n = %d, parameter %d", (int)n, (int)parameter);
    pencil p = random_pencil(n, n, 2, kind, 3);
    mpencil_solution *s = critical_points(as_block(p), parameter, OPTIONS(.vectors = MPENCIL_VECTORS_BOTH));
    mpencil_solution *bare = critical_points(as_block(p), parameter, OPTIONS(.vectors = MPENCIL_VECTORS_NONE));
    REQUIRE(s->count == n * (n - 1) && s->m == n && s->n == n && s->r == 2 && s->left_vectors);
    for (int64_t k = 0; k < s->count; k++) {
        const mpencil_complex *x = eigenvector(s, k), *y = s->left_vectors + n * k;
        mpencil_complex form = 0;
        for (int64_t i = 0; i < n * n; i++) form += conj(y[i % n]) * *entry(p, parameter, i % n, i / n) * x[i / n];
        CHECK(backward_error(p, eigenvalue(s, k), x) <= ROUNDING && cabs(form) <= AGREEMENT);
        CHECK(find(s, eigenvalue(s, k), DISTINCT) == k);
    }
    CHECK(same_eigenvalues(s, bare) && !bare->eigenvectors && !bare->left_vectors);
    mpencil_solution_free(s);
    mpencil_solution_free(bare);
    free(p.a);
}

static int32_t stop_at_once(void *user, double fraction) { return (void)user, (void)fraction, 1; }

static void bad_input_for_critical_points_is_named(void) {
#define NO_CRITICAL(block, parameter, options, status, words) \
    CHECK_REFUSED(mpencil_critical_points(block, parameter, options, &solution), MPENCIL_##status, words)
#define SHAPED(m, n, terms, lda) (&(mpencil_block){m, n, terms, NULL, circle_entries, lda})
    NO_CRITICAL(NULL, 1, NULL, INVALID_ARGUMENT, "block is NULL");
    NO_CRITICAL(&round_block, 0, NULL, INVALID_ARGUMENT, "parameter is 0; it must be 1 or 2");
    NO_CRITICAL(&round_block, 3, NULL, INVALID_ARGUMENT, "parameter is 3");
    NO_CRITICAL(&round_block, INT64_MIN, NULL, INVALID_ARGUMENT, "parameter is -9223372036854775808");
    NO_CRITICAL(SHAPED(2, 1, 3, 3), 1, NULL, INVALID_ARGUMENT, "2 x 1; critical points take a square one");
    NO_CRITICAL(SHAPED(1, 2, 3, 3), 1, NULL, INVALID_ARGUMENT, "1 x 2; critical points take a square one");
    NO_CRITICAL(SHAPED(2, 2, 2, 3), 1, NULL, INVALID_ARGUMENT, "terms is 2");
    NO_CRITICAL(SHAPED(2, 2, 3, 1), 1, NULL, INVALID_ARGUMENT, "lda is 1");
    NO_CRITICAL(SHAPED(2, 2, 3, 2), 1, NULL, NOT_FINITE, "A0(1,2) is NaN");
    NO_CRITICAL(&round_block, 1, OPTIONS(.box = ENDS(NAN, 1, 0, 1)), INVALID_ARGUMENT, "NaN, for parameter 1");
    NO_CRITICAL(&round_block, 1, OPTIONS(.box = ENDS(0, 1, 1, 0)), INVALID_ARGUMENT, "reversed for parameter 2");
    NO_CRITICAL(&round_block, 1, OPTIONS(.share_count = 2), INVALID_ARGUMENT, "share_count");
    NO_CRITICAL(&round_block, 1, OPTIONS(.memory_limit = 1), TOO_LARGE, "memory");
    NO_CRITICAL(&round_block, 1, OPTIONS(.progress = stop_at_once), CANCELLED, "cancel");
    CHECK(mpencil_critical_points(&round_block, 1, NULL, NULL) == MPENCIL_INVALID_ARGUMENT && error_has("solution is NULL"));
}

int main(void) {
    a_circle_turns_twice_in_each_parameter();
    a_polynomial_has_its_turns();
    a_crossing_is_double_and_a_repeated_factor_is_a_component();
    a_generic_pencil_has_all_its_exceptional_points(sized(10, 3), REAL, 1);
    a_generic_pencil_has_all_its_exceptional_points(sized(7, 3), COMPLEX, 2);
    bad_input_for_critical_points_is_named();
    return failures != 0;
}
