// Each option reaches the library, and nothing that the callback throws is lost.

#include <algorithm>

#include "check.hpp"

template <class Field, class Value> static Options with(Field Options::*field, Value value) {
    Options options;
    options.*field = value;
    return options;
}

TEST(the_forced_method_gives_the_answer) {
    for (Method method : {Method::kronecker, Method::resultant, Method::homotopy}) {
        const Solution s = solve(example1, with(&Options::method, method));
        CHECK(s.method == method && s.eigenpairs.size() == 6);
    }
    CHECK_ERROR(unsupported, "", solve(random_pencil(4, 2, 3), with(&Options::method, Method::resultant)));
}

TEST(the_seed_decides_where_a_curve_is_cut) {
    const auto cut = [](int seed) {
        return solve(example2, with(&Options::seed, seed)).components.at(0).points.at(0).lambda;
    };
    CHECK(cut(1) == cut(1) && cut(1) != cut(2));
}

TEST(below_normal_rank_finds_where_a_singular_pencil_drops) {
    const Pencil pencil = {{{2, 0}, {0, 0}}, {{-1, 0}, {0, 0}}};
    CHECK(solve(pencil).dimension == 1);
    const Solution s = solve(pencil, with(&Options::below_normal_rank, true));
    CHECK(s.normal_rank == 1 && s.eigenpairs.size() == 1 && near(s.eigenpairs[0].lambda, {1, 2}));
}

TEST(certify_proves_simple_eigenvalues_only) {
    const Options certify = with(&Options::certify, true);
    const Pencil pencil = random_pencil(4, 3, 2);
    const Solution plain = solve(pencil), s = solve(pencil, certify);
    CHECK(!plain.proved && s.proved && s.eigenpairs.size() == 6);
    for (std::size_t k = 0; k < s.eigenpairs.size(); ++k) {
        CHECK(!plain.eigenpairs.at(k).radius && plain.eigenpairs[k].lambda == s.eigenpairs[k].lambda);
        CHECK(s.eigenpairs[k].radius.value() < accurate);
    }
    const Solution one = refine(pencil, s.eigenpairs[0].lambda, {}, certify);
    CHECK(!one.proved && one.eigenpairs.at(0).radius.value() < accurate);
    const Solution twice = solve({{{2, 0}, {0, 2}}, {{-1, 0}, {0, -1}}}, certify);
    CHECK(twice.complete() && !twice.proved && std::isinf(twice.eigenpairs.at(0).radius.value()));
}

TEST(bad_options_are_named) {
    CHECK_ERROR(invalid_argument, "threads is -1", solve(example1, with(&Options::threads, -1)));
    CHECK_ERROR(invalid_argument, "tolerance", solve(example1, with(&Options::tolerance, 2.0)));
    CHECK_ERROR(too_large, "", solve(example1, with(&Options::memory_limit, 1)));
    CHECK_ERROR(invalid_argument, "threads is -1", solve_batch({example1}, with(&Options::threads, -1)));
}

TEST(progress_never_falls_and_true_cancels) {
    std::vector<double> seen;
    const auto record = [&](double fraction) { return seen.push_back(fraction), false; };
    CHECK(solve(example1, with(&Options::progress, record)).complete());
    CHECK(!seen.empty() && std::is_sorted(seen.begin(), seen.end()) && seen.front() >= 0 && seen.back() <= 1);
    CHECK_ERROR(cancelled, "", solve(example1, with(&Options::progress, [](double) { return true; })));
}

TEST(what_the_callback_throws_at_any_report_reaches_the_caller) {
    const std::function<void(const Options &)> calls[] = {
        [](const Options &options) { (void)solve(example2, options); },
        [](const Options &options) { (void)solve_batch({example1, example1}, options); }};
    for (const auto &call : calls) {
        int reports = 0, throw_at = 0;
        Options options = with(&Options::progress, [&](double) { return ++reports == throw_at ? throw throw_at : false; });
        options.threads = 1;
        for (throw_at = 1;; ++throw_at) {
            reports = 0;
            try {
                call(options);
                CHECK(throw_at > 1 && reports < throw_at);
                break;
            } catch (int thrown) {
                CHECK(thrown == throw_at && reports == throw_at);
            }
        }
    }
}

TEST(the_callback_may_call_the_library) {
    bool answered = false;
    const auto nested = [&](double) { return answered = solve(example3).eigenpairs.size() == 1, false; };
    CHECK(solve(example1, with(&Options::progress, nested)).eigenpairs.size() == 6 && answered);
}

TEST(the_nearest_few_are_the_first_of_all_by_distance) {
    const Pencil pencil = random_pencil(7, 6, 2);
    std::vector<Eigenpair> all = solve(pencil).eigenpairs;
    Options options;
    options.wanted = 3;
    options.target = {0.3, -0.2};
    for (Index parameter : {0, 1, 2}) {
        options.target_parameter = parameter;
        const auto gap = [&](const Eigenpair &pair) {
            return std::abs(pair.lambda[parameter == 1 ? 1 : 2] - options.target);
        };
        std::sort(all.begin(), all.end(), [&](const auto &a, const auto &b) { return gap(a) < gap(b); });
        for (const Solution &s : {solve(pencil, options), sweep({pencil, pencil}, options).at(1)}) {
            CHECK(s.complete() && s.eigenpairs.size() == 3);
            for (std::size_t j = 0; j < 3; ++j) CHECK(near(s.eigenpairs[j].lambda, all[j].lambda));
        }
    }
}

TEST(bad_options_for_the_nearest_few_are_named) {
    Options negative, beyond, infinite;
    negative.wanted = -1;
    beyond.wanted = infinite.wanted = 1;
    beyond.target_parameter = 3;
    infinite.target = {0, INFINITY};
    CHECK_ERROR(invalid_argument, "wanted is -1", solve(example1, negative));
    CHECK_ERROR(invalid_argument, "target_parameter is 3", sweep({example1}, beyond));
    CHECK_ERROR(invalid_argument, "it must be finite", solve(example1, infinite));
}

TEST(initialisers_that_list_the_first_members_leave_the_new_ones_unset) {
    const Options options{Method::homotopy, 1, 7, 1e-9, 0, nullptr, false, 0, 1};
    CHECK(options.share_count == 1 && solve(example1, options).eigenpairs.size() == 6);
    const Eigenpair pair{{{1, 2}, {1}}, 1, 1, 0, 3};
    CHECK(pair.condition == 3 && !pair.branch);
}
