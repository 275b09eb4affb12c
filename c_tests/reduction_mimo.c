/* Reduction with several inputs and outputs: known answers, the layout of a model, bad input, and no leak. */
// No valgrind: not by itself, but as a part of all_together.c.
#include "support/plants.h"
#include "support/watch.h"

/* B has orthogonal rows of length 5, and C orthogonal columns of length 3. With a diagonal A, the best model of order 1
 * is then the stronger mode, and its error is the other. */
static const double TWO_INPUTS[] = {3, -4, 4, 3}, THREE_OUTPUTS[] = {1, 2, 2, 2, 1, -2};

static void the_stronger_of_two_orthogonal_modes_is_kept(int64_t discrete, double kept, double lost, double cost) {
    CASE("discrete = %d", (int)discrete);
    double *a = padded_copy(REALS(kept, 0, 0, lost), 2, 2, 3), *b = padded_copy(TWO_INPUTS, 2, 2, 4);
    double *c = padded_copy(THREE_OUTPUTS, 3, 2, 5);
    mpencil_models *models;
    REQUIRE(mpencil_h2_reduce_mimo(2, 2, 3, a, 3, b, 4, c, 5, discrete, 1, OPTIONS(.threads = 1), &models) == 0);
    REQUIRE(models->count > 0 && models->parameter_count == 8 && models->global == 1);
    CHECK(fabs(models->cost[0] / cost - 1) < 1e-10);
    CHECK(models->lower_bound <= models->cost[0] && models->cost[0] <= 1.0001 * models->lower_bound);
    CHECK(reals_agree(models->parameters, REALS(3, 6, 6, 4, 8, 8, 1, -kept), 8, 1e-7));
    const double *own = models->realizations;
    CHECK(fabs(own[0] - kept) < 1e-7);
    for (int k = 0; k < 6; k++) CHECK(fabs(own[1 + k / 3] * own[3 + k % 3] - models->parameters[k]) < 1e-10);
    mpencil_models_free(models);
    free(a), free(b), free(c);
}

static void a_realization_has_the_transfer_matrix_of_its_parameters(int inputs, int outputs) {
    CASE("%d inputs, %d outputs", inputs, outputs);
    const double a[] = {-1, 0, 0, 1, -3, 0, 0, 2, -9}, ports[] = {1, 2, -1, 0.5, 1, 3}, s = 0.7;
    mpencil_models *models;
    REQUIRE(mpencil_h2_reduce_mimo(3, inputs, outputs, a, 3, ports, 3, ports, outputs, 0, 2, OPTIONS(.threads = 1),
                                   &models) == MPENCIL_OK);
    REQUIRE(models->count > 0 && models->parameter_count == 2 * inputs * outputs + 3);
    for (int64_t k = 0; k < models->count; k++) {
        const double *own = models->realizations + k * 2 * (2 + inputs + outputs);
        const double *above = models->parameters + k * models->parameter_count, *below = above + 2 * inputs * outputs;
        CHECK(reals_agree(below, REALS(1, -own[0] - own[3], own[0] * own[3] - own[1] * own[2]), 3, 1e-10));
        for (int entry = 0; entry < inputs * outputs; entry++) {
            const double *b = own + 4 + 2 * (entry / outputs), *c = own + 4 + 2 * (inputs + entry % outputs);
            double value = c[0] * ((s - own[3]) * b[0] + own[2] * b[1]) + c[1] * (own[1] * b[0] + (s - own[0]) * b[1]);
            CHECK(fabs(above[2 * entry] * s + above[2 * entry + 1] - value) < 1e-10);
        }
    }
    mpencil_models_free(models);
}

static void one_input_and_one_output_give_the_answer_of_the_plain_call(void) {
    CASE("one input and one output");
    const double a[] = {-1, 0, 0, -10}, b[] = {1, 1}, c[] = {1, 3};
    mpencil_models *plain, *general;
    REQUIRE(mpencil_h2_reduce_state_space(2, a, 2, b, c, 0, 1, OPTIONS(.threads = 1), &plain) == MPENCIL_OK);
    REQUIRE(mpencil_h2_reduce_mimo(2, 1, 1, a, 2, b, 2, c, 1, 0, 1, OPTIONS(.threads = 1), &general) == MPENCIL_OK);
    REQUIRE(plain->count == general->count && plain->parameter_count == general->parameter_count);
    CHECK(reals_agree(plain->parameters, general->parameters, 3 * plain->count, 0));
    CHECK(reals_agree(plain->realizations, general->realizations, 3 * plain->count, 0));
    mpencil_models_free(plain);
    mpencil_models_free(general);
}

#define NOT_REDUCED(status, words, ...) CHECK_NO_MODELS(mpencil_h2_reduce_mimo(__VA_ARGS__, &models), status, words)

static void a_bad_plant_with_several_ports_is_named(void) {
    CASE("bad input");
    const double a[] = {-1, 0, 0, -4}, *b = TWO_INPUTS, *c = THREE_OUTPUTS;
    const int32_t invalid = MPENCIL_INVALID_ARGUMENT;
    NOT_REDUCED(invalid, "a is NULL", 2, 2, 3, NULL, 2, b, 2, c, 3, 0, 1, NULL);
    NOT_REDUCED(invalid, "b is NULL", 2, 2, 3, a, 2, NULL, 2, c, 3, 0, 1, NULL);
    NOT_REDUCED(invalid, "c is NULL", 2, 2, 3, a, 2, b, 2, NULL, 3, 0, 1, NULL);
    CHECK(mpencil_h2_reduce_mimo(2, 2, 3, a, 2, b, 2, c, 3, 0, 1, NULL, NULL) == invalid && error_has("models is NULL"));
    NOT_REDUCED(invalid, "inputs is 0", 2, 0, 3, a, 2, b, 2, c, 3, 0, 1, NULL);
    NOT_REDUCED(invalid, "outputs is -1", 2, 2, -1, a, 2, b, 2, c, 3, 0, 1, NULL);
    NOT_REDUCED(invalid, "lda is 1", 2, 2, 3, a, 1, b, 2, c, 3, 0, 1, NULL);
    NOT_REDUCED(invalid, "ldb is 1", 2, 2, 3, a, 2, b, 1, c, 3, 0, 1, NULL);
    NOT_REDUCED(invalid, "ldc is 2", 2, 2, 3, a, 2, b, 2, c, 2, 0, 1, NULL);
    NOT_REDUCED(MPENCIL_TOO_LARGE, "overflows", 2, INT64_MAX, 3, a, 2, b, 2, c, 3, 0, 1, NULL);
    NOT_REDUCED(invalid, "discrete is 2", 2, 2, 3, a, 2, b, 2, c, 3, 2, 1, NULL);
    NOT_REDUCED(invalid, "order is 2", 2, 2, 3, a, 2, b, 2, c, 3, 0, 2, NULL);
    NOT_REDUCED(MPENCIL_NOT_FINITE, "B(1,2) is NaN", 2, 2, 3, a, 2, REALS(1, 1, NAN, 1), 2, c, 3, 0, 1, NULL);
    NOT_REDUCED(invalid, "split off its unstable part", 2, 2, 3, REALS(-1, 0, 0, 4), 2, b, 2, c, 3, 0, 1, NULL);
    NOT_REDUCED(invalid, "unit circle", 2, 2, 3, a, 2, b, 2, c, 3, 1, 1, NULL);
    const mpencil_options *halfway = WATCHED(&(watch){.stop = 0.5}, .threads = 1);
    NOT_REDUCED(MPENCIL_CANCELLED, "cancel", 2, 2, 3, a, 2, b, 2, c, 3, 0, 1, halfway);
}

static void all_with_several_ports(void) {
    the_stronger_of_two_orthogonal_modes_is_kept(0, -1, -4, 15 / sqrt(8));
    the_stronger_of_two_orthogonal_modes_is_kept(1, 0.8, 0.5, 15 / sqrt(0.75));
    a_realization_has_the_transfer_matrix_of_its_parameters(2, 1);
    if (!under_valgrind()) a_realization_has_the_transfer_matrix_of_its_parameters(1, 2);
    one_input_and_one_output_give_the_answer_of_the_plain_call();
    a_bad_plant_with_several_ports_is_named();
}

int main(void) { return run_without_leaks(all_with_several_ports); }
