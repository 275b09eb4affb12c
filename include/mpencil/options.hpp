// Part of mpencil.hpp: the options, and their way into a call.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MPENCIL_OPTIONS_HPP
#define MPENCIL_OPTIONS_HPP

#include <cstdint>
#include <exception>
#include <functional>
#include <type_traits>

#include "matrix.hpp"

namespace mpencil {

enum class Method : std::int32_t {
    automatic = MPENCIL_METHOD_AUTO,
    kronecker = MPENCIL_METHOD_KRONECKER,
    resultant = MPENCIL_METHOD_RESULTANT,
    homotopy = MPENCIL_METHOD_HOMOTOPY,
};

/// Gets the fraction done. Returning true cancels; so does an exception, which the call then throws.
using Progress = std::function<bool(double)>;

// One row for each option, named as in mpencil_options. A new one goes last.
#define MPENCIL_OPTIONS(OPTION) \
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
    OPTION(double, noise)

/// Each member starts as zero, which means the default.
struct Options {
#define MPENCIL_DECLARE(Type, name) Type name{};
    MPENCIL_OPTIONS(MPENCIL_DECLARE)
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

/// Calls function(const mpencil_options *), and throws its error or what the callback threw.
template <class Function> Outcome call(const Options &options, Function function) {
    Callback callback{options.progress, nullptr};
    mpencil_options c{};
    c.size = sizeof c;
    c.user = &callback;
#define MPENCIL_PASS(Type, name) pass(options.name, c.name);
    MPENCIL_OPTIONS(MPENCIL_PASS)
#undef MPENCIL_PASS

    const std::int32_t status = function(&c);
    if (callback.thrown) std::rethrow_exception(callback.thrown);
    return outcome(status);
}

}  // namespace detail

#undef MPENCIL_OPTIONS

}  // namespace mpencil

#endif  // MPENCIL_OPTIONS_HPP
