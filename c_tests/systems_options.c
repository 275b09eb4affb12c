/* Each option does for a system what it does for one pencil. */
// Needs glibc: it stands in front of malloc and pthread_create.
// No valgrind: not by itself, but as a part of all_together.c.
#define _GNU_SOURCE
#include "support/heap.h"
#include "support/systems.h"
#include "support/threads.h"
#include "support/watch.h"

static void every_method_that_takes_a_system_gives_its_answer(const block_list *list) {
    mpencil_solution *expected = solve_system(list, NULL);
    for (int32_t method = MPENCIL_METHOD_KRONECKER; method <= MPENCIL_METHOD_HOMOTOPY; method++) {
        CASE("r %d, method %d", (int)list->r, method);
        const mpencil_options *options = OPTIONS(.method = method, .seed = 5);
        if (method == MPENCIL_METHOD_RESULTANT && list->r != 2) {
            CHECK_REFUSED(mpencil_solve_system(BLOCKS(*list), options, &solution), MPENCIL_UNSUPPORTED, "resultant");
            continue;
        }
        mpencil_solution *s = solve_system(list, options), *again = solve_system(list, options);
        CHECK(s->method == method && is_generic_system_answer(list, s) && same_eigenvalues(s, expected));
        CHECK(same_bits(s, again));
        mpencil_solution_free(s);
        mpencil_solution_free(again);
    }
    mpencil_solution_free(expected);
}

static void threads_are_started_only_if_they_are_allowed(void) {
    CASE("threads");
    const int64_t n = sized(16, 5);
    block_list list = random_system(2, COMPLEX, SHAPES({n, n}, {n, n}));
    const int before = threads_started;
    mpencil_solution *s = solve_system(&list, OPTIONS(.method = MPENCIL_METHOD_HOMOTOPY, .threads = 1));
    CHECK(threads_started == before);
    mpencil_solution *t = solve_system(&list, OPTIONS(.method = MPENCIL_METHOD_HOMOTOPY, .threads = 3));
    CHECK((threads_started > before || under_valgrind()) && this_is_the_only_thread());
    CHECK(is_generic_system_answer(&list, t) && same_eigenvalues(s, t));
    mpencil_solution_free(s);
    mpencil_solution_free(t);
    free_system(&list);
}

static void shares_merge_to_the_answer_and_a_lost_one_is_named(const block_list *list) {
    CASE("shares, r %d", (int)list->r);
    mpencil_complex values[200];
    int64_t counts[3], filled = 0;
    mpencil_solution *s;
    for (int k = 0; k < 3; k++) {
        const mpencil_options *options = OPTIONS(.share_index = k, .share_count = 3);
        REQUIRE(mpencil_solve_system(BLOCKS(*list), options, &s) == MPENCIL_INCOMPLETE);
        const int64_t length = (counts[k] = s->count) * (list->r + 1);
        REQUIRE(length > 0 && filled + length <= LENGTH(values));
        memcpy(values + filled, s->eigenvalues, length * sizeof *values);
        filled += length;
        mpencil_solution_free(s);
    }
    REQUIRE(mpencil_merge_system(BLOCKS(*list), 3, counts, values, NULL, &s) == MPENCIL_OK);
    CHECK(is_generic_system_answer(list, s) && s->count == counts[0] + counts[1] + counts[2]);
    mpencil_solution_free(s);
    counts[2] = 0;
    REQUIRE(mpencil_merge_system(BLOCKS(*list), 3, counts, values, NULL, &s) == MPENCIL_INCOMPLETE);
    /* For real blocks, the conjugates of these may come too. */
    CHECK(error_has("share 2 of 3 is missing"));
    for (int64_t k = 0; k < counts[0] + counts[1]; k++) CHECK(find(s, values + (list->r + 1) * k, AGREEMENT) >= 0);
    mpencil_solution_free(s);
}

static void progress_rises_to_one_and_cancelling_leaves_nothing(const block_list *list, int32_t method) {
    watch w = {.stop = 2};
    const mpencil_options *options = WATCHED(&w, .method = method, .threads = 1);
    mpencil_solution_free(solve_system(list, options));
    CHECK(w.last == 1);
    for (int quarters = 0; quarters <= 4; quarters += sized(1, 2)) {
        CASE("method %d, cancelled at %d quarters", method, quarters);
        const long long blocks = heap_blocks;
        w = (watch){.stop = quarters / 4.0};
        CHECK_REFUSED(mpencil_solve_system(BLOCKS(*list), options, &solution), MPENCIL_CANCELLED, "cancel");
        CHECK(heap_blocks == blocks);
    }
}

static void a_memory_limit_is_kept_or_refused(const block_list *list, int32_t method) {
    mpencil_options options = {.size = sizeof options, .method = method, .threads = 1};
    /* A thread's first solve allocates a buffer that no limit counts. */
    mpencil_solution_free(solve_system(list, &options));
    mpencil_solution *s = NULL;
    long long before = 0;
    for (options.memory_limit = 1000; !s; options.memory_limit += s ? 0 : options.memory_limit / 10) {
        CASE("r %d, method %d, limit %lld", (int)list->r, method, (long long)options.memory_limit);
        before = heap_peak = heap_bytes;
        const int32_t status = mpencil_solve_system(BLOCKS(*list), &options, &s);
        REQUIRE(status == MPENCIL_OK || (status == MPENCIL_TOO_LARGE && error_has("memory_limit is")));
    }
    CHECK(options.memory_limit > 1000 && heap_peak - before <= options.memory_limit);
    CHECK((heap_peak > before || under_valgrind()) && is_generic_system_answer(list, s));
    mpencil_solution_free(s);
}

static void the_tolerance_admits_a_noisy_solution_of_a_tall_system(const int64_t shapes[MOST_BLOCKS][2]) {
    CASE("a tall system whose first block is %d x %d", (int)shapes[0][0], (int)shapes[0][1]);
    const mpencil_complex *lambda = VECTOR(1, 0.5, -2);
    block_list list = random_system(2, REAL, shapes);
    for (int64_t k = 0; k < list.count; k++) plant(pencil_of(&list, k), lambda, 0);
    mpencil_solution *s = solve_system(&list, NULL);
    CHECK(s->count == 1 && find(s, lambda, AGREEMENT) == 0 && s->multiplicity[0] == 1);
    mpencil_solution_free(s);

    *entry(pencil_of(&list, 0), 0, 0, 0) += 1e-7;
    s = solve_system(&list, NULL);
    REQUIRE(s->dimension == -1 && s->closest_eigenvalue);
    CHECK(distance(s->closest_eigenvalue, lambda, 3) < 1e-4);
    const double miss = worst_error(&list, s->closest_eigenvalue, s->closest_eigenvector);
    CHECK(miss > 1e-10 && fabs(s->closest_backward_error - miss) <= ROUNDING);
    mpencil_solution_free(s);

    s = solve_system(&list, OPTIONS(.tolerance = 1e-5));
    CHECK(s->count == 1 && find(s, lambda, 1e-4) == 0 && worst_error(&list, s->eigenvalues, s->eigenvectors) < 1e-6);
    mpencil_solution_free(s);
    free_system(&list);
}

/* A zero column makes the first block singular, and below its normal rank it is the block without that column. */
static void below_normal_rank_finds_where_every_block_loses_rank(void) {
    CASE("a singular block");
    block_list list = random_system(2, COMPLEX, SHAPES({2, 3}, {3, 3})), regular = list;
    pencil wide = pencil_of(&list, 0), square = zero_pencil(2, 2, 2);
    for (int k = 0; k <= 2; k++) {
        memcpy(entry(square, k, 0, 0), entry(wide, k, 0, 0), 4 * sizeof *wide.a);
        *entry(wide, k, 0, 2) = *entry(wide, k, 1, 2) = 0;
    }
    regular.blocks[0] = as_block(square);
    mpencil_solution *s = solve_system(&list, NULL), *expected = solve_system(&regular, NULL);
    CHECK(s->normal_rank == 5 && s->count == 0 && s->component_count == 1 && s->components[0]->degree == 3);
    mpencil_solution_free(s);
    s = solve_system(&list, OPTIONS(.below_normal_rank = 1));
    CHECK(s->dimension == 0 && s->count == 6 && same_eigenvalues(s, expected));
    for (int64_t k = 0; k < s->count; k++) {
        CHECK(s->nullity[k] == 2 && worst_error(&list, eigenvalue(s, k), eigenvector(s, k)) <= ROUNDING);
    }
    mpencil_solution_free(s);
    mpencil_solution_free(expected);
    free(square.a);
    free_system(&list);
}

int main(void) {
    const int64_t n = sized(8, 3);
    const block_list lists[] = {random_system(2, REAL, SHAPES({n, n}, {5, 5})),
                                random_system(3, COMPLEX, SHAPES({3, 2}, {n, n}))};
    for (const block_list *list = lists; list < lists + LENGTH(lists); list++) {
        every_method_that_takes_a_system_gives_its_answer(list);
        shares_merge_to_the_answer_and_a_lost_one_is_named(list);
        for (int32_t method = MPENCIL_METHOD_AUTO; method <= MPENCIL_METHOD_HOMOTOPY; method++) {
            if (method == MPENCIL_METHOD_RESULTANT && list->r != 2) continue;
            progress_rises_to_one_and_cancelling_leaves_nothing(list, method);
            a_memory_limit_is_kept_or_refused(list, method);
        }
        free_system(list);
    }
    threads_are_started_only_if_they_are_allowed();
    the_tolerance_admits_a_noisy_solution_of_a_tall_system(SHAPES({4, 3}, {2, 2}));
    the_tolerance_admits_a_noisy_solution_of_a_tall_system(SHAPES({5, 2}, {3, 3}));
    the_tolerance_admits_a_noisy_solution_of_a_tall_system(SHAPES({2, 2}, {3, 3}, {1, 1}));
    below_normal_rank_finds_where_every_block_loses_rank();
    return failures != 0;
}
