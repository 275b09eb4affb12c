// The applications give the reference values. The two series are Examples 14 and 17 of Hochstenbach, Kosir and
// Plestenjak, arXiv 2212.01867.

#include "check.hpp"

/// The reference values have six digits.
static bool agrees(double value, double reference) { return std::abs(value / reference - 1) < 1e-5; }

static void check_fit(const Models &found, std::size_t count, double first, double second, double cost) {
    CHECK(found.complete() && found.global && found.models.size() == count);
    const Model &best = found.models[0];
    CHECK(best.parameters.size() == 2 && agrees(best.parameters[0], first) && agrees(best.parameters[1], second));
    CHECK(agrees(best.cost, cost) && best.cost < found.models[1].cost);
}

TEST(h2_reduction_has_the_reference_errors) {
    const double errors[] = {0.426825, 0.0392904, 0.00130472};
    for (std::size_t order = 1; order <= 3; ++order) {
        const Models found = h2_reduce({1, 4}, {1, 19, 113, 245, 150}, Index(order));
        const Model &best = found.models.at(0);
        CHECK(found.global && agrees(best.relative_cost, errors[order - 1]));
        CHECK(best.parameters.size() == 2 * order + 1 && best.parameters[order] == 1);
    }
}

TEST(the_arma_fit_has_three_stationary_points) {
    const std::vector<double> y = {2.4130,  1.0033,   1.2378,  -0.72191, -0.81745, -2.2918,
                                   0.18213, 0.073557, 0.55248, 2.0180,   2.6593,   1.1791};
    check_fit(arma11(y), 3, -0.523358, 0.0476192, 13.850842);
    check_fit(arma(y, 1, 1), 3, -0.523358, 0.0476192, 13.850842);
    const Models richer = arma(y, 1, 2);
    CHECK(richer.global && !richer.list_complete && richer.models.at(0).parameters.size() == 3);
    CHECK(richer.models[0].cost < 13.85);
}

TEST(an_autoregression_is_the_least_squares_fit) {
    const Model best = arma({1, 2, 1}, 1, 0).models.at(0);
    CHECK(best.parameters.size() == 1 && agrees(best.parameters[0], -0.8) && agrees(best.cost, 1.8));
    CHECK_ERROR(invalid_argument, "at least 5", arma({1, 2, 1}, 2, 1));
    CHECK_ERROR(invalid_argument, "q is 3", arma({1, 2, 1}, 1, 3));
}

TEST(the_realization_has_eleven_stationary_points) {
    const std::vector<double> y = {0.69582, 0.68195,  -0.24647, 0.50437,  -0.23207,
                                   0.34559, -0.19628, 0.20553,  -0.17737, 0.11543};
    check_fit(realize2(y), 11, 0.600768, -0.265716, 0.0399131);
}

TEST(the_applications_take_options_and_throw_errors) {
    Options options;
    options.progress = [](double) { return true; };
    CHECK_ERROR(cancelled, "", h2_reduce({1, 4}, {1, 19, 113, 245, 150}, 2, options));
    CHECK_ERROR(invalid_argument, "order", h2_reduce({1}, {1, 3, 2}, 2));
    CHECK_ERROR(invalid_argument, "length", arma11({}));
}
