/* The real points of curves, for plots. */
// No valgrind: not by itself, but as a part of all_together.c.
#include "support/systems.h"

#define EQUATION(c) (c)->equation_terms, (c)->equation_exponents, (c)->equation_coefficients
#define NO_POINTS(call, status, words) CHECK_NO_OUTPUT(mpencil_points, points, call, MPENCIL_##status, words)

static const double view_limits[] = {-2, 2, -2, 2, -2, 2};

static int32_t stop_drawing(void *user, double fraction) { return (void)user, (void)fraction, 1; }

/* Whether the first `count` points lie on the unit circle in lambda_1 and lambda_2, and reach round it. */
static bool go_round(const mpencil_points *found, int64_t count, double within) {
    double least = 0, most = 0;
    for (const double *p = found->points; p < found->points + found->axes * count; p += found->axes) {
        if (!(fabs(hypot(p[0], p[1]) - 1) <= within)) return false;
        least = fmin(least, p[0]), most = fmax(most, p[0]);
    }
    return most - least > 1.99;
}

static void a_circle_is_drawn_from_its_equation(const mpencil_component *circle) {
    mpencil_points *line, *landmarks, *none;
    REQUIRE(mpencil_plane_curve_points(EQUATION(circle), view_limits, NULL, &line) == MPENCIL_OK);
    REQUIRE(line->axes == 2 && line->count > 500 && line->cropped == 0);
    CHECK(go_round(line, line->count - 1, 1e-4) && isnan(line->points[2 * line->count - 1]));
    REQUIRE(mpencil_plane_curve_landmarks(EQUATION(circle), NULL, &landmarks) == MPENCIL_OK);
    CHECK(landmarks->axes == 2 && go_round(landmarks, landmarks->count, 1e-10) && landmarks->cropped == 0);
    REQUIRE(mpencil_plane_curve_points(EQUATION(circle), (double[]){2, 3, 2, 3}, NULL, &none) == MPENCIL_OK);
    CHECK(none->count == 0 && !none->points);
    mpencil_points_free(line);
    mpencil_points_free(landmarks);
    mpencil_points_free(none);
    mpencil_points_free(NULL);
}

static void a_circle_is_drawn_from_slices_of_its_pencil(const mpencil_block *block, const mpencil_component *circle) {
    mpencil_points *dots, *landmarks;
    REQUIRE(mpencil_space_curve_points(2, 1, block, 2, view_limits, NULL, &dots) == MPENCIL_OK);
    CHECK(dots->axes == 2 && dots->count == 200 && go_round(dots, dots->count, 1e-10));
    REQUIRE(mpencil_space_curve_landmarks(2, 1, block, 2, circle->degree, circle->points, NULL, &landmarks) == MPENCIL_OK);
    CHECK(landmarks->axes == 2 && go_round(landmarks, landmarks->count, 1e-7));
    mpencil_points_free(dots);
    mpencil_points_free(landmarks);
}

static void a_bad_equation_is_refused(const mpencil_component *circle) {
    const int64_t x[] = {0, 1, 0}, minus[] = {2, -1, 0}, high[] = {0, INT64_MAX, INT64_MAX};
    const mpencil_complex one[] = {1}, zero[] = {0}, not_a_number[] = {NAN};
#define PLANE(...) mpencil_plane_curve_points(__VA_ARGS__, NULL, &points)
    NO_POINTS(PLANE(0, x, one, view_limits), INVALID_ARGUMENT, "terms is 0");
    NO_POINTS(PLANE(INT64_MAX, x, one, view_limits), TOO_LARGE, "coefficients");
    NO_POINTS(PLANE(1, NULL, one, view_limits), INVALID_ARGUMENT, "exponents is NULL");
    NO_POINTS(PLANE(1, minus, one, view_limits), INVALID_ARGUMENT, "exponents(2,1) is -1");
    NO_POINTS(PLANE(1, high, one, view_limits), INVALID_ARGUMENT, "at most 1000");
    NO_POINTS(PLANE(1, x, NULL, view_limits), INVALID_ARGUMENT, "coefficients is NULL");
    NO_POINTS(PLANE(1, x, zero, view_limits), INVALID_ARGUMENT, "every coefficient is 0");
    NO_POINTS(PLANE(1, x, not_a_number, view_limits), NOT_FINITE, "coefficients(1) is NaN");
    NO_POINTS(PLANE(1, x, one, NULL), INVALID_ARGUMENT, "limits is NULL");
    NO_POINTS(PLANE(1, x, one, ((double[]){0, 1, 1, 1})), INVALID_ARGUMENT, "limits of lambda2");
    NO_POINTS(PLANE(1, x, one, ((double[]){0, INFINITY, 0, 1})), INVALID_ARGUMENT, "limits of lambda1");
    NO_POINTS(mpencil_plane_curve_landmarks(1, x, zero, NULL, &points), INVALID_ARGUMENT, "every coefficient is 0");
    NO_POINTS(mpencil_plane_curve_landmarks(EQUATION(circle), OPTIONS(.progress = stop_drawing), &points), CANCELLED, "");
    CHECK(mpencil_plane_curve_landmarks(1, x, one, NULL, NULL) == MPENCIL_INVALID_ARGUMENT && error_has("points is NULL"));
}

static void a_bad_system_is_refused(const mpencil_block *block) {
    const mpencil_block spoilt = {1, 1, 3, NULL, VECTOR(1, NAN, 1), 1}, single = {1, 1, 2, NULL, VECTOR(1, 1), 1};
#define SPACE(...) mpencil_space_curve_points(__VA_ARGS__, &points)
#define LANDMARKS(...) mpencil_space_curve_landmarks(2, 1, block, __VA_ARGS__, NULL, &points)
    NO_POINTS(SPACE(2, 1, NULL, 2, view_limits, NULL), INVALID_ARGUMENT, "blocks is NULL");
    NO_POINTS(SPACE(2, 1, &spoilt, 2, view_limits, NULL), NOT_FINITE, "A1(1,1) is NaN");
    NO_POINTS(SPACE(1, 1, &single, 1, view_limits, NULL), INVALID_ARGUMENT, "r is 1");
    NO_POINTS(SPACE(2, 1, block, 0, view_limits, NULL), INVALID_ARGUMENT, "axes is 0");
    NO_POINTS(SPACE(2, 1, block, 3, view_limits, NULL), INVALID_ARGUMENT, "axes is 3");
    NO_POINTS(SPACE(2, 1, block, 2, NULL, NULL), INVALID_ARGUMENT, "limits is NULL");
    NO_POINTS(SPACE(2, 1, block, 1, ((double[]){NAN, 1}), NULL), INVALID_ARGUMENT, "limits of lambda1");
    NO_POINTS(SPACE(2, 1, block, 2, view_limits, OPTIONS(.memory_limit = 1)), TOO_LARGE, "memory_limit");
    NO_POINTS(SPACE(2, 1, block, 2, view_limits, OPTIONS(.progress = stop_drawing)), CANCELLED, "");
    NO_POINTS(LANDMARKS(3, 1, VECTOR(1, 1, 0)), INVALID_ARGUMENT, "axes is 3");
    NO_POINTS(LANDMARKS(2, 0, VECTOR(1, 1, 0)), INVALID_ARGUMENT, "witness_count is 0");
    NO_POINTS(LANDMARKS(2, INT64_MAX, VECTOR(1, 1, 0)), TOO_LARGE, "witnesses");
    NO_POINTS(LANDMARKS(2, 1, NULL), INVALID_ARGUMENT, "witnesses is NULL");
    NO_POINTS(LANDMARKS(2, 1, VECTOR(1, NAN, 0)), NOT_FINITE, "witness 1");
}

int main(void) {
    pencil p = from_rows(2, 2, 2, (double[]){1, 0, 0, 1, /**/ 1, 0, 0, -1, /**/ 0, 1, 1, 0});
    const mpencil_block block = as_block(p);
    mpencil_solution *s = solve(p, NULL);
    REQUIRE(s->component_count == 1 && s->components[0]->equation_terms > 0);
    a_circle_is_drawn_from_its_equation(s->components[0]);
    a_circle_is_drawn_from_slices_of_its_pencil(&block, s->components[0]);
    a_bad_equation_is_refused(s->components[0]);
    a_bad_system_is_refused(&block);
    mpencil_solution_free(s);
    free(p.a);
    return failures != 0;
}
