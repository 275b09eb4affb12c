/* The library can be loaded and unloaded again and again. MPENCIL_LIBRARY is its path. */
// Not linked: dlclose could then never unload it.
// Needs glibc: it counts threads in /proc.
#define _GNU_SOURCE
#define LAST_ERROR() "(not read)"
#include "support/jobs.h"
#include "support/threads.h"

static void *load_solve_and_unload(void *subject) {
    const pencil *p = subject;
    void *library = dlopen(getenv("MPENCIL_LIBRARY"), RTLD_NOW | RTLD_LOCAL);
    REQUIRE(library != NULL);
    __typeof__(mpencil_solve) *solver = dlsym(library, "mpencil_solve");
    __typeof__(mpencil_solution_free) *release = dlsym(library, "mpencil_solution_free");
    REQUIRE(solver && release);

    int before = threads_started;
    mpencil_solution *s;
    CHECK(solver(ARGUMENTS(*p), OPTIONS(.threads = -1), &s) == MPENCIL_INVALID_ARGUMENT);
    CHECK(solver(ARGUMENTS(*p), OPTIONS(.threads = 3), &s) == MPENCIL_OK && is_generic_answer(*p, s));
    CHECK(threads_started > before);
    release(s);
    CHECK(dlclose(library) == 0);
    return NULL;
}

static void a_hundred_rounds_leave_no_thread_behind(pencil *p) {
    for (int round = 0; round < sized(100, 1); round++) {
        CASE("round %d", round);
        load_solve_and_unload(p);
        REQUIRE(this_is_the_only_thread());
    }
}

/* A thread's destructors run when it ends, and would crash if they lay in an unmapped library. */
static void a_thread_may_end_after_it_unloads_the_library(pencil *p) {
    pthread_t thread;
    REQUIRE(pthread_create(&thread, NULL, load_solve_and_unload, p) == 0);
    CHECK(pthread_join(thread, NULL) == 0 && this_is_the_only_thread());
}

int main(void) {
    REQUIRE(getenv("MPENCIL_LIBRARY") && !dlsym(RTLD_DEFAULT, "mpencil_solve"));
    pencil p = generic_pencil(THREADED_N, 2, COMPLEX);
    a_thread_may_end_after_it_unloads_the_library(&p);
    a_hundred_rounds_leave_no_thread_behind(&p);
    free(p.a);
    return failures != 0;
}
