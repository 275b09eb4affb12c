/* A transfer matrix in state space: its values, its order, what is left unwritten, bad input, and no leak. */
// No valgrind: not by itself, but as a part of all_together.c.
#include "support/plants.h"

enum { LDS = 9, SYSTEM_SIZE = 7 * LDS, UNTOUCHED = 77 };

/* [1 / (s + 1), (s + 3) / (s + 2); 2 / (s + 1), 0] has two states. */
static const double ABOVE[] = {0, 1, 0, 2, 1, 3, 0, 0}, BELOW[] = {1, 1, 1, 1, 1, 2, 0, 1};

/* Entry (i, j) of C (sI - A)^-1 B + D, for two states. */
static double response_at(const double *system, double s, int i, int j) {
    const double a = s - system[0], b = -system[LDS], c = -system[1], d = s - system[1 + LDS];
    const double *in = system + LDS * (2 + j), *out = system + 2 + i;
    return in[2 + i] + (out[0] * (d * in[0] - b * in[1]) + out[LDS] * (a * in[1] - c * in[0])) / (a * d - b * c);
}

static void the_plant_has_the_values_of_the_matrix(int length, int ports, const double *above, const double *below) {
    CASE("%d x %d", ports, ports);
    double system[SYSTEM_SIZE];
    int64_t n;
    for (int k = 0; k < SYSTEM_SIZE; k++) system[k] = UNTOUCHED;
    REQUIRE(mpencil_state_space(length, ports, ports, above, below, system, LDS, &n) == MPENCIL_OK && n == 2);
    for (int k = 0; k < SYSTEM_SIZE; k++) CHECK((system[k] == UNTOUCHED) == (k % LDS >= n + ports || k / LDS >= n + ports));
    for (double s = 0; s < 5; s++) {
        for (int entry = 0; entry < ports * ports; entry++) {
            double top = 0, bottom = 0;
            for (int k = entry * length; k < (entry + 1) * length; k++) {
                top = top * s + above[k];
                bottom = bottom * s + below[k];
            }
            CHECK(fabs(response_at(system, s, entry % ports, entry / ports) - top / bottom) < 1e-13);
        }
    }
}

static void a_gain_has_no_states(void) {
    CASE("gain");
    double system[2];
    int64_t n = -1;
    CHECK(mpencil_state_space(1, 2, 1, REALS(3, 4), REALS(2, 1), system, 1, &n) == MPENCIL_OK);
    CHECK(n == 0 && system[0] == 1.5 && system[1] == 4);
}

#define NO_PLANT(status, words, ...) CHECK(mpencil_state_space(__VA_ARGS__) == (status) && error_has(words))

static void a_bad_transfer_matrix_is_named_and_nothing_is_written(void) {
    CASE("bad input");
    const int32_t invalid = MPENCIL_INVALID_ARGUMENT;
    double system[SYSTEM_SIZE];
    int64_t n = UNTOUCHED;
    for (int k = 0; k < SYSTEM_SIZE; k++) system[k] = UNTOUCHED;
    NO_PLANT(invalid, "numerators is NULL", 2, 2, 2, NULL, BELOW, system, LDS, &n);
    NO_PLANT(invalid, "denominators is NULL", 2, 2, 2, ABOVE, NULL, system, LDS, &n);
    NO_PLANT(invalid, "system is NULL", 2, 2, 2, ABOVE, BELOW, NULL, LDS, &n);
    NO_PLANT(invalid, "n is NULL", 2, 2, 2, ABOVE, BELOW, system, LDS, NULL);
    NO_PLANT(invalid, "length is 0", 0, 2, 2, ABOVE, BELOW, system, LDS, &n);
    NO_PLANT(invalid, "inputs is 0", 2, 0, 2, ABOVE, BELOW, system, LDS, &n);
    NO_PLANT(invalid, "outputs is -1", 2, 2, -1, ABOVE, BELOW, system, LDS, &n);
    NO_PLANT(invalid, "lds is 5; it must be at least 6", 2, 2, 2, ABOVE, BELOW, system, 5, &n);
    NO_PLANT(MPENCIL_TOO_LARGE, "overflows", INT64_MAX, 2, 2, ABOVE, BELOW, system, LDS, &n);
    NO_PLANT(invalid, "entry (1,2) is not proper", 2, 2, 1, REALS(0, 1, 1, 0), REALS(1, 1, 0, 1), system, LDS, &n);
    NO_PLANT(invalid, "denominator of entry (2,1) is zero", 2, 1, 2, ABOVE, REALS(1, 1, 0, 0), system, LDS, &n);
    NO_PLANT(MPENCIL_NOT_FINITE, "entry (1,1)", 2, 1, 1, REALS(0, NAN), BELOW, system, LDS, &n);
    NO_PLANT(MPENCIL_NOT_FINITE, "entry (1,1)", 2, 1, 1, ABOVE, REALS(INFINITY, 1), system, LDS, &n);
    CHECK(n == UNTOUCHED);
    for (int k = 0; k < SYSTEM_SIZE; k++) CHECK(system[k] == UNTOUCHED);
}

static void all_of_state_space(void) {
    the_plant_has_the_values_of_the_matrix(2, 2, ABOVE, BELOW);
    the_plant_has_the_values_of_the_matrix(4, 1, REALS(0, 4, 1, 3), REALS(0, 2, 6, 5));
    a_gain_has_no_states();
    a_bad_transfer_matrix_is_named_and_nothing_is_written();
}

int main(void) { return run_without_leaks(all_of_state_space); }
