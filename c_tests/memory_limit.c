/* A solve either keeps within options.memory_limit or is refused with what it would need. */
// Needs glibc: it stands in front of malloc.
// No valgrind: it replaces the allocator that measures the peak.
#include "support/heap.h"
#include "support/jobs.h"

/* Bytes. Each job needs less than a tenth of this. */
enum { AMPLE = 1 << 30 };

static void the_least_limit_that_is_admitted_is_kept(job j) {
    j.options.threads = 1;
    /* A thread's first solve allocates a buffer for matrix products, which it keeps and no limit counts. */
    mpencil_solution_free(finish(&j));
    for (j.options.memory_limit = 1000;; j.options.memory_limit += j.options.memory_limit / 10) {
        REQUIRE(j.options.memory_limit < AMPLE);
        long long before = heap_peak = heap_bytes;
        mpencil_solution *s;
        int32_t status = run(&j, &s);
        CASE("%s, n %d: a peak of %lld under a limit of %lld", j.name, (int)j.p.n, heap_peak - before,
             (long long)j.options.memory_limit);
        if (status == MPENCIL_TOO_LARGE) {
            REQUIRE(!s && error_has("would need") && error_has("memory_limit is"));
            continue;
        }
        REQUIRE(status >= MPENCIL_OK);
        /* An answer that lacks a fallback for want of memory must say so. */
        bool whole = status == j.status && s->count == j.count;
        CHECK(whole || (status == MPENCIL_INCOMPLETE && error_has("memory")));
        CHECK(heap_peak > before && heap_peak - before <= j.options.memory_limit);
        mpencil_solution_free(s);
        CHECK(heap_bytes == before);
        if (whole) break;
    }
    free(j.p.a);
}

int main(void) {
    for (int which = 0; which < JOBS; which++) the_least_limit_that_is_admitted_is_kept(new_job(which, 24));
    return failures != 0;
}
