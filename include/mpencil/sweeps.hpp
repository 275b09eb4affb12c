// Part of mpencil.hpp: sweeps, and their branches as a table.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MPENCIL_SWEEPS_HPP
#define MPENCIL_SWEEPS_HPP

#include <algorithm>
#include <string>
#include <vector>

#include "systems.hpp"

namespace mpencil {

namespace detail {

/// Calls a C function whose arguments are those of mpencil_sweep.
template <class Function, class Given>
std::vector<Solution> sweep_with(Function function, const std::vector<std::vector<Given>> &steps, const Options &options) {
    if (steps.empty()) return {};
    const Index block_count = Index(steps[0].size());
    std::vector<System<Given>> systems;
    for (const auto &step : steps) {
        const std::string where = place("step", systems.size());
        systems.emplace_back(step, where);
        check_as_first(systems.back().r(), systems[0].r(), where + "its r", "step");
        check_as_first(Index(step.size()), block_count, where + "its number of blocks", "step");
    }
    std::vector<typename System<Given>::View> blocks;
    for (const auto &system : systems)
        for (const auto &block : system.views()) blocks.push_back(block);
    const Index r = systems[0].r();
    std::vector<Solution> all =
        solutions(steps.size(), checked(options, r), function, r, block_count, Index(steps.size()), blocks.data());
    for (std::size_t k = 0; k < steps.size(); ++k) systems[k].describe(all[k]);
    return all;
}

}  // namespace detail

/// Solves systems that differ a little from one to the next, each from the answers before it. Eigenpair::branch
/// says which eigenvalue continues which. A step that fails throws nothing: its status says so.
[[nodiscard]] inline std::vector<Solution> sweep_system(const std::vector<std::vector<Block>> &steps,
                                                        const Options &options = {}) {
    return detail::sweep_with(mpencil_sweep, steps, options);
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
    std::vector<Index> counts, numbers;
    Vector eigenvalues;
    Index r = std::max<Index>(parameter, 1);  // any serves where there is no eigenvalue
    for (const Solution &solution : solutions) {
        counts.push_back(Index(solution.eigenpairs.size()));
        for (const Eigenpair &pair : solution.eigenpairs) {
            if (!pair.branch)
                throw Error(Status::invalid_argument, "an eigenvalue has no branch; the solutions must be a sweep's");
            if (numbers.empty()) r = Index(pair.lambda.size()) - 1;
            detail::check_length(pair.lambda.size(), r + 1, "an eigenvalue");
            numbers.push_back(*pair.branch);
            eigenvalues.insert(eigenvalues.end(), pair.lambda.begin(), pair.lambda.end());
        }
    }
    Index rows = 0, cols = 0;
    const auto fill = [&](Complex *entries) {
        detail::outcome(mpencil_branch_table(r, Index(counts.size()), counts.data(), eigenvalues.data(), numbers.data(),
                                             parameter, entries, rows * cols, &rows, &cols));
    };
    fill(nullptr);
    Matrix table(rows, cols);
    if (cols > 0) fill(&table(0, 0));
    return table;
}

}  // namespace mpencil

#endif  // MPENCIL_SWEEPS_HPP
