// Part of mpencil.hpp: the delays at which a system is stable.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MPENCIL_DELAYS_HPP
#define MPENCIL_DELAYS_HPP

#include <vector>

#include "plants.hpp"
#include "results.hpp"

namespace mpencil {

/// Roots reach the imaginary axis at this frequency: first at this delay, and then with the period 2 pi / frequency.
struct Crossing {
    double frequency = 0, delay = 0;
    /// The pairs of roots that become unstable there as the delay grows, less those that become stable.
    Index direction = 0;
};

struct [[nodiscard]] Delays : Outcome {
    /// The least delay at which the system is not stable; infinite if there is none.
    double margin = 0;
    /// In ascending order of their delays.
    std::vector<Crossing> crossings;
    /// The delays at which it is stable, ascending.
    std::vector<Interval> intervals;
};

/// How the stability of x' = A x + B x(t - tau) depends on tau. A and B are real, and A + B must be stable.
inline Delays delay_margins(const Matrix &a, const Matrix &b, const Options &options = {}) {
    const Index n = a.rows();
    const auto present = detail::real_entries(a, "A", n, n, "which is square");
    const auto delayed = detail::real_entries(b, "B", n, n, "as A is");
    detail::Owned<mpencil_delays, mpencil_delays_free> owned;
    const Outcome outcome = detail::call(options, [&](auto passed) {
        return mpencil_delay_margins(n, present.data(), n, delayed.data(), n, passed, owned.results.data());
    });
    const mpencil_delays &c = *owned.results[0];
    const auto crossing = [&](Index k) { return Crossing{c.frequency[k], c.delay[k], c.direction[k]}; };
    const auto interval = [&](Index k) { return Interval{c.intervals[2 * k], c.intervals[2 * k + 1]}; };
    return {outcome, c.margin, detail::collect(c.count, crossing), detail::collect(c.interval_count, interval)};
}

}  // namespace mpencil

#endif  // MPENCIL_DELAYS_HPP
