/* ARMA(p, q): closed forms, the cost of each model, bad input, and no leak. */
// No valgrind: not by itself, but as a part of all_together.c.
#include "support/plants.h"
#include "support/watch.h"

/* Example 14 of Hochstenbach, Kosir and Plestenjak, arXiv 2212.01867. */
static const double SERIES[] = {2.4130,  1.0033,   1.2378,  -0.72191, -0.81745, -2.2918,
                                0.18213, 0.073557, 0.55248, 2.0180,   2.6593,   1.1791};
enum { VALUES = LENGTH(SERIES) };

static mpencil_models *optimal_arma(int length, const double *y, int p, int q) {
    CASE("p = %d, q = %d", p, q);
    mpencil_models *models;
    REQUIRE(mpencil_arma(length, y, p, q, OPTIONS(.threads = 1), &models) == MPENCIL_OK);
    REQUIRE(models->count > 0 && models->parameter_count == p + q);
    CHECK(models->global == 1 && models->lower_bound <= models->cost[0] && models->realizations == NULL);
    return models;
}

/* The least |e|^2 with G e = w is w' (G G')^-1 w, here by elimination. */
static double arma_cost(const double *parameters, int p, int q) {
    const double taps[] = {1, q > 0 ? parameters[p] : 0, q > 1 ? parameters[p + 1] : 0};
    double w[VALUES], gram[VALUES][VALUES] = {{0}}, cost = 0;
    int rows = VALUES - p;
    for (int i = 0; i < rows; i++) {
        w[i] = SERIES[i + p];
        for (int k = 0; k < p; k++) w[i] += parameters[k] * SERIES[i + p - 1 - k];
        for (int j = 0; j < rows; j++)
            for (int k = abs(i - j); k <= q; k++) gram[i][j] += taps[k] * taps[k - abs(i - j)];
    }
    for (int k = 0; k < rows; k++) {
        cost += w[k] * w[k] / gram[k][k];
        for (int i = k + 1; i < rows; i++) {
            double factor = gram[i][k] / gram[k][k];
            w[i] -= factor * w[k];
            for (int j = k; j < rows; j++) gram[i][j] -= factor * gram[k][j];
        }
    }
    return cost;
}

static void the_smallest_orders_have_closed_forms(void) {
    /* Least squares: alpha = -(2 + 2) / (1 + 4). */
    mpencil_models *models = optimal_arma(3, REALS(1, 2, 1), 1, 0);
    CHECK(models->count == 1 && fabs(models->parameters[0] + 0.8) < 1e-14 && fabs(models->cost[0] - 1.8) < 1e-14);
    mpencil_models_free(models);
    /* The cost of one value is y^2 / (1 + gamma^2). It is least at the edge, and stationary at 0. */
    models = optimal_arma(1, REALS(2), 0, 1);
    REQUIRE(models->count == 2);
    CHECK(fabs(models->parameters[0]) == 1 && fabs(models->parameters[1]) < 1e-12);
    CHECK(reals_agree(models->cost, REALS(2, 4), 2, 1e-13));
    mpencil_models_free(models);
}

static void each_model_has_its_cost_and_a_larger_q_does_no_worse(int p) {
    double best = INFINITY;
    for (int q = 0; q <= 2; q++) {
        mpencil_models *models = optimal_arma(VALUES, SERIES, p, q);
        CHECK(models->complete == (q < 2) && models->cost[0] <= best);
        for (int64_t k = 0; k < models->count; k++)
            CHECK(fabs(arma_cost(models->parameters + k * (p + q), p, q) / models->cost[k] - 1) < 1e-9);
        if (p == 1 && q == 1) CHECK(reals_agree(models->parameters, REALS(-0.523358, 0.0476192), 2, 1e-6));
        best = models->cost[0];
        mpencil_models_free(models);
    }
}

#define NOT_FITTED(status, words, ...) CHECK_NO_MODELS(mpencil_arma(__VA_ARGS__, &models), status, words)

static void a_bad_series_or_order_is_named(void) {
    CASE("bad input");
    const int32_t invalid = MPENCIL_INVALID_ARGUMENT;
    NOT_FITTED(invalid, "y is NULL", VALUES, NULL, 1, 1, NULL);
    CHECK(mpencil_arma(VALUES, SERIES, 1, 1, NULL, NULL) == invalid && error_has("models is NULL"));
    NOT_FITTED(invalid, "length is 0", 0, SERIES, 1, 1, NULL);
    NOT_FITTED(invalid, "at least 5", 4, SERIES, 2, 1, NULL);
    NOT_FITTED(invalid, "at least", VALUES, SERIES, INT64_MAX, 1, NULL);
    NOT_FITTED(invalid, "p is -1", VALUES, SERIES, -1, 1, NULL);
    NOT_FITTED(invalid, "q is -1", VALUES, SERIES, 1, -1, NULL);
    NOT_FITTED(invalid, "q is 3", VALUES, SERIES, 1, 3, NULL);
    NOT_FITTED(invalid, "both 0", VALUES, SERIES, 0, 0, NULL);
    NOT_FITTED(invalid, "y is zero", 3, REALS(0, 0, 0), 1, 1, NULL);
    NOT_FITTED(MPENCIL_NOT_FINITE, "y(2) is NaN", 3, REALS(1, NAN, 0), 1, 2, NULL);
    NOT_FITTED(MPENCIL_TOO_LARGE, "overflows", INT64_MAX, SERIES, 1, 1, NULL);
    for (int q = 1; q <= 2; q++)
        NOT_FITTED(MPENCIL_CANCELLED, "cancel", VALUES, SERIES, 2, q, WATCHED(&(watch){.stop = 0.5}, .threads = 1));
}

static void all_of_arma(void) {
    the_smallest_orders_have_closed_forms();
    for (int p = 1; p <= sized(3, 1); p++) each_model_has_its_cost_and_a_larger_q_does_no_worse(p);
    a_bad_series_or_order_is_named();
}

int main(void) { return run_without_leaks(all_of_arma); }
