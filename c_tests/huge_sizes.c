/* A problem that cannot fit is refused by its sizes. The matrices are a page that faults if it is read. */
// No valgrind: not by itself, but as a part of all_together.c.
#define _DEFAULT_SOURCE 1
#include "support/check.h"
#include "support/pages.h"

#define TOO_LARGE(call, words) CHECK_REFUSED(call, MPENCIL_TOO_LARGE, words)

static void a_million_columns_are_refused_with_the_count_and_the_memory(const void *a) {
    for (int32_t method = MPENCIL_METHOD_AUTO; method <= MPENCIL_METHOD_HOMOTOPY; method++) {
        CASE("method %d", method);
        TOO_LARGE(mpencil_solve2(1000001, 1000000, a, a, a, 1000001, OPTIONS(.method = method), &solution),
                  "500000500000 solutions would need");
        CHECK(error_has("bytes"));
    }
    TOO_LARGE(mpencil_solve_real(1000001, 1000000, 2, a, 1000001, NULL, &solution), "would need");
}

static void a_count_that_overflows_is_refused(const void *a) {
    /* C(119, 20) is 2.46e22, beyond 64 bits, and C(1799, 900) is beyond a double. */
    TOO_LARGE(mpencil_solve(119, 100, 20, a, 119, NULL, &solution), "e22 solutions would need");
    TOO_LARGE(mpencil_solve(1799, 900, 900, a, 1799, NULL, &solution), "more than 1e308 solutions");
}

static void sizes_whose_product_overflows_are_refused(const void *a) {
    const int64_t big = INT64_C(1) << 32;
    TOO_LARGE(mpencil_solve2(big, big, a, a, a, big, NULL, &solution), "overflows");
    TOO_LARGE(mpencil_solve(INT64_MAX, INT64_MAX, INT64_MAX, a, INT64_MAX, NULL, &solution), "overflows");
    TOO_LARGE(mpencil_solve(4, 3, 2, a, INT64_MAX, NULL, &solution), "overflows");
    TOO_LARGE(mpencil_solve(1, 1, INT64_MAX, a, 1, NULL, &solution), "overflows");
    TOO_LARGE(mpencil_solve(1, 1, big << 16, a, 1, NULL, &solution), "would need");
}

static void the_other_calls_refuse_huge_sizes_too(const void *a) {
    const int64_t m = 10000001, n = m - 1, counts[] = {0, 0}, linear[] = {0, 0, 1, 0, 0, 1};
    TOO_LARGE(mpencil_solve_polynomial(m, n, 2, 3, linear, a, m, NULL, &solution), "would need");
    TOO_LARGE(mpencil_solve_polynomial(1, 1, 1, INT64_C(1) << 48, a, a, 1, NULL, &solution), "would need");
    TOO_LARGE(mpencil_solve_polynomial(1, 1, INT64_C(1) << 48, 1, a, a, 1, NULL, &solution), "would need");
    const mpencil_complex lambda[] = {1, 0, 0};
    TOO_LARGE(mpencil_refine(m, n, 2, a, m, lambda, NULL, NULL, &solution), "would need");
    TOO_LARGE(mpencil_merge(m, n, 2, a, m, 2, counts, NULL, NULL, &solution), "would need");
    int64_t nullity;
    CHECK(mpencil_null_space(m, n, 2, a, m, lambda, NULL, NULL, 0, &nullity) == MPENCIL_TOO_LARGE);
    int32_t status;
    TOO_LARGE(mpencil_solve_batch(m, n, 2, 1, a, m, NULL, &solution, &status), "would need");
    CHECK(status == MPENCIL_TOO_LARGE);
}

int main(void) {
    const void *unreadable = unreadable_page();
    a_million_columns_are_refused_with_the_count_and_the_memory(unreadable);
    a_count_that_overflows_is_refused(unreadable);
    sizes_whose_product_overflows_are_refused(unreadable);
    the_other_calls_refuse_huge_sizes_too(unreadable);
    return failures != 0;
}
