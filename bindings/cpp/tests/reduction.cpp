// Reduction from state space.

#include "check.hpp"

/// (s + 4) / (s^4 + 19 s^3 + 113 s^2 + 245 s + 150).
static const StateSpace companion{
    {{-19, -113, -245, -150}, {1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}}, {{1}, {0}, {0}, {0}}, {{0, 0, 1, 4}}};

/// It has two local minima of order 1, one near each pole.
static const StateSpace sampled{{{0.9, 0}, {0, -0.9}}, {{1}, {1}}, {{1, 0.9}}, {{0.5}}, true};

/// Whether the coefficients are those of c (sI - a)^-1 b + d, for order 1 or 2.
static bool consistent(const Realization &model) {
    const auto &[a, b, c, d, numerator, denominator] = model;
    const Vector top(numerator.begin(), numerator.end()), bottom(denominator.begin(), denominator.end());
    if (b.size() == 1) return near(bottom, {1, -a.at(0)}) && near(top, {d, c.at(0) * b[0] - d * a[0]});
    const double trace = a.at(0) + a.at(3), determinant = a[0] * a[3] - a[1] * a[2];
    const double constant = c[0] * (a[2] * b[1] - a[3] * b[0]) + c[1] * (a[1] * b[0] - a[0] * b[1]);
    return near(bottom, {1, -trace, determinant}) &&
           near(top, {d, c[0] * b[0] + c[1] * b[1] - d * trace, constant + d * determinant});
}

TEST(the_companion_form_has_the_reference_errors_with_any_direct_term) {
    for (const auto &[order, error] : {std::pair(1, 0.426825), std::pair(2, 0.0392904)})
        for (double d : {0.0, -3.0}) {
            StateSpace plant = companion;
            if (d != 0) plant.d = Matrix{{d}};
            const Reduction found = h2_reduce_state_space(plant, order);
            const Model &best = found.models.at(0);
            CHECK(found.complete() && found.global && !found.list_complete);
            CHECK(std::abs(best.relative_cost / error - 1) < 1e-5);
            CHECK(found.lower_bound <= best.cost && best.cost <= 1.0001 * found.lower_bound);
            CHECK(found.realizations.at(0).d == d && consistent(found.realizations[0]));
        }
}

TEST(each_discrete_model_has_the_transfer_function_of_its_coefficients) {
    const Reduction found = h2_reduce_state_space(sampled, 1);
    CHECK(found.global && found.models.size() == 2 && found.realizations.size() == 2);
    CHECK(found.realizations[0].a[0] > 0 && found.realizations[1].a[0] < 0);
    for (const Realization &model : found.realizations) CHECK(model.d == 0.5 && consistent(model));
}

TEST(a_transfer_function_has_a_complete_list_and_a_bound) {
    const Models found = h2_reduce({1, 4}, {1, 19, 113, 245, 150}, 1);
    CHECK(found.list_complete && found.lower_bound > 0 && found.lower_bound <= found.models.at(0).cost);
}

TEST(a_bad_plant_is_refused_in_words) {
    const auto with = [](Matrix StateSpace::*member, const Matrix &value) {
        StateSpace plant = sampled;
        plant.*member = value;
        return h2_reduce_state_space(plant, 1);
    };
    CHECK_ERROR(invalid_argument, "A is 2 x 3; it must be 2 x 2", with(&StateSpace::a, Matrix(2, 3)));
    CHECK_ERROR(invalid_argument, "B is 2 x 2; it must be 2 x 1, for one input", with(&StateSpace::b, Matrix(2, 2)));
    CHECK_ERROR(invalid_argument, "C is 1 x 3", with(&StateSpace::c, Matrix(1, 3)));
    CHECK_ERROR(invalid_argument, "D is 1 x 0", with(&StateSpace::d, Matrix(1, 0)));
    CHECK_ERROR(invalid_argument, "C is complex", with(&StateSpace::c, {{1, Complex(0, 1)}}));
    CHECK_ERROR(not_finite, "D is NaN", with(&StateSpace::d, {{std::nan("")}}));
    CHECK_ERROR(invalid_argument, "not stable", with(&StateSpace::a, {{-2, 0}, {0, -3}}));
    CHECK_ERROR(invalid_argument, "n is 0", h2_reduce_state_space({Matrix(), Matrix(0, 1), Matrix(1, 0)}, 1));
    CHECK_ERROR(invalid_argument, "order is 2",
                h2_reduce_state_space({{{-1, 0}, {0, -10}}, {{1}, {1}}, {{1, 3}}, {{0.5}}}, 2));
    Options options;
    options.progress = [](double) { return true; };
    CHECK_ERROR(cancelled, "", h2_reduce_state_space(companion, 2, options));
}
