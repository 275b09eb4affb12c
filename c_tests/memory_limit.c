/* A solve either keeps within options.memory_limit or is refused with what it would need. */
// Needs glibc: it stands in front of malloc.
// No valgrind: it replaces the allocator that measures the peak.
#include "support/heap.h"
#include "support/jobs.h"
#include "support/systems.h"

/* Bytes. Each job needs less than a tenth of this. */
enum { AMPLE = 1 << 30 };

/* The blocks, if there are any, stand in place of the job's pencil. */
static int32_t attempt(const job *j, const block_list *list, mpencil_solution **s) {
    return list ? mpencil_solve_system(BLOCKS(*list), &j->options, s) : run(j, s);
}

static void the_least_limit_that_is_admitted_is_kept(job j, const block_list *list) {
    mpencil_solution *s;
    j.options.threads = 1;
    /* A thread's first solve allocates a buffer for matrix products, which it keeps and no limit counts. */
    REQUIRE(attempt(&j, list, &s) == j.status && s->count == j.count);
    int64_t n = s->n;
    mpencil_solution_free(s);
    for (j.options.memory_limit = 1000;; j.options.memory_limit += j.options.memory_limit / 10) {
        REQUIRE(j.options.memory_limit < AMPLE);
        long long before = heap_peak = heap_bytes;
        int32_t status = attempt(&j, list, &s);
        CASE("%s, n %d: a peak of %lld under a limit of %lld", j.name, (int)n, heap_peak - before,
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

/* These blocks have so many isolated solutions. */
static void kept_by_blocks(const char *name, int64_t count, block_list list) {
    job j = {name, .options.size = sizeof(mpencil_options), .count = count};
    the_least_limit_that_is_admitted_is_kept(j, &list);
    free_system(&list);
}

/* A0 + lambda_1^7 A1 + lambda_2^7 A2, whose slices have many more terms than it has. */
static block_list of_degree_seven(int64_t m, int64_t n) {
    static const int64_t exponents[] = {0, 0, 7, 0, 0, 7};
    block_list list = random_system(2, REAL, SHAPES({m, n}));
    list.blocks[0].exponents = exponents;
    return list;
}

int main(void) {
    /* The small sizes show what is needed beside the matrices, such as a thread's lanes. */
    for (int64_t n = 4; n <= 24; n += 20) {
        for (int which = 0; which < JOBS; which++) the_least_limit_that_is_admitted_is_kept(new_job(which, n), NULL);
        kept_by_blocks("surface", 0, random_system(3, REAL, SHAPES({n, n})));
        kept_by_blocks("curve in space", 0, random_system(3, REAL, SHAPES({n / 2 + 1, n / 2})));
        kept_by_blocks("two blocks", n * n, random_system(2, REAL, SHAPES({n, n}, {n, n})));
        kept_by_blocks("curve of two blocks", 0, random_system(3, REAL, SHAPES({n / 2, n / 2}, {n / 2, n / 2})));
    }
    kept_by_blocks("five parameters", 0, random_system(5, REAL, SHAPES({4, 4})));
    kept_by_blocks("degree 7", 49, of_degree_seven(2, 1));
    kept_by_blocks("curve of degree 7", 0, of_degree_seven(1, 1));
    return failures != 0;
}
