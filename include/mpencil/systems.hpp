// Part of mpencil.hpp: systems of several blocks that share lambda.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MPENCIL_SYSTEMS_HPP
#define MPENCIL_SYSTEMS_HPP

#include <initializer_list>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "solvers.hpp"

namespace mpencil {

namespace detail {

template <class Given> class System;

/// What dense and sparse blocks share. Self is the class that derives from it.
template <class Self, class Coefficient> class BlockOf {
public:
    BlockOf(std::vector<Coefficient> pencil) : matrices_(std::move(pencil)) {}
    BlockOf(std::initializer_list<Coefficient> pencil) : BlockOf(std::vector<Coefficient>(pencil)) {}
    BlockOf(std::vector<Term<Coefficient>> terms) : matrices_(std::move(terms)) {}
    /// For terms that are written in place.
    static Self polynomial(std::vector<Term<Coefficient>> terms) { return Self(std::move(terms)); }

protected:
    friend class System<Self>;
    using Stacked = StackOf<Coefficient>;
    std::variant<std::vector<Coefficient>, std::vector<Term<Coefficient>>> matrices_;
};

}  // namespace detail

/// One equation M(lambda) x = 0 of a system: a pencil, or the terms of a polynomial.
// It is a class and no alias, as programs may declare it ahead or name it as `class Block`.
class Block : public detail::BlockOf<Block, Matrix> {
public:
    using BlockOf::BlockOf;
};

namespace detail {

/// How a message begins that is about one block or step.
inline std::string place(const std::string &noun, std::size_t index) {
    return noun + " " + std::to_string(index + 1) + " (counted from 1): ";
}

inline void check_as_first(Index own, Index first, const std::string &name, const std::string &noun) {
    if (own != first)
        throw Error(Status::invalid_argument, name + " is " + std::to_string(own) + ", but that of the first " + noun +
                                                  " is " + std::to_string(first));
}

/// The C struct of a block, which points into the stack.
inline mpencil_block view(const Stack &a) {
    mpencil_block c{};
    c.m = c.lda = a.m;
    c.n = a.n;
    c.terms = a.count;
    c.exponents = a.exponents ? a.exponents->data() : nullptr;
    c.a = a.entries.data();
    return c;
}

/// The blocks as the C functions take them.
template <class Given> class System {
    using Stacked = typename Given::Stacked;

public:
    using View = decltype(view(Stacked()));

    explicit System(const std::vector<Given> &blocks, const std::string &step = "") {
        if (blocks.empty()) throw Error(Status::invalid_argument, step + "a system needs at least one block");
        for (const auto &block : blocks) {
            const std::string where = step + place("block", stacks_.size());
            std::visit([&](const auto &given) { stacks_.emplace_back(given, where); }, block.matrices_);
            check_as_first(stacks_.back().r(), r(), where + "its r", "block");
        }
    }

    Index r() const { return stacks_[0].r(); }

    /// The blocks, which point into this system.
    std::vector<View> views() const {
        return each([](const Stacked &a) { return view(a); });
    }

    std::vector<Index> block_columns() const {
        return each([](const Stacked &a) { return a.n; });
    }

    /// Gives a solution the sizes of the blocks.
    void describe(Solution &result) const {
        result.block_columns = block_columns();
        result.block_rows = each([](const Stacked &a) { return a.m; });
    }

    /// Calls a C function whose arguments are the blocks, any more, the options and the place for a solution.
    template <class Function, class... More>
    Solution solution(const Options &options, Function function, More... more) const {
        const std::vector<View> blocks = views();
        Solution result =
            detail::solution(checked(options, r()), function, r(), Index(blocks.size()), blocks.data(), more...);
        describe(result);
        return result;
    }

private:
    std::vector<Stacked> stacks_;

    template <class Function> auto each(Function function) const {
        return collect(Index(stacks_.size()), [&](Index k) { return function(stacks_[std::size_t(k)]); });
    }
};

}  // namespace detail

/// Every lambda at which each block has an x that is not zero. Solution::parts gives each block's x. With any
/// polynomial among the blocks, only the finite solutions are found.
inline Solution solve_system(const std::vector<Block> &blocks, const Options &options = {}) {
    return detail::System(blocks).solution(options, mpencil_solve_system);
}

/// merge for the shares of solve_system.
inline Solution merge_system(const std::vector<Block> &blocks, const std::vector<Solution> &shares,
                             const Options &options = {}) {
    const detail::System system(blocks);
    const detail::Shares all(shares, system.r());
    return system.solution(options, mpencil_merge_system, Index(shares.size()), all.counts.data(),
                           all.eigenvalues.data());
}

}  // namespace mpencil

#endif  // MPENCIL_SYSTEMS_HPP
