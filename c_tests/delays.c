/* Delay margins: closed forms, leading dimensions, bad input, and no leak. */
// No valgrind: not by itself, but as a part of all_together.c.
#include "support/plants.h"
#include "support/watch.h"

/* x'' + 0.1 x' + x + 0.5 x(t - tau) = 0. */
static const double OSCILLATOR[] = {0, -1, 1, -0.1}, FEEDBACK[] = {0, -0.5, 0, 0};

static void one_state_loses_its_stability_for_good(void) {
    CASE("x' = -x - 2 x(t - tau)");
    mpencil_delays *delays;
    REQUIRE(mpencil_delay_margins(1, REALS(-1), 1, REALS(-2), 1, NULL, &delays) == MPENCIL_OK);
    REQUIRE(delays->count == 1 && delays->interval_count == 1);
    CHECK(fabs(delays->frequency[0] - sqrt(3)) < 1e-13 && fabs(delays->margin - acos(-0.5) / sqrt(3)) < 1e-13);
    CHECK(delays->delay[0] == delays->margin && delays->direction[0] == 1);
    CHECK(delays->intervals[0] == 0 && delays->intervals[1] == delays->margin);
    mpencil_delays_free(delays);
}

static void weak_feedback_is_stable_at_every_delay(void) {
    CASE("x' = -2 x + x(t - tau)");
    mpencil_delays *delays;
    REQUIRE(mpencil_delay_margins(1, REALS(-2), 1, REALS(1), 1, NULL, &delays) == MPENCIL_OK);
    CHECK(delays->margin == INFINITY && delays->count == 0 && !delays->frequency && !delays->delay && !delays->direction);
    CHECK(delays->interval_count == 1 && delays->intervals[0] == 0 && delays->intervals[1] == INFINITY);
    mpencil_delays_free(delays);
}

static void an_oscillator_regains_its_stability_once(void) {
    CASE("oscillator");
    /* (1 - omega^2)^2 + 0.01 omega^2 = 0.25. */
    const double root = sqrt(0.995 * 0.995 - 0.75), omega[] = {sqrt(0.995 + root), sqrt(0.995 - root)};
    double tau[2], *a = padded_copy(OSCILLATOR, 2, 2, 3), *b = padded_copy(FEEDBACK, 2, 2, 5);
    for (int k = 0; k < 2; k++) tau[k] = atan2(0.1 * omega[k], omega[k] * omega[k] - 1) / omega[k];
    mpencil_delays *delays;
    REQUIRE(mpencil_delay_margins(2, a, 3, b, 5, OPTIONS(.threads = 1), &delays) == MPENCIL_OK);
    REQUIRE(delays->count == 2 && delays->interval_count == 2);
    CHECK(reals_agree(delays->frequency, omega, 2, 1e-12) && reals_agree(delays->delay, tau, 2, 1e-12));
    CHECK(delays->direction[0] == 1 && delays->direction[1] == -1);
    CHECK(reals_agree(delays->intervals, REALS(0, tau[0], tau[1], tau[0] + 2 * acos(-1) / omega[0]), 4, 1e-12));
    mpencil_delays_free(delays);
    free(a), free(b);
}

#define NO_DELAYS(status, words, ...) \
    CHECK_NO_OUTPUT(mpencil_delays, delays, mpencil_delay_margins(__VA_ARGS__, &delays), status, words)

static void a_bad_delay_system_is_named(void) {
    CASE("bad input");
    const double *a = OSCILLATOR, *b = FEEDBACK;
    const int32_t invalid = MPENCIL_INVALID_ARGUMENT;
    NO_DELAYS(invalid, "a is NULL", 2, NULL, 2, b, 2, NULL);
    NO_DELAYS(invalid, "b is NULL", 2, a, 2, NULL, 2, NULL);
    CHECK(mpencil_delay_margins(2, a, 2, b, 2, NULL, NULL) == invalid && error_has("delays is NULL"));
    NO_DELAYS(invalid, "n is 0", 0, a, 2, b, 2, NULL);
    NO_DELAYS(invalid, "lda is 1", 2, a, 1, b, 2, NULL);
    NO_DELAYS(invalid, "ldb is 1", 2, a, 2, b, 1, NULL);
    NO_DELAYS(MPENCIL_TOO_LARGE, "overflows", INT64_MAX, a, INT64_MAX, b, INT64_MAX, NULL);
    NO_DELAYS(MPENCIL_NOT_FINITE, "B(2,1) is NaN", 2, a, 2, REALS(0, NAN, 0, 0), 2, NULL);
    NO_DELAYS(invalid, "without delay", 1, REALS(2), 1, REALS(-1), 1, NULL);
    NO_DELAYS(invalid, "without delay", 1, REALS(1), 1, REALS(-1), 1, NULL);
    NO_DELAYS(MPENCIL_CANCELLED, "cancel", 2, a, 2, b, 2, WATCHED(&(watch){.stop = 0.5}, .threads = 1));
    mpencil_delays_free(NULL);
}

static void all_of_delays(void) {
    one_state_loses_its_stability_for_good();
    weak_feedback_is_stable_at_every_delay();
    an_oscillator_regains_its_stability_once();
    a_bad_delay_system_is_named();
}

int main(void) { return run_without_leaks(all_of_delays); }
