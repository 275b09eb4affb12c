/* The three fits from C: their reference values, a warning, and errors. */
// No valgrind: not by itself, but as a part of all_together.c.
#include <math.h>

#include "support/watch.h"

/* The references have six digits. */
static int matches(double found, double reference) { return fabs(found / reference - 1) < 5e-6; }

static int is_global(int32_t status, const mpencil_models *models, int64_t count, int64_t parameter_count) {
    int holds = status == MPENCIL_OK && models->global == 1 && models->count == count &&
                models->parameter_count == parameter_count;
    for (int64_t k = 1; holds && k < count; k++) holds = models->cost[k - 1] <= models->cost[k];
    return holds;
}

static const double NUMERATOR[] = {1, 4}, DENOMINATOR[] = {1, 19, 113, 245, 150};

static void h2_reduction_has_its_reference_errors(void) {
    const double errors[] = {0.426825, 0.0392904, 0.00130472};
    for (int64_t order = 1; order <= 3; order++) {
        CASE("order %d", (int)order);
        mpencil_models *models;
        int32_t status = mpencil_h2_reduce(2, NUMERATOR, 5, DENOMINATOR, order, NULL, &models);
        REQUIRE(is_global(status, models, 1, 2 * order + 1));
        CHECK(models->parameters[order] == 1 && matches(models->relative_cost[0], errors[order - 1]));
        mpencil_models_free(models);
    }
}

static void the_series_have_their_reference_optima(void) {
    const double arma[] = {2.4130,  1.0033,   1.2378,  -0.72191, -0.81745, -2.2918,
                           0.18213, 0.073557, 0.55248, 2.0180,   2.6593,   1.1791};
    const double lti[] = {0.69582, 0.68195, -0.24647, 0.50437, -0.23207, 0.34559, -0.19628, 0.20553, -0.17737, 0.11543};
    mpencil_models *models;
    CASE("series");
    int32_t status = mpencil_arma11(12, arma, NULL, &models);
    REQUIRE(is_global(status, models, 3, 2));
    CHECK(matches(models->parameters[0], -0.523358) && matches(models->parameters[1], 0.0476192));
    CHECK(matches(models->cost[0], 13.850842));
    mpencil_models_free(models);
    status = mpencil_realize2(sized(10, 6), lti, NULL, &models);
    REQUIRE(status == MPENCIL_OK && models->global == 1);
    /* The reference is that of the whole series. */
    if (!under_valgrind()) {
        REQUIRE(is_global(status, models, 11, 2));
        CHECK(matches(models->parameters[0], 0.600768) && matches(models->parameters[1], -0.265716));
        CHECK(matches(models->cost[0], 0.0399131));
    }
    mpencil_models_free(models);
}

static void a_long_realization_lists_its_stationary_points_unless_one_is_wanted(void) {
    CASE("70 values");
    double y[70];
    for (int k = 0; k < LENGTH(y); k++) y[k] = pow(0.9, k) * cos(k) + 0.01 * sin(k * k);
    mpencil_models *all, *best;
    REQUIRE(mpencil_realize2(LENGTH(y), y, NULL, &all) == MPENCIL_OK);
    REQUIRE(mpencil_realize2(LENGTH(y), y, OPTIONS(.wanted = 1), &best) == MPENCIL_OK);
    CHECK(all->complete == 1 && all->count > 1 && best->complete == 0 && best->count == 1 && best->global == 1);
    CHECK(matches(best->cost[0], all->cost[0]));
    mpencil_models_free(all);
    mpencil_models_free(best);
}

static void an_optimum_at_infinity_is_a_warning_that_comes_with_models(void) {
    const double y[] = {1, 2, 4, 8, 16, 7};
    mpencil_models *models;
    REQUIRE(mpencil_realize2(6, y, NULL, &models) == MPENCIL_INCOMPLETE);
    CHECK(models->global == 0 && models->count > 0 && error_has("without bound"));
    mpencil_models_free(models);
}

static void a_refused_fit_names_its_cause_and_leaves_no_models(void) {
    const double *b = NUMERATOR, *a = DENOMINATOR, unstable[] = {1, -1, 2}, y[] = {1, 3, NAN, 5};
    const int32_t invalid = MPENCIL_INVALID_ARGUMENT;
    const mpencil_options *halfway = WATCHED(&(watch){.stop = 0.5}, .threads = 0);
    CHECK_NO_MODELS(mpencil_h2_reduce(2, b, 3, unstable, 1, NULL, &models), invalid, "not stable");
    CHECK_NO_MODELS(mpencil_h2_reduce(5, a, 5, a, 1, NULL, &models), invalid, "strictly proper");
    CHECK_NO_MODELS(mpencil_h2_reduce(2, b, 5, a, INT64_MAX, NULL, &models), invalid, "order is");
    CHECK_NO_MODELS(mpencil_h2_reduce(2, NULL, 5, a, 1, NULL, &models), invalid, "numerator is NULL");
    CHECK_NO_MODELS(mpencil_h2_reduce(2, b, 5, a, 2, halfway, &models), MPENCIL_CANCELLED, "cancelled");
    CHECK_NO_MODELS(mpencil_arma11(4, y, NULL, &models), MPENCIL_NOT_FINITE, "y(3) is NaN");
    CHECK_NO_MODELS(mpencil_arma11(-1, y, NULL, &models), invalid, "length is -1");
    CHECK_NO_MODELS(mpencil_realize2(INT64_MAX, y, NULL, &models), MPENCIL_TOO_LARGE, "overflows");
    CHECK(mpencil_realize2(5, a, NULL, NULL) == invalid);
    mpencil_models_free(NULL);
}

int main(void) {
    h2_reduction_has_its_reference_errors();
    the_series_have_their_reference_optima();
    if (!under_valgrind()) a_long_realization_lists_its_stationary_points_unless_one_is_wanted();
    an_optimum_at_infinity_is_a_warning_that_comes_with_models();
    a_refused_fit_names_its_cause_and_leaves_no_models();
    return failures != 0;
}
