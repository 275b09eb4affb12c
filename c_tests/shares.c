/* A solve in shares, and mpencil_merge. */
// No valgrind: not by itself, but as a part of all_together.c.
#include "support/answers.h"

enum { MOST_SHARES = 8, MOST_ENTRIES = 1000 };

typedef struct {
    int64_t count, counts[MOST_SHARES], total;
    mpencil_complex eigenvalues[MOST_ENTRIES];
} shares;

/* Appends the eigenvalues of one share. */
static void add_share(shares *all, pencil p, int64_t index) {
    mpencil_solution *s;
    const mpencil_options *options = OPTIONS(.seed = 4, .share_index = index, .share_count = all->count);
    REQUIRE(mpencil_solve(ARGUMENTS(p), options, &s) == MPENCIL_INCOMPLETE);
    CHECK(error_has("share") && s->method == MPENCIL_METHOD_HOMOTOPY);
    REQUIRE((all->total + s->count) * (p.r + 1) <= MOST_ENTRIES);
    for (int64_t k = 0; k < s->count * (p.r + 1); k++) all->eigenvalues[all->total * (p.r + 1) + k] = s->eigenvalues[k];
    all->counts[index] = s->count;
    all->total += s->count;
    mpencil_solution_free(s);
}

static int32_t merge(pencil p, const shares *all, mpencil_solution **solution) {
    return mpencil_merge(ARGUMENTS(p), all->count, all->counts, all->eigenvalues, NULL, solution);
}

static void the_shares_partition_the_answer(int64_t n, int64_t r, field kind, int64_t count) {
    CASE("n %d, r %d, %d shares", (int)n, (int)r, (int)count);
    pencil p = generic_pencil(n, r, kind);
    shares all = {.count = count};
    for (int64_t k = 0; k < count; k++) add_share(&all, p, k);
    mpencil_solution *merged, *whole = solve(p, NULL);
    REQUIRE(merge(p, &all, &merged) == MPENCIL_OK);
    CHECK(all.total == generic_count(p) && is_generic_answer(p, merged) && same_eigenvalues(merged, whole));
    mpencil_solution_free(merged);
    mpencil_solution_free(whole);
    free(p.a);
}

static void a_missing_share_is_named(pencil p) {
    shares all = {.count = 3};
    add_share(&all, p, 0);
    add_share(&all, p, 2);
    mpencil_solution *s;
    REQUIRE(merge(p, &all, &s) == MPENCIL_INCOMPLETE);
    CHECK(error_has("share 1 of 3 is missing") && s->count == all.total);
    mpencil_solution_free(s);
}

static void a_share_given_twice_does_not_make_up_the_count(pencil p) {
    shares all = {.count = 2};
    add_share(&all, p, 0);
    add_share(&all, p, 0);
    all.counts[1] = all.counts[0];
    mpencil_solution *s;
    REQUIRE(all.total == generic_count(p) && merge(p, &all, &s) == MPENCIL_INCOMPLETE);
    CHECK(s->count == all.counts[0]);
    mpencil_solution_free(s);
}

static void bad_shares_are_named(pencil p) {
#define MERGE(count, counts, values) mpencil_merge(ARGUMENTS(p), count, counts, values, NULL, &solution)
    const int64_t one = 1, negative = -1, too_many = INT64_MAX;
    CHECK_REFUSED(MERGE(0, &one, p.a), MPENCIL_INVALID_ARGUMENT, "share_count is 0");
    CHECK_REFUSED(MERGE(1, NULL, p.a), MPENCIL_INVALID_ARGUMENT, "counts is NULL");
    CHECK_REFUSED(MERGE(1, &negative, p.a), MPENCIL_INVALID_ARGUMENT, "counts[0] is -1");
    CHECK_REFUSED(MERGE(1, &too_many, p.a), MPENCIL_INVALID_ARGUMENT, "counts[0] is");
    CHECK_REFUSED(MERGE(1, &one, NULL), MPENCIL_INVALID_ARGUMENT, "eigenvalues is NULL");
    CHECK_REFUSED(MERGE(1, &one, VECTOR(1, NAN, 0, 0)), MPENCIL_NOT_FINITE, "eigenvalue");
}

static void shares_need_the_homotopy_and_a_pencil_with_a_count(pencil p) {
    pencil tall = paper_example(3);
    CHECK_REFUSED(mpencil_solve(ARGUMENTS(tall), OPTIONS(.share_count = 2), &solution), MPENCIL_UNSUPPORTED, "m = n");
    CHECK_REFUSED(mpencil_solve(ARGUMENTS(p), OPTIONS(.method = MPENCIL_METHOD_KRONECKER, .share_count = 2), &solution),
                  MPENCIL_UNSUPPORTED, "homotopy");
    free(tall.a);
}

int main(void) {
    the_shares_partition_the_answer(4, 3, COMPLEX, 3);
    the_shares_partition_the_answer(5, 2, REAL, 2);
    the_shares_partition_the_answer(2, 2, REAL, MOST_SHARES); /* more shares than paths */
    pencil p = generic_pencil(4, 3, COMPLEX);
    a_missing_share_is_named(p);
    a_share_given_twice_does_not_make_up_the_count(p);
    bad_shares_are_named(p);
    shares_need_the_homotopy_and_a_pencil_with_a_count(p);
    free(p.a);
    return failures != 0;
}
