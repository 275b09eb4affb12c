/* A solve can be cancelled in every phase of every route, and then leaves nothing behind. */
// Needs glibc: it stands in front of malloc and clock_gettime, and reads its own call stack.
// No valgrind: not by itself, but as a part of all_together.c.
#define _GNU_SOURCE
#include <execinfo.h>
#include <sys/syscall.h>
#include <time.h>

#include "support/heap.h"
#include "support/jobs.h"
#include "support/threads.h"

enum { MOST_PHASES = 400, MOST_FRAMES = 100 };

static bool clock_races;

/* The library spaces its callbacks by the clock. As a second passes at each reading of this one, it calls
 * back at every place where it can stop, as it does in a solve large enough for each place to take long. */
int clock_gettime(clockid_t clock, struct timespec *time) {
    static atomic_long seconds;
    if (!clock_races) return syscall(SYS_clock_gettime, clock, time);
    *time = (struct timespec){.tv_sec = ++seconds};
    return 0;
}

/* A phase is a call stack from which the callback is called. */
typedef struct {
    int calls, count, first_call[MOST_PHASES];
    uintptr_t stack[MOST_PHASES];
} phases;

static int32_t note_phase(void *user, double fraction) {
    (void)fraction;
    phases *seen = user;
    void *frames[MOST_FRAMES];
    uintptr_t stack = 0;
    for (int k = backtrace(frames, MOST_FRAMES); k-- > 0;) stack = 1000003 * stack + (uintptr_t)frames[k];
    seen->calls++;
    for (int k = 0; k < seen->count; k++) {
        if (seen->stack[k] == stack) return 0;
    }
    REQUIRE(seen->count < MOST_PHASES);
    seen->stack[seen->count] = stack;
    seen->first_call[seen->count++] = seen->calls;
    return 0;
}

/* Cancels once both the number of calls and the fraction are reached. */
typedef struct {
    int calls;
    double fraction;
    bool pulled;
} trigger;

static int32_t cancel_when_due(void *user, double fraction) {
    trigger *t = user;
    CHECK(!t->pulled);
    t->pulled = --t->calls <= 0 && fraction >= t->fraction;
    return t->pulled ? -7 : 0; /* any value but zero cancels */
}

static void check_cancelled(job j, trigger t) {
    long long blocks = heap_blocks;
    j.options.progress = cancel_when_due, j.options.user = &t;
    CHECK_REFUSED(run(&j, &solution), MPENCIL_CANCELLED, "cancel");
    CHECK(t.pulled && heap_blocks == blocks);
}

static void every_phase_can_be_cancelled(job j) {
    CASE("%s", j.name);
    phases seen = {0};
    j.options.threads = 1, j.options.progress = note_phase, j.options.user = &seen;
    mpencil_solution_free(finish(&j));
    /* At the least: the start, the end and a place between them. */
    CHECK(seen.count >= 3);
    for (int k = 0; k < seen.count; k += sized(1, 3)) {
        CASE("%s, phase %d of %d", j.name, k, seen.count);
        check_cancelled(j, (trigger){.calls = seen.first_call[k]});
    }
    free(j.p.a);
}

static void threads_stop_and_end_when_the_solve_is_cancelled(job j) {
    CASE("%s", j.name);
    int before = threads_started;
    j.options.threads = 3;
    /* The C library keeps a few blocks with the stack of each thread that has ended. A callback takes one more thread. */
    j.options.progress = cancel_when_due, j.options.user = &(trigger){.fraction = 2};
    mpencil_solution_free(finish(&j));
    for (int tenths = 0; tenths <= 10; tenths += sized(1, 4)) {
        CASE("%s, with threads, at %d tenths", j.name, tenths);
        check_cancelled(j, (trigger){.fraction = tenths / 10.0});
        CHECK(this_is_the_only_thread());
    }
    CHECK(threads_started > before);
    free(j.p.a);
}

static void a_batch_a_refinement_and_a_merge_can_be_cancelled(void) {
    CASE("Example 1");
    pencil p = paper_example(1), batch = random_pencil(4, 3, 3 * 4 - 1, REAL, 1);
    mpencil_solution *all = solve(p, NULL), *solutions[4];
    long long blocks = heap_blocks;
#define HALFWAY OPTIONS(.threads = 1, .progress = cancel_when_due, .user = &(trigger){.fraction = 0.5})
    CHECK(mpencil_solve_batch(4, 3, 2, 4, batch.a, 4, HALFWAY, solutions, (int32_t[4]){0}) == MPENCIL_CANCELLED);
    CHECK_REFUSED(mpencil_refine(ARGUMENTS(p), all->eigenvalues, NULL, HALFWAY, &solution),
                  MPENCIL_CANCELLED, "cancel");
    CHECK_REFUSED(mpencil_merge(ARGUMENTS(p), 1, &all->count, all->eigenvalues, HALFWAY, &solution),
                  MPENCIL_CANCELLED, "cancel");
    CHECK(heap_blocks == blocks);
    mpencil_solution_free(all);
    /* The count does see the library's blocks. */
    CHECK(heap_blocks < blocks || under_valgrind());
    free(p.a);
    free(batch.a);
}

int main(void) {
    clock_races = true;
    for (int which = 0; which < JOBS; which++) every_phase_can_be_cancelled(new_job(which, sized(12, 4)));
    const int threaded[] = {RESULTANT, KRONECKER_COMPLEX, HOMOTOPY, TALL, MULTIPLE_BY_HOMOTOPY, CURVE};
    for (int k = 0; k < sized(LENGTH(threaded), 1); k++) {
        threads_stop_and_end_when_the_solve_is_cancelled(new_job(threaded[k], THREADED_N));
    }
    a_batch_a_refinement_and_a_merge_can_be_cancelled();
    clock_races = false;
    return failures != 0;
}
