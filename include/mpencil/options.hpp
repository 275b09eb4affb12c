// Part of mpencil.hpp: the options, and their way into a call.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MPENCIL_OPTIONS_HPP
#define MPENCIL_OPTIONS_HPP

#include <cstdint>
#include <exception>
#include <functional>
#include <limits>
#include <string>
#include <type_traits>
#include <vector>

#include "matrix.hpp"

namespace mpencil {

enum class Method : std::int32_t {
    automatic = MPENCIL_METHOD_AUTO,
    kronecker = MPENCIL_METHOD_KRONECKER,
    resultant = MPENCIL_METHOD_RESULTANT,
    homotopy = MPENCIL_METHOD_HOMOTOPY,
};

enum class Vectors : std::int32_t {
    right = MPENCIL_VECTORS_RIGHT,
    none = MPENCIL_VECTORS_NONE,
    both = MPENCIL_VECTORS_BOTH,
};

/// The range of one parameter in a box, with both its ends. {} is the whole real line.
struct Interval {
    double lower = -std::numeric_limits<double>::infinity(), upper = std::numeric_limits<double>::infinity();
};

/// Gets the fraction done. Returning true cancels; so does an exception, which the call then throws.
using Progress = std::function<bool(double)>;

// One row for each option, named as in mpencil_options. A new one goes last. Each LIST is passed by `call` itself.
#define MPENCIL_OPTIONS(OPTION, LIST) \
    OPTION(Method, method) \
    OPTION(std::int32_t, threads) \
    OPTION(std::int64_t, seed) \
    OPTION(double, tolerance) \
    OPTION(std::int64_t, memory_limit) \
    OPTION(Progress, progress) \
    OPTION(bool, below_normal_rank) \
    OPTION(Index, share_index) \
    OPTION(Index, share_count) \
    OPTION(Index, wanted) \
    OPTION(Index, target_parameter) \
    OPTION(Complex, target) \
    OPTION(bool, certify) \
    OPTION(bool, finite_only) \
    OPTION(double, time_limit) \
    OPTION(bool, trace) \
    OPTION(bool, structure) \
    OPTION(double, noise) \
    OPTION(bool, skip_count) \
    LIST(Vector, target_point) \
    LIST(std::vector<std::vector<Index>>, indices) \
    OPTION(Vectors, vectors) \
    LIST(std::vector<Interval>, box)

/// Each member starts as zero or empty, which means the default. target_point has lambda_1 to lambda_r, and takes
/// the place of target. indices has r numbers for each mode. box has an interval for each of lambda_1 to lambda_r.
struct Options {
#define MPENCIL_DECLARE(Type, name) Type name{};
    MPENCIL_OPTIONS(MPENCIL_DECLARE, MPENCIL_DECLARE)
#undef MPENCIL_DECLARE
};

namespace detail {

struct Callback {
    const Progress &progress;
    std::exception_ptr thrown;

    static std::int32_t run(void *user, double fraction) noexcept {
        auto &self = *static_cast<Callback *>(user);
        try {
            return self.thrown || self.progress(fraction);
        } catch (...) {
            self.thrown = std::current_exception();
            return 1;
        }
    }
};

/// Sets a field of the C struct to an option, or to its address where C asks for that.
template <class Option, class Field> void pass(const Option &option, Field &field) {
    if constexpr (std::is_same_v<Option, Progress>) field = option ? Callback::run : nullptr;
    else if constexpr (std::is_pointer_v<Field>) field = &option;
    else field = Field(option);
}

/// Checks the shapes that the library cannot see: it gets the indices as one list, one number as a plain target, and
/// the box without a length.
inline const Options &checked(const Options &options, Index r) {
    if (!options.box.empty()) check_length(options.box.size(), r, "box");
    if (!options.target_point.empty()) check_length(options.target_point.size(), r, "target_point");
    for (std::size_t k = 0; k < options.indices.size(); ++k)
        check_length(options.indices[k].size(), r, "indices[" + std::to_string(k) + "]");
    return options;
}

/// Calls function(const mpencil_options *), and throws its error or what the callback threw.
template <class Function> Outcome call(const Options &options, Function function) {
    Callback callback{options.progress, nullptr};
    mpencil_options c{};
    c.size = sizeof c;
    c.user = &callback;
#define MPENCIL_PASS(Type, name) pass(options.name, c.name);
#define MPENCIL_SKIP(Type, name)
    MPENCIL_OPTIONS(MPENCIL_PASS, MPENCIL_SKIP)
#undef MPENCIL_PASS
#undef MPENCIL_SKIP
    c.target_length = Index(options.target_point.size());
    if (c.target_length > 0) c.target = options.target_point.data();
    std::vector<Index> indices;
    for (const std::vector<Index> &mode : options.indices) indices.insert(indices.end(), mode.begin(), mode.end());
    c.indices_length = Index(indices.size());
    if (c.indices_length > 0) c.indices = indices.data();
    std::vector<double> ends;
    for (const Interval &interval : options.box) ends.insert(ends.end(), {interval.lower, interval.upper});
    if (!ends.empty()) c.box = ends.data();

    const std::int32_t status = function(&c);
    if (callback.thrown) std::rethrow_exception(callback.thrown);
    return outcome(status);
}

}  // namespace detail

#undef MPENCIL_OPTIONS

}  // namespace mpencil

#endif  // MPENCIL_OPTIONS_HPP
