/* memory_limit holds for a whole call, with the solves that it starts. */
// Needs glibc: it stands in front of malloc.
// No valgrind: it replaces the allocator that measures the peak.
#include "support/calls.h"
#include "support/heap.h"

/* Each limit is just below the peak under the one before, so that something more has to be refused. */
static void no_limit_is_passed(const call *c) {
    /* A thread's first solve allocates a buffer for matrix products, which it keeps and no limit counts. */
    CASE("%s", c->name);
    REQUIRE(c->run(OPTIONS(.threads = 1)) >= MPENCIL_OK);
    int32_t status = MPENCIL_OK;
    for (long long limit = 1LL << 32; status >= MPENCIL_OK || limit > 100000;) {
        long long before = heap_peak = heap_bytes;
        status = c->run(OPTIONS(.threads = 1, .memory_limit = limit));
        long long peak = heap_peak - before;
        CASE("%s: a peak of %lld under a limit of %lld", c->name, peak, limit);
        CHECK(status >= MPENCIL_OK || (status == MPENCIL_TOO_LARGE && error_has("memory_limit is")));
        if (!CHECK(peak > 0 && peak <= limit && heap_bytes == before)) return;
        limit = peak - peak / 20;
    }
}

static int32_t inner_status = MPENCIL_INTERNAL;

static int32_t solve_something_larger(void *user, double fraction) {
    (void)user, (void)fraction;
    inner_status = lowest_modes(OPTIONS(.threads = 1));
    return 1;
}

static void a_solve_inside_the_callback_has_its_own_limit(void) {
    CHECK(lowest_modes(OPTIONS(.memory_limit = 1000000)) == MPENCIL_TOO_LARGE);
    CHECK(batch(OPTIONS(.threads = 1, .memory_limit = 1000000, .progress = solve_something_larger)) == MPENCIL_CANCELLED);
    CHECK(inner_status == MPENCIL_OK);
}

int main(void) {
    prepare_calls();
    for (int k = 0; k < LENGTH(calls) - 1; k++) no_limit_is_passed(&calls[k]);
    a_solve_inside_the_callback_has_its_own_limit();
    return failures != 0;
}
