/* The child of a fork can solve with threads, after its parent has and while its parent does. */
// Needs glibc: it stands in front of pthread_create.
// No valgrind: not by itself, but as a part of all_together.c.
#define _GNU_SOURCE
#include "support/child.h"
#include "support/jobs.h"
#include "support/threads.h"

static atomic_bool finished;

static int solve_with_threads(void *subject) {
    const pencil *p = subject;
    int before = threads_started;
    mpencil_solution *s = solve(*p, OPTIONS(.threads = 3));
    CHECK(is_generic_answer(*p, s) && threads_started > before);
    mpencil_solution_free(s);
    return failures != 0;
}

static void *keep_solving(void *subject) {
    while (!finished) solve_with_threads(subject);
    return NULL;
}

static void a_child_solves_after_its_parent(pencil *p) {
    solve_with_threads(p);
    CHECK(in_a_child(solve_with_threads, p) == 0);
    solve_with_threads(p);
}

static void a_child_solves_though_another_thread_was_solving_at_the_fork(pencil *p) {
    pthread_t other;
    REQUIRE(pthread_create(&other, NULL, keep_solving, p) == 0);
    for (int round = 0; round < 20; round++) CHECK(in_a_child(solve_with_threads, p) == 0);
    finished = true;
    pthread_join(other, NULL);
}

int main(void) {
    pencil p = generic_pencil(THREADED_N, 2, COMPLEX);
    a_child_solves_after_its_parent(&p);
    /* To valgrind, the child's copies of that thread's blocks are leaks. */
    if (!under_valgrind()) a_child_solves_though_another_thread_was_solving_at_the_fork(&p);
    free(p.a);
    return failures != 0;
}
