/* The three fits from C: their reference values, a warning, and errors. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "mpencil.h"

static int wrong = 0;

static void require(int holds, const char *fact) {
    if (holds) return;
    fprintf(stderr, "applications.c: not so: %s (last error: %s)\n", fact, mpencil_last_error());
    wrong = 1;
}

/* The references have six digits. */
static int matches(double found, double reference) { return fabs(found / reference - 1) < 5e-6; }

static int is_global(int32_t status, const mpencil_models *models, int64_t count, int64_t parameter_count) {
    int holds = status == MPENCIL_OK && models->global == 1 && models->count == count &&
                models->parameter_count == parameter_count;
    for (int64_t k = 1; holds && k < count; k++) holds = models->cost[k - 1] <= models->cost[k];
    return holds;
}

static const double B[] = {1, 4}, A[] = {1, 19, 113, 245, 150};

static void h2_reduction_has_its_reference_errors(void) {
    const double errors[] = {0.426825, 0.0392904, 0.00130472};
    for (int64_t order = 1; order <= 3; order++) {
        mpencil_models *models;
        int32_t status = mpencil_h2_reduce(2, B, 5, A, order, NULL, &models);
        require(is_global(status, models, 1, 2 * order + 1) && models->parameters[order] == 1 &&
                    matches(models->relative_cost[0], errors[order - 1]),
                "the H2 optimum is the reference");
        mpencil_models_free(models);
    }
}

static void the_series_have_their_reference_optima(void) {
    const double arma[] = {2.4130,  1.0033,   1.2378,  -0.72191, -0.81745, -2.2918,
                           0.18213, 0.073557, 0.55248, 2.0180,   2.6593,   1.1791};
    const double lti[] = {0.69582, 0.68195, -0.24647, 0.50437, -0.23207, 0.34559, -0.19628, 0.20553, -0.17737, 0.11543};
    mpencil_models *models;
    int32_t status = mpencil_arma11(12, arma, NULL, &models);
    require(is_global(status, models, 3, 2) && matches(models->parameters[0], -0.523358) &&
                matches(models->parameters[1], 0.0476192) && matches(models->cost[0], 13.850842),
            "the ARMA optimum is the reference");
    mpencil_models_free(models);
    status = mpencil_realize2(10, lti, NULL, &models);
    require(is_global(status, models, 11, 2) && matches(models->parameters[0], 0.600768) &&
                matches(models->parameters[1], -0.265716) && matches(models->cost[0], 0.0399131),
            "the realization optimum is the reference");
    mpencil_models_free(models);
}

static void an_optimum_at_infinity_is_a_warning_that_comes_with_models(void) {
    const double y[] = {1, 2, 4, 8, 16, 7};
    mpencil_models *models;
    require(mpencil_realize2(6, y, NULL, &models) == MPENCIL_INCOMPLETE && models->global == 0 &&
                models->count > 0 && strstr(mpencil_last_error(), "without bound"),
            "no optimum is claimed");
    mpencil_models_free(models);
}

static int32_t cancel(void *user, double fraction) { return fraction >= *(double *)user; }

static void an_error_names_its_cause_and_leaves_no_models(void) {
    static mpencil_models stale;
    const double unstable[] = {1, -1, 2}, y[] = {1, 3, NAN, 5};
    double half = 0.5;
    const mpencil_options options = {.size = sizeof options, .progress = cancel, .user = &half};
    mpencil_models *models;
#define REFUSED(call, status, cause) \
    (models = &stale, require((call) == (status) && !models && strstr(mpencil_last_error(), cause), cause))
    REFUSED(mpencil_h2_reduce(2, B, 3, unstable, 1, NULL, &models), MPENCIL_INVALID_ARGUMENT, "not stable");
    REFUSED(mpencil_h2_reduce(5, A, 5, A, 1, NULL, &models), MPENCIL_INVALID_ARGUMENT, "strictly proper");
    REFUSED(mpencil_h2_reduce(2, B, 5, A, INT64_MAX, NULL, &models), MPENCIL_INVALID_ARGUMENT, "order is");
    REFUSED(mpencil_h2_reduce(2, NULL, 5, A, 1, NULL, &models), MPENCIL_INVALID_ARGUMENT, "numerator is NULL");
    REFUSED(mpencil_h2_reduce(2, B, 5, A, 2, &options, &models), MPENCIL_CANCELLED, "cancelled");
    REFUSED(mpencil_arma11(4, y, NULL, &models), MPENCIL_NOT_FINITE, "y(3) is NaN");
    REFUSED(mpencil_arma11(-1, y, NULL, &models), MPENCIL_INVALID_ARGUMENT, "length is -1");
    REFUSED(mpencil_realize2(INT64_MAX, y, NULL, &models), MPENCIL_TOO_LARGE, "overflows");
    require(mpencil_realize2(5, A, NULL, NULL) == MPENCIL_INVALID_ARGUMENT, "a NULL output is refused");
    mpencil_models_free(NULL);
}

int main(void) {
    h2_reduction_has_its_reference_errors();
    the_series_have_their_reference_optima();
    an_optimum_at_infinity_is_a_warning_that_comes_with_models();
    an_error_names_its_cause_and_leaves_no_models();
    return wrong;
}
