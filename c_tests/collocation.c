/* Second-order equations as blocks, against their closed forms. */
// No valgrind: not by itself, but as a part of all_together.c.
#include "support/answers.h"

enum { NODES = 24 };

static void the_points_are_those_of_chebyshev(void) {
    double x[6] = {[5] = 7};
    REQUIRE(mpencil_collocation_points(5, -1, 3, x) == MPENCIL_OK);
    CHECK(x[0] == -1 && x[4] == 3 && x[5] == 7);
    for (int k = 1; k < 4; k++) CHECK(fabs(x[k] - (1 + (k - 2) * sqrt(2))) <= ROUNDING);
}

/* The eigenpair nearest the target, of an equation with two terms. */
static mpencil_solution *collocated(double start, double end, mpencil_complex coefficients[2][3][NODES],
                                    const mpencil_complex *boundary, mpencil_complex target) {
    pencil p = zero_pencil(NODES, NODES, 1);
    REQUIRE(mpencil_collocation_block(NODES, start, end, 2, coefficients[0][0], boundary, p.a) == MPENCIL_OK);
    mpencil_solution *s = solve(p, OPTIONS(.wanted = 1, .target = &target));
    REQUIRE(s->count == 1);
    free(p.a);
    return s;
}

static void an_equation_has_its_mode_between_the_points(void) {
    /* x^2 y'' + x y' + lambda y = 0 with y(1) = 0 and y'(e) = 0 has y = sin(pi/2 log x). */
    const double quarter = acos(0), places[] = {exp(1), 1, 2};
    double x[NODES], tail;
    mpencil_complex coefficients[2][3][NODES] = {0}, y[3];
    REQUIRE(mpencil_collocation_points(NODES, 1, exp(1), x) == MPENCIL_OK);
    for (int i = 0; i < NODES; i++) {
        coefficients[0][1][i] = x[i], coefficients[0][2][i] = x[i] * x[i], coefficients[1][0][i] = 1;
    }
    mpencil_solution *s = collocated(1, exp(1), coefficients, VECTOR(1, 0, 0, 1, /**/ 0, 0, 0, 0), 0);
    CHECK(find(s, VECTOR(1, quarter * quarter), AGREEMENT) == 0);
    REQUIRE(mpencil_collocation_interpolate(NODES, 1, exp(1), s->eigenvectors, 3, places, y) == MPENCIL_OK);
    for (int k = 1; k < 3; k++) CHECK(cabs(y[k] / y[0] - sin(quarter * log(places[k]))) <= AGREEMENT);
    CHECK(mpencil_collocation_tail(NODES, s->eigenvectors, &tail) == MPENCIL_OK && tail <= AGREEMENT);
    CHECK(mpencil_collocation_tail(5, VECTOR(1, -1, 1, -1, 1), &tail) == MPENCIL_OK && fabs(tail - 1) <= ROUNDING);
    mpencil_solution_free(s);
}

static void an_end_without_a_condition_selects_the_bounded_solution(void) {
    /* Legendre's equation has lambda = k (k + 1). */
    double x[NODES];
    mpencil_complex coefficients[2][3][NODES] = {0};
    REQUIRE(mpencil_collocation_points(NODES, -1, 1, x) == MPENCIL_OK);
    for (int i = 0; i < NODES; i++) {
        coefficients[0][1][i] = -2 * x[i], coefficients[0][2][i] = 1 - x[i] * x[i], coefficients[1][0][i] = 1;
    }
    mpencil_solution *s = collocated(-1, 1, coefficients, (const mpencil_complex[8]){0}, 11);
    CHECK(find(s, VECTOR(1, 12), AGREEMENT) == 0);
    mpencil_solution_free(s);
}

static void a_condition_may_hold_the_parameter(void) {
    /* y'' = 0 with y(0) = 0 and y'(2) = i lambda y(2) has y = x. */
    mpencil_complex coefficients[2][3][NODES] = {0};
    for (int i = 0; i < NODES; i++) coefficients[0][2][i] = 1;
    mpencil_solution *s = collocated(0, 2, coefficients, VECTOR(1, 0, 0, 1, /**/ 0, 0, -I, 0), 0);
    CHECK(find(s, VECTOR(1, -0.5 * I), AGREEMENT) == 0);
    mpencil_solution_free(s);
}

static void bad_input_to_collocation_is_named_and_nothing_is_stored(void) {
    const mpencil_complex fine[9] = {1}, undefined[9] = {[7] = NAN};
    const double place = 0.5;
    mpencil_complex out[9] = {0};
    double x[3] = {0};
#define ENDS_WITH(call, status, words) CHECK(mpencil_collocation_##call == (status) && error_has(words))
#define REJECTED(call, words) CHECK(mpencil_collocation_##call == MPENCIL_INVALID_ARGUMENT && error_has(words))
    REJECTED(points(2, 0, 1, x), "there are 2 points; there must be from 3 to 10000");
    REJECTED(points(INT64_MAX, 0, 1, x), "there must be from 3 to 10000");
    REJECTED(points(-1, 0, 1, x), "n is -1");
    REJECTED(points(3, 1, 1, x), "the interval is from 1 to 1");
    REJECTED(points(3, 0, INFINITY, x), "it must be finite");
    REJECTED(points(3, NAN, 1, x), "it must be finite");
    REJECTED(points(3, 0, 1, NULL), "points is NULL");
    REJECTED(block(10001, 0, 1, 1, fine, fine, out), "there are 10001 points");
    REJECTED(block(3, 0, 1, 0, fine, fine, out), "terms is 0");
    REJECTED(block(3, 0, 1, 1, NULL, fine, out), "coefficients is NULL");
    REJECTED(block(3, 0, 1, 1, fine, NULL, out), "boundary is NULL");
    REJECTED(block(3, 0, 1, 1, fine, fine, NULL), "a is NULL");
    REJECTED(block(3, 0, 1, 1, fine, undefined + 4, out), "a boundary condition of term 0 is not finite");
    ENDS_WITH(block(3, 0, 1, 1, undefined, fine, out), MPENCIL_NOT_FINITE, "y'' in term 0 at point 2 is NaN");
    ENDS_WITH(block(3, 0, 1, INT64_C(1) << 48, fine, fine, out), MPENCIL_TOO_LARGE, "would need");
    REJECTED(interpolate(3, 0, 1, fine, 2, (const double[]){0, 1.5}, out), "place 2 (counted from 1) is 1.5");
    REJECTED(interpolate(3, 0, 1, fine, 1, (const double[]){NAN}, out), "place 1 (counted from 1) is NaN");
    REJECTED(interpolate(3, 0, 1, fine, 0, &place, out), "count is 0");
    REJECTED(interpolate(3, 0, 1, NULL, 1, &place, out), "values is NULL");
    REJECTED(interpolate(3, 0, 1, fine, 1, NULL, out), "places is NULL");
    REJECTED(interpolate(3, 0, 1, fine, 1, &place, NULL), "results is NULL");
    ENDS_WITH(interpolate(9, 0, 1, undefined, 1, &place, out), MPENCIL_NOT_FINITE, "the value at point 8 is NaN");
    ENDS_WITH(interpolate(3, 0, 1, fine, INT64_C(1) << 48, &place, out), MPENCIL_TOO_LARGE, "would need");
    REJECTED(tail(2, fine, x), "there are 2 points");
    REJECTED(tail(3, NULL, x), "values is NULL");
    REJECTED(tail(3, fine, NULL), "tail is NULL");
    ENDS_WITH(tail(9, undefined, x), MPENCIL_NOT_FINITE, "the value at point 8 is NaN");
    CHECK(norm(out, 9) == 0 && x[0] == 0 && x[1] == 0 && x[2] == 0);
}

int main(void) {
    the_points_are_those_of_chebyshev();
    an_equation_has_its_mode_between_the_points();
    an_end_without_a_condition_selects_the_bounded_solution();
    a_condition_may_hold_the_parameter();
    bad_input_to_collocation_is_named_and_nothing_is_stored();
    return failures != 0;
}
