// Part of mpencil.hpp: sweeps, and their branches as a table.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MPENCIL_SWEEPS_HPP
#define MPENCIL_SWEEPS_HPP

#include <algorithm>
#include <limits>
#include <string>
#include <vector>

#include "systems.hpp"

namespace mpencil {

/// Solves systems that differ a little from one to the next, each from the answers before it. Eigenpair::branch
/// says which eigenvalue continues which. A step that fails throws nothing: its status says so.
[[nodiscard]] inline std::vector<Solution> sweep_system(const std::vector<std::vector<Block>> &steps,
                                                        const Options &options = {}) {
    if (steps.empty()) return {};
    const Index block_count = Index(steps[0].size());
    std::vector<detail::System> systems;
    for (const std::vector<Block> &step : steps) {
        const std::string where = detail::place("step", systems.size());
        systems.emplace_back(step, where);
        detail::check_as_first(systems.back().r(), systems[0].r(), where + "its r", "step");
        detail::check_as_first(Index(step.size()), block_count, where + "its number of blocks", "step");
    }
    std::vector<mpencil_block> blocks;
    for (const detail::System &system : systems) system.append_to(blocks);
    std::vector<Solution> solutions = detail::solutions(steps.size(), options, mpencil_sweep, systems[0].r(),
                                                        block_count, Index(steps.size()), blocks.data());
    for (std::size_t k = 0; k < steps.size(); ++k) solutions[k].block_columns = systems[k].block_columns();
    return solutions;
}

/// sweep_system for steps of one pencil each.
[[nodiscard]] inline std::vector<Solution> sweep(const std::vector<Pencil> &steps, const Options &options = {}) {
    std::vector<std::vector<Block>> systems;
    for (const Pencil &pencil : steps) systems.emplace_back().emplace_back(pencil);
    return sweep_system(systems, options);
}

/// lambda[parameter] in a sweep, with a row for each step and a column for each branch. It is NaN where the branch
/// is absent or at infinity.
[[nodiscard]] inline Matrix branches(const std::vector<Solution> &solutions, Index parameter) {
    Index count = 0;
    for (const Solution &solution : solutions)
        for (const Eigenpair &pair : solution.eigenpairs) {
            if (pair.branch.value_or(-1) < 0)
                throw Error(Status::invalid_argument, "an eigenvalue has no branch; the solutions must be a sweep's");
            const Index r = Index(pair.lambda.size()) - 1;
            if (parameter < 1 || parameter > r)
                throw Error(Status::invalid_argument, "parameter is " + std::to_string(parameter) +
                                                          "; it must be from 1 to r, which is " + std::to_string(r));
            count = std::max(count, *pair.branch + 1);
        }
    const double absent = std::numeric_limits<double>::quiet_NaN();
    Matrix table(Index(solutions.size()), count);
    for (Index k = 0; k < table.rows(); ++k) {
        for (Index j = 0; j < count; ++j) table(k, j) = {absent, absent};
        for (const Eigenpair &pair : solutions[std::size_t(k)].eigenpairs)
            if (pair.lambda[0] != 0.0) table(k, *pair.branch) = pair.lambda[std::size_t(parameter)];
    }
    return table;
}

}  // namespace mpencil

#endif  // MPENCIL_SWEEPS_HPP
