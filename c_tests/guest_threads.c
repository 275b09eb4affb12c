/* The library shares a process with the caller's threads and signal handlers. */
// Needs glibc: it stands in front of pthread_create, and counts threads in /proc.
// No valgrind: not by itself, but as a part of all_together.c.
#define _GNU_SOURCE
#include <signal.h>

#include "support/jobs.h"
#include "support/threads.h"

enum { CALLERS = 8 };

static pthread_barrier_t together;

static void *solve_beside_the_others(void *number) {
    int own = *(int *)number;
    CASE("caller %d", own);
    pencil p = random_pencil(sized(THREADED_N, 4) + 1, sized(THREADED_N, 4), 2, own % 2 ? REAL : COMPLEX, own);
    char message[40];
    snprintf(message, sizeof message, "method is %d;", 100 + own);
    CHECK(strcmp(mpencil_last_error(), "") == 0);

    pthread_barrier_wait(&together);
    CHECK_REFUSED(mpencil_solve(ARGUMENTS(p), OPTIONS(.method = 100 + own), &solution),
                  MPENCIL_INVALID_ARGUMENT, message);
    mpencil_solution *s = solve(p, OPTIONS(.method = own / 2, .threads = 1 + own % 3));
    pthread_barrier_wait(&together);
    CHECK(error_has(message) && is_generic_answer(p, s));
    free(p.a);
    return s;
}

/* These are the first calls in the process, so they also race for whatever is set up once. */
static void eight_callers_each_get_their_own_answer_and_message(void) {
    pthread_t callers[CALLERS];
    int numbers[CALLERS];
    pthread_barrier_init(&together, NULL, CALLERS);
    for (int k = 0; k < CALLERS; k++) {
        numbers[k] = k;
        REQUIRE(pthread_create(&callers[k], NULL, solve_beside_the_others, &numbers[k]) == 0);
    }
    for (int k = 0; k < CALLERS; k++) {
        void *solution;
        REQUIRE(pthread_join(callers[k], &solution) == 0);
        mpencil_solution_free(solution);
    }
    CHECK(strcmp(mpencil_last_error(), "") == 0);
    pthread_barrier_destroy(&together);
}

static void with_one_thread_none_is_started(void) {
    int before = threads_started;
    for (int which = 0; which < JOBS; which++) {
        /* The resultant's size is one at which the default would start threads. */
        job j = new_job(which, sized(which == RESULTANT ? 50 : THREADED_N, 4));
        CASE("%s", j.name);
        j.options.threads = 1;
        mpencil_solution_free(finish(&j));
        CHECK(threads_started == before);
        free(j.p.a);
    }
}

static void threads_stay_within_the_option_and_end_with_the_call(job j) {
    int before = threads_started;
    j.options.threads = 3;
    mpencil_solution_free(finish(&j));
    CHECK(threads_started > before && threads_started <= before + 2);
    CHECK(this_is_the_only_thread());
}

static void a_solve_goes_on_if_the_system_refuses_threads(job j) {
    threads_are_refused = true;
    j.options.threads = 3;
    mpencil_solution *s = finish(&j);
    threads_are_refused = false;
    CHECK(is_generic_answer(j.p, s));
    mpencil_solution_free(s);
}

static void read_handlers(void (*handlers[NSIG])(int)) {
    for (int number = 1; number < NSIG; number++) {
        struct sigaction action;
        if (sigaction(number, NULL, &action) == 0) handlers[number] = action.sa_handler;
    }
}

int main(void) {
    void (*handlers_before[NSIG])(int) = {0}, (*handlers_after[NSIG])(int) = {0};
    read_handlers(handlers_before);
    eight_callers_each_get_their_own_answer_and_message();
    with_one_thread_none_is_started();
    job j = new_job(RESULTANT, THREADED_N);
    CASE("%s", j.name);
    threads_stay_within_the_option_and_end_with_the_call(j);
    a_solve_goes_on_if_the_system_refuses_threads(j);
    free(j.p.a);
    read_handlers(handlers_after);
    CHECK(memcmp(handlers_before, handlers_after, sizeof handlers_before) == 0);
    return failures != 0;
}
