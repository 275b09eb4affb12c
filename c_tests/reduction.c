/* Reduction from state space: known answers in both times, bad input, cancellation, and no leak. */
// No valgrind: not by itself, but as a part of all_together.c.
#include "support/plants.h"
#include "support/watch.h"

/* (s + 4) / (s^4 + 19 s^3 + 113 s^2 + 245 s + 150). */
static const double A[] = {-19, 1, 0, 0, -113, 0, 1, 0, -245, 0, 0, 1, -150, 0, 0, 0};
static const double B[] = {1, 0, 0, 0}, C[] = {0, 0, 1, 4};

enum { SAMPLES = 400 };

/* The first `count` of c b, c a b, c a^2 b, ..., for n <= 4. */
static void markov_parameters(int64_t n, const double *a, const double *b, const double *c, int count, double *h) {
    double x[4];
    memcpy(x, b, n * sizeof *x);
    for (int k = 0; k < count; k++) {
        double next[4] = {0};
        h[k] = 0;
        for (int j = 0; j < n; j++) {
            h[k] += c[j] * x[j];
            for (int i = 0; i < n; i++) next[i] += a[i + n * j] * x[j];
        }
        memcpy(x, next, sizeof x);
    }
}

static void response_of_model(const mpencil_models *models, int64_t k, int count, double *h) {
    int64_t order = models->parameter_count / 2;
    const double *a = models->realizations + k * order * (order + 2);
    markov_parameters(order, a, a + order * order, a + order * (order + 1), count, h);
}

/* The models of a call that must end in the optimum. */
static mpencil_models *reduce(const double *a, int64_t lda, int64_t discrete, int64_t order) {
    mpencil_models *models;
    REQUIRE(mpencil_h2_reduce_state_space(4, a, lda, B, C, discrete, order, OPTIONS(.threads = 1), &models) == 0);
    REQUIRE(models->count > 0 && models->parameter_count == 2 * order + 1 && models->realizations);
    CHECK(models->global == 1 && models->complete == 0);
    CHECK(models->lower_bound <= models->cost[0] && models->cost[0] <= 1.0001 * models->lower_bound);
    /* The denominator times a realization's series in 1/s is the numerator. */
    for (int64_t k = 0; k < models->count; k++) {
        const double *numerator = models->parameters + k * models->parameter_count, *denominator = numerator + order;
        double h[4];
        response_of_model(models, k, LENGTH(h), h);
        for (int i = 0; i < LENGTH(h); i++) {
            double product = 0;
            for (int j = 0; j <= i && j <= order; j++) product += denominator[j] * h[i - j];
            CHECK(denominator[0] == 1 && fabs(product - (i < order ? numerator[i] : 0)) < 1e-10);
        }
    }
    return models;
}

static void the_companion_form_has_the_reference_error_with_any_lda(int64_t order, double error) {
    CASE("order %d", (int)order);
    /* It ends with the last entry of A, and what lies between the columns must not be read. */
    double padded[3 * 7 + 4];
    for (int k = 0; k < LENGTH(padded); k++) padded[k] = k % 7 < 4 ? A[k % 7 + 4 * (k / 7)] : NAN;
    mpencil_models *packed = reduce(A, 4, 0, order), *spread = reduce(padded, 7, 0, order);
    CHECK(fabs(packed->relative_cost[0] / error - 1) < 5e-6);
    CHECK(memcmp(packed->realizations, spread->realizations, order * (order + 2) * sizeof(double)) == 0);
    mpencil_models_free(packed);
    mpencil_models_free(spread);
}

static void a_discrete_cost_is_the_distance_between_the_impulse_responses(int64_t order) {
    CASE("discrete, order %d", (int)order);
    /* I + A / 8 has poles up to 7/8, so its response has died out after SAMPLES. */
    double a[16], plant[SAMPLES], model[SAMPLES], squares = 0;
    for (int k = 0; k < 16; k++) a[k] = (k % 5 == 0) + A[k] / 8;
    mpencil_models *models = reduce(a, 4, 1, order);
    markov_parameters(4, a, B, C, SAMPLES, plant);
    response_of_model(models, 0, SAMPLES, model);
    for (int k = 0; k < SAMPLES; k++) squares += pow(plant[k] - model[k], 2);
    CHECK(fabs(sqrt(squares) / models->cost[0] - 1) < 1e-8);
    mpencil_models_free(models);
}

/* The arguments are those before `models`. */
#define REFUSED(status, words, ...) CHECK_NO_MODELS(mpencil_h2_reduce_state_space(__VA_ARGS__, &models), status, words)
#define INVALID(words, ...) REFUSED(MPENCIL_INVALID_ARGUMENT, words, __VA_ARGS__, NULL)

static void bad_arguments_are_named(void) {
    CASE("arguments");
    INVALID("a is NULL", 4, NULL, 4, B, C, 0, 1);
    INVALID("b is NULL", 4, A, 4, NULL, C, 0, 1);
    INVALID("c is NULL", 4, A, 4, B, NULL, 0, 1);
    CHECK(mpencil_h2_reduce_state_space(4, A, 4, B, C, 0, 1, NULL, NULL) == MPENCIL_INVALID_ARGUMENT);
    CHECK(error_has("models is NULL"));
    INVALID("n is 0", 0, A, 4, B, C, 0, 1);
    INVALID("n is -1", -1, A, 4, B, C, 0, 1);
    REFUSED(MPENCIL_TOO_LARGE, "overflows", INT64_MAX, A, INT64_MAX, B, C, 0, 1, NULL);
    INVALID("lda is 3", 4, A, 3, B, C, 0, 1);
    REFUSED(MPENCIL_TOO_LARGE, "overflows", 4, A, INT64_MAX, B, C, 0, 1, NULL);
    INVALID("discrete is 2", 4, A, 4, B, C, 2, 1);
    INVALID("discrete is -1", 4, A, 4, B, C, -1, 1);
    const int64_t orders[] = {INT64_MIN, -1, 0, 4, INT64_MAX};
    for (int k = 0; k < LENGTH(orders); k++) INVALID("order is", 4, A, 4, B, C, 0, orders[k]);
    REFUSED(MPENCIL_NOT_FINITE, "A(1,2) is NaN", 2, REALS(-1, 0, NAN, -2), 2, B, B, 0, 1, NULL);
    REFUSED(MPENCIL_NOT_FINITE, "b(2) is NaN", 4, A, 4, REALS(0, NAN, 0, 0), C, 0, 1, NULL);
    REFUSED(MPENCIL_NOT_FINITE, "c(4) is infinite", 4, A, 4, B, REALS(0, 0, 1, INFINITY), 0, 1, NULL);
}

static void bad_plants_are_named(void) {
    CASE("plants");
    const double ones[] = {1, 1, 1}, diagonal[] = {-1, 0, 0, 0, -2, 0, 0, 0, -3};
    INVALID("beyond the imaginary axis", 2, REALS(-1, 0, 0, 3), 2, ones, ones, 0, 1);
    INVALID("beyond the unit circle", 2, REALS(0.5, 0, 0, -3), 2, ones, ones, 1, 1);
    INVALID("on the imaginary axis", 2, REALS(0, 1, -1, 0), 2, B, ones, 0, 1);
    INVALID("on the unit circle", 2, REALS(0.5, 0, 0, 1), 2, ones, ones, 1, 1);
    INVALID("transfer function is zero", 3, diagonal, 3, REALS(0, 0, 0), ones, 0, 1);
    INVALID("transfer function is zero", 3, diagonal, 3, REALS(1, 0, 0), REALS(0, 1, 1), 0, 1);
    INVALID("minimal order, which is 2", 3, diagonal, 3, REALS(1, 1, 0), ones, 0, 2);
}

static void it_can_be_cancelled_at_any_stage(void) {
    for (int threads = 1; threads <= 2; threads++) {
        for (double due = 0; due <= 1; due += 0.25) {
            CASE("cancelled at %g, threads = %d", due, threads);
            const mpencil_options *options = WATCHED(&(watch){.stop = due}, .threads = threads);
            REFUSED(MPENCIL_CANCELLED, "cancel", 4, A, 4, B, C, 0, 2, options);
        }
    }
}

static void run_all(void) {
    the_companion_form_has_the_reference_error_with_any_lda(1, 0.426825);
    the_companion_form_has_the_reference_error_with_any_lda(2, 0.0392904);
    for (int order = 1; order <= 2; order++) a_discrete_cost_is_the_distance_between_the_impulse_responses(order);
    bad_arguments_are_named();
    bad_plants_are_named();
    it_can_be_cancelled_at_any_stage();
}

int main(void) { return run_without_leaks(run_all); }
