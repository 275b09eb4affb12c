// Plants with several inputs and outputs, their zeros, and delay margins.

#include "check.hpp"

/// B has orthogonal rows of length 5, and C orthogonal columns of length 3. So the best model of order 1 is the first mode.
static const StateSpace two_modes{{{-1, 0}, {0, -4}}, {{3, 4}, {-4, 3}}, {{1, 2}, {2, 1}, {2, -2}}};

/// C (sI - A)^-1 B + D by columns, for one or two states.
static Vector response(const StateSpace &plant, Complex s) {
    const Matrix &a = plant.a;
    const bool one = a.rows() == 1;
    const Complex determinant = one ? s - a(0, 0) : (s - a(0, 0)) * (s - a(1, 1)) - a(0, 1) * a(1, 0);
    const Matrix adjugate = one ? Matrix{{1}} : Matrix{{s - a(1, 1), a(0, 1)}, {a(1, 0), s - a(0, 0)}};
    Matrix value = plant.d;
    for (Index i = 0; i < value.rows(); ++i)
        for (Index j = 0; j < value.cols(); ++j)
            for (Index k = 0; k < a.rows(); ++k)
                for (Index l = 0; l < a.rows(); ++l) value(i, j) += plant.c(i, k) * adjugate(k, l) * plant.b(l, j) / determinant;
    return value.entries();
}

TEST(the_stronger_of_two_orthogonal_modes_is_kept_with_the_direct_term) {
    StateSpace plant = two_modes;
    const MimoReduction found = h2_reduce_mimo(plant, 1);
    CHECK(found.global && found.plants.size() == found.models.size() && !found.plants[0].discrete);
    CHECK(near({found.models[0].cost}, {15 / std::sqrt(8)}));
    CHECK(near(response(found.plants[0], 0), {3, 6, 6, 4, 8, 8}, 1e-6));
    plant = {{{0.8, 0}, {0, 0.5}}, plant.b, plant.c, {{1, 2}, {3, 4}, {5, 6}}, true};
    const StateSpace model = h2_reduce_mimo(plant, 1).plants.at(0);
    CHECK(model.discrete && near(response(model, 1.8), {4, 9, 11, 6, 12, 14}, 1e-6));
}

TEST(a_model_of_order_two_has_the_transfer_matrix_of_its_parameters) {
    const Matrix a = {{-1, 1, 0}, {0, -3, 2}, {0, 0, -9}};
    for (const StateSpace &plant : {StateSpace{a, {{1, 0.5}, {2, 1}, {-1, 3}}, {{1, 2, -1}}},
                                    StateSpace{a, {{1}, {2}, {-1}}, {{1, -1, 1}, {2, 0.5, 3}}}}) {
        const MimoReduction found = h2_reduce_mimo(plant, 2);
        const std::vector<double> &p = found.models.at(0).parameters;
        const double below = 4 + 2 * p.at(5) + p.at(6);
        CHECK(found.global && near(response(found.plants[0], 2), {(2 * p[0] + p[1]) / below, (2 * p[2] + p[3]) / below}));
    }
}

TEST(a_transfer_matrix_gets_its_least_number_of_states) {
    const StateSpace plant = state_space({{{{1}, {1, 1}}, {{1, 3}, {1, 2}}, {{5}, {1}}},  //
                                          {{{2}, {1, 1}}, {{0}, {1}}, {{7}, {2}}}}, true);
    CHECK(plant.discrete && plant.a.rows() == 2 && near(response(plant, 2), {1.0 / 3, 2.0 / 3, 1.25, 0, 5, 3.5}));
    const TransferFunction lag{{1}, {1, 1}}, lead{{1, 1}, {1}};
    CHECK_ERROR(invalid_argument, "differ in length", state_space({{lag, lag}, {lag}}));
    CHECK_ERROR(invalid_argument, "entry (1,2) is not proper", state_space({{lag, lead}}));
    CHECK_ERROR(invalid_argument, "outputs is 0", state_space({}));
}

TEST(a_tall_plant_and_its_transpose_have_the_common_zero_with_its_directions) {
    // [s + 3; (s + 3)(s + 5)] / ((s + 1)(s + 2)(s + 4)). The state is (s^2, s, 1), and the input is the denominator.
    const auto fits = [](const Vector &state, const Vector &port) {
        const Complex unit = port.at(0) / 2.0;
        return port.size() == 1 && std::abs(unit) > 0.1 && near(state, {9.0 * unit, -3.0 * unit, unit});
    };
    const Zeros tall = zeros({{{-7, -14, -8}, {1, 0, 0}, {0, 1, 0}}, {{1}, {0}, {0}}, {{0, 1, 3}, {1, 8, 15}}});
    CHECK(tall.complete() && tall.zeros.size() == 1 && near({tall.zeros[0].value}, {-3}));
    CHECK(tall.zeros[0].multiplicity == 1 && fits(tall.zeros[0].state, tall.zeros[0].input) && tall.zeros[0].output.empty());
    Options options;
    options.vectors = Vectors::both;
    const Zeros wide = zeros({{{-7, 1, 0}, {-14, 0, 1}, {-8, 0, 0}}, {{0, 1}, {1, 8}, {3, 15}}, {{1, 0, 0}}}, options);
    CHECK(wide.zeros.size() == 1 && wide.zeros[0].input.size() == 2 && fits(wide.zeros[0].left_state, wide.zeros[0].output));
}

TEST(a_descriptor_system_has_the_zero_of_its_transfer_function) {
    // (2 s + 1) / (s + 1) + 3.
    const StateSpace plant{{{-1, 0}, {0, 1}}, {{1}, {1}}, {{1, -2}}, {{1}}};
    const Zeros found = descriptor_zeros(plant, {{1, 2}, {0, 0}});
    CHECK(found.zeros.size() == 1 && near({found.zeros[0].value}, {-0.8}));
    CHECK_ERROR(invalid_argument, "E is 1 x 2; it must be 2 x 2", descriptor_zeros(plant, Matrix(1, 2)));
}

TEST(sizes_that_disagree_and_unstable_plants_are_refused_in_words) {
    const auto &[a, b, c, d, discrete] = two_modes;
    CHECK_ERROR(invalid_argument, "B is 3 x 2; it must be 2 x 2", h2_reduce_mimo({a, c, c}, 1));
    CHECK_ERROR(invalid_argument, "C is 2 x 3; it must be 2 x 2", zeros({a, b, Matrix(2, 3)}));
    CHECK_ERROR(invalid_argument, "D is 2 x 2; it must be 3 x 2", zeros({a, b, c, b}));
    CHECK_ERROR(invalid_argument, "inputs is 0", h2_reduce_mimo({a, Matrix(2, 0), c}, 1));
    CHECK_ERROR(not_finite, "D is NaN", h2_reduce_mimo({a, b, b, {{0, 0}, {0, std::nan("")}}}, 1));
    CHECK_ERROR(invalid_argument, "not stable", h2_reduce_mimo({b, b, c, d, discrete}, 1));
    CHECK_ERROR(invalid_argument, "h2_reduce_mimo", h2_reduce_state_space(two_modes, 1));
    CHECK_ERROR(invalid_argument, "B is 3 x 2; it must be 2 x 2", delay_margins(a, c));
    CHECK_ERROR(invalid_argument, "without delay", delay_margins(b, b));
}

TEST(a_delayed_oscillator_regains_its_stability_once) {
    // x'' + 0.1 x' + x + 0.5 x(t - tau) = 0 has a root i omega where (1 - omega^2)^2 + 0.01 omega^2 = 0.25.
    const Delays found = delay_margins({{0, 1}, {-1, -0.1}}, {{0, 0}, {-0.5, 0}});
    CHECK(found.complete() && found.crossings.size() == 2 && found.intervals.size() == 2);
    const Crossing &out = found.crossings[0], &back = found.crossings[1];
    CHECK(out.direction == 1 && back.direction == -1 && found.margin == out.delay);
    for (const auto &[frequency, delay, direction] : found.crossings) {
        const double omega = std::sqrt(0.995 + double(direction) * std::sqrt(0.995 * 0.995 - 0.75));
        CHECK(near({frequency, delay}, {omega, std::atan2(0.1 * omega, omega * omega - 1) / omega}));
    }
    CHECK(near({found.intervals[0].lower, found.intervals[0].upper, found.intervals[1].lower, found.intervals[1].upper},
               {0, out.delay, back.delay, out.delay + 2 * std::acos(-1) / out.frequency}));
    const Delays never = delay_margins(Matrix{{-2}}, Matrix{{1}});
    CHECK(std::isinf(never.margin) && never.crossings.empty() && std::isinf(never.intervals.at(0).upper));
}
