// Second-order equations as blocks.

#include "check.hpp"

TEST(collocation_gives_the_modes_of_an_equation) {
    // x^2 y'' + x y' + lambda y = 0 with y(1) = 0 and y'(e) = 0 has y = sin(pi/2 log x).
    const double e = std::exp(1.0), quarter = std::acos(0.0);
    const std::vector<double> x = collocation_points(24, 1, e);
    CHECK(x.size() == 24 && x.front() == 1 && x.back() == e);
    CollocationTerm constant{{}, {1, 0}, {0, 1}}, linear;
    for (double t : x) constant.coefficients[1].push_back(t), constant.coefficients[2].push_back(t * t);
    linear.coefficients[0] = {1};
    Options options;
    options.wanted = 1;
    const Eigenpair lowest = solve(collocation_block(24, 1, e, {constant, linear}), options).eigenpairs.at(0);
    CHECK(near(lowest.lambda, {1, quarter * quarter}) && collocation_tail(lowest.x) < accurate);
    const Vector y = collocation_interpolate(1, e, lowest.x, {2, e});
    CHECK(near({y.at(0) / y.at(1)}, {std::sin(quarter * std::log(2.0))}));
    CHECK(collocation_interpolate(1, e, lowest.x, {}).empty() && collocation_tail({1, -1, 1, -1, 1}) > 0.9);
}

TEST(bad_input_to_collocation_is_named) {
    CollocationTerm two, undefined;
    two.coefficients[2] = {1, 2};
    undefined.coefficients[0] = {NAN};
    CHECK_ERROR(invalid_argument, "n is -1", collocation_points(-1, 0, 1));
    CHECK_ERROR(invalid_argument, "the interval is from 1 to 0", collocation_block(5, 1, 0, {two}));
    CHECK_ERROR(invalid_argument, "at least one term", collocation_block(5, 0, 1, {}));
    CHECK_ERROR(invalid_argument, "terms[0].coefficients[2] has 2 entries", collocation_block(5, 0, 1, {two}));
    CHECK_ERROR(not_finite, "the coefficient of y in term 0", collocation_block(5, 0, 1, {undefined}));
    CHECK_ERROR(invalid_argument, "place 1 (counted from 1) is 2", collocation_interpolate(0, 1, {1, 2, 3}, {2}));
    CHECK_ERROR(invalid_argument, "there are 2 points", collocation_tail({1, 2}));
}
