// Part of mpencil.hpp: the results, and their copies from the library's structs.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MPENCIL_RESULTS_HPP
#define MPENCIL_RESULTS_HPP

#include <cstdlib>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "options.hpp"

namespace mpencil {

// Each list below has one row for each member: its type, its name, its first value, and its value from the C
// struct c. A new one goes last.
#define MPENCIL_DECLARE(Type, name, initial, value) Type name = initial;
#define MPENCIL_COPY(Type, name, initial, value) result.name = value;

struct Point {
    Vector lambda, x;
};

struct Miss : Point {
    double backward_error = 0;
};

#define MPENCIL_EIGENPAIR(MEMBER) \
    MEMBER(Index, multiplicity, 0, c.multiplicity[j]) \
    MEMBER(Index, nullity, 0, c.nullity[j]) \
    MEMBER(double, backward_error, 0, c.backward_error[j]) \
    MEMBER(double, condition, 0, c.condition[j]) \
    MEMBER(std::optional<Index>, branch, {}, c.branch ? std::optional(c.branch[j]) : std::nullopt) \
    MEMBER(std::optional<double>, radius, {}, c.radius ? std::optional(c.radius[j]) : std::nullopt) \
    MEMBER(std::vector<Index>, index, {}, c.index ? column(c.index, c.r, j) : std::vector<Index>()) \
    MEMBER(Vector, y, {}, c.left_vectors ? column(c.left_vectors, c.m, j) : Vector())

/// x is empty with Vectors::none. y is the left vector, and is empty unless Vectors::both asked for it.
struct Eigenpair : Point {
    MPENCIL_EIGENPAIR(MPENCIL_DECLARE)
};

#define MPENCIL_COMPONENT(MEMBER) \
    MEMBER(Index, dimension, 0, c.dimension) \
    MEMBER(Index, degree, 0, c.degree) \
    MEMBER(Index, nullity, 0, c.nullity) \
    MEMBER(std::vector<Point>, points, {}, points(c, owner)) \
    MEMBER(std::vector<Term<Complex>>, equation, {}, equation(c, owner))

/// An irreducible curve, surface, ... of solutions. Its equation is the polynomial in lambda_0 to lambda_r that
/// vanishes on it, and is empty where there is none.
struct Component {
    MPENCIL_COMPONENT(MPENCIL_DECLARE)
};

#define MPENCIL_STEP(MEMBER) \
    MEMBER(std::string, name, {}, c.name) \
    MEMBER(Index, depth, 0, c.depth) \
    MEMBER(double, seconds, 0, c.seconds) \
    MEMBER(Index, closed, 0, c.closed) \
    MEMBER(Index, open, 0, c.open)

/// One step of a solve: a route, a reduction or a test.
struct TraceStep {
    MPENCIL_STEP(MPENCIL_DECLARE)
};

#define MPENCIL_STRUCTURE(MEMBER) \
    MEMBER(std::vector<Index>, right_indices, {}, column(c.right_indices, c.right_index_count, 0)) \
    MEMBER(std::vector<Index>, left_indices, {}, column(c.left_indices, c.left_index_count, 0)) \
    MEMBER(std::vector<Index>, infinite_chains, {}, column(c.infinite_chains, c.infinite_chain_count, 0))

/// The minimal indices of a matrix in one parameter, and the lengths of its Jordan chains at infinity. Each ascends.
struct KroneckerStructure {
    MPENCIL_STRUCTURE(MPENCIL_DECLARE)
};

#define MPENCIL_SOLUTION(MEMBER) \
    MEMBER(Index, dimension, -1, c.dimension) \
    MEMBER(Index, normal_rank, 0, c.normal_rank) \
    MEMBER(Method, method, Method::automatic, Method(c.method)) \
    MEMBER(std::vector<Eigenpair>, eigenpairs, {}, collect(c.count, eigenpair, c)) \
    MEMBER(std::vector<Component>, components, {}, collect(c.component_count, component, c)) \
    MEMBER(std::optional<Miss>, closest_miss, {}, closest_miss(c)) \
    MEMBER(std::vector<Index>, block_columns, {}, std::vector<Index>{c.n}) \
    MEMBER(bool, proved, false, c.proved != 0) \
    MEMBER(std::vector<TraceStep>, trace, {}, collect(c.step_count, step, c.steps)) \
    MEMBER(std::optional<KroneckerStructure>, structure, {}, structure(c)) \
    MEMBER(std::vector<Index>, block_rows, {}, std::vector<Index>{c.m})

struct [[nodiscard]] Solution : Outcome {
    MPENCIL_SOLUTION(MPENCIL_DECLARE)

    /// Each block's part of x, for an eigenpair, a point of a component or the closest miss. They are empty if x is.
    std::vector<Vector> parts(const Point &point) const { return detail::split(point.x, block_columns, "x"); }

    /// The same for y.
    std::vector<Vector> left_parts(const Eigenpair &pair) const { return detail::split(pair.y, block_rows, "y"); }

    /// The lambda of each eigenpair.
    std::vector<Vector> eigenvalues() const {
        std::vector<Vector> all;
        for (const Eigenpair &pair : eigenpairs) all.push_back(pair.lambda);
        return all;
    }
};

#define MPENCIL_MODEL(MEMBER) \
    MEMBER(std::vector<double>, parameters, {}, column(c.parameters, c.parameter_count, j)) \
    MEMBER(double, cost, 0, c.cost[j]) \
    MEMBER(double, relative_cost, 0, c.relative_cost[j])

struct Model {
    MPENCIL_MODEL(MPENCIL_DECLARE)
};

#define MPENCIL_MODELS(MEMBER) \
    MEMBER(std::vector<Model>, models, {}, collect(c.count, model, c)) \
    MEMBER(bool, global, false, c.global != 0) \
    MEMBER(double, lower_bound, 0, c.lower_bound) \
    MEMBER(bool, list_complete, false, c.complete != 0)

/// Real stationary points, best first. If global is true, the first is the optimum. No model costs less than
/// lower_bound. list_complete, which C calls complete, says that the list has every stationary point.
struct [[nodiscard]] Models : Outcome {
    MPENCIL_MODELS(MPENCIL_DECLARE)
};

namespace detail {

/// element(j, context...) for each j below count.
template <class Element, class... Context> auto collect(Index count, Element element, const Context &...context) {
    std::vector<decltype(element(0, context...))> all;
    for (Index j = 0; j < count; ++j) all.push_back(element(j, context...));
    return all;
}

inline Point point(Index j, const Complex *lambdas, const Complex *xs, const mpencil_solution &c) {
    return {column(lambdas, c.r + 1, j), xs ? column(xs, c.n, j) : Vector()};
}

inline Eigenpair eigenpair(Index j, const mpencil_solution &c) {
    Eigenpair result{point(j, c.eigenvalues, c.eigenvectors, c)};
    MPENCIL_EIGENPAIR(MPENCIL_COPY)
    return result;
}

inline std::optional<Miss> closest_miss(const mpencil_solution &c) {
    if (!c.closest_eigenvalue) return {};
    return Miss{point(0, c.closest_eigenvalue, c.closest_eigenvector, c), c.closest_backward_error};
}

inline std::vector<Point> points(const mpencil_component &c, const mpencil_solution &owner) {
    return collect(c.degree, point, c.points, c.vectors, owner);
}

inline std::vector<Term<Complex>> equation(const mpencil_component &c, const mpencil_solution &owner) {
    return collect(c.equation_terms, [&](Index t) {
        return Term<Complex>{column(c.equation_exponents, owner.r + 1, t), c.equation_coefficients[t]};
    });
}

inline Component component(Index k, const mpencil_solution &owner) {
    const mpencil_component &c = *owner.components[k];
    Component result;
    MPENCIL_COMPONENT(MPENCIL_COPY)
    return result;
}

inline TraceStep step(Index k, const mpencil_step *steps) {
    const mpencil_step &c = steps[k];
    TraceStep result;
    MPENCIL_STEP(MPENCIL_COPY)
    return result;
}

inline std::optional<KroneckerStructure> structure(const mpencil_solution &c) {
    if (!c.has_structure) return {};
    KroneckerStructure result;
    MPENCIL_STRUCTURE(MPENCIL_COPY)
    return result;
}

inline Solution copy(const mpencil_solution &c, const Outcome &outcome) {
    Solution result{outcome};
    MPENCIL_SOLUTION(MPENCIL_COPY)
    return result;
}

inline Model model(Index j, const mpencil_models &c) {
    Model result;
    MPENCIL_MODEL(MPENCIL_COPY)
    return result;
}

inline Models copy(const mpencil_models &c, const Outcome &outcome) {
    Models result{outcome};
    MPENCIL_MODELS(MPENCIL_COPY)
    return result;
}

/// What the library allocated for a call: released however the call ends.
template <class T, void (*release)(T *)> struct Owned {
    std::vector<T *> results;
    explicit Owned(std::size_t count = 1) : results(count) {}
    Owned(const Owned &) = delete;
    Owned &operator=(const Owned &) = delete;
    ~Owned() {
        for (T *result : results) release(result);
    }
};

/// Calls a C function whose last two arguments are the options and the place for its result.
template <class T, void (*release)(T *), class Function, class... Arguments>
auto fetch(const Options &options, Function function, Arguments... arguments) {
    Owned<T, release> owned;
    const Outcome outcome = call(options, [&](auto c) { return function(arguments..., c, owned.results.data()); });
    return copy(*owned.results[0], outcome);
}

template <class... Arguments> Solution solution(const Options &options, Arguments... arguments) {
    return fetch<mpencil_solution, mpencil_solution_free>(options, arguments...);
}

/// Calls a C function whose last arguments are the options and the places for count solutions and statuses.
template <class Function, class... Arguments>
std::vector<Solution> solutions(std::size_t count, const Options &options, Function function, Arguments... arguments) {
    Owned<mpencil_solution, mpencil_solution_free> owned(count);
    std::vector<std::int32_t> statuses(count);
    const std::string message =
        call(options, [&](auto c) { return function(arguments..., c, owned.results.data(), statuses.data()); }).message;
    // The library words only one status. Its message begins with a noun and that problem's number, from 1.
    const std::size_t worded = std::strtoull(message.c_str() + (message.find(' ') + 1), nullptr, 10);
    std::vector<Solution> all;
    for (std::size_t k = 0; k < count; ++k) {
        Outcome outcome{Status(statuses[k]), ""};
        if (!outcome.complete()) outcome.message = k + 1 == worded ? message : mpencil_status_message(statuses[k]);
        all.push_back(owned.results[k] ? copy(*owned.results[k], outcome) : Solution{outcome});
    }
    return all;
}

template <class... Arguments> Models models(const Options &options, Arguments... arguments) {
    return fetch<mpencil_models, mpencil_models_free>(options, arguments...);
}

}  // namespace detail

#undef MPENCIL_DECLARE
#undef MPENCIL_COPY
#undef MPENCIL_EIGENPAIR
#undef MPENCIL_COMPONENT
#undef MPENCIL_STEP
#undef MPENCIL_STRUCTURE
#undef MPENCIL_SOLUTION
#undef MPENCIL_MODEL
#undef MPENCIL_MODELS

}  // namespace mpencil

#endif  // MPENCIL_RESULTS_HPP
