/* Every route fits the stack of a thread that has only 256 KiB. */
// No valgrind: not by itself, but as a part of all_together.c.
#define _DEFAULT_SOURCE 1
#include <pthread.h>

#include "support/jobs.h"

enum { STACK_BYTES = 256 * 1024 };

static void *every_job_finishes(void *unused) {
    for (int which = 0; which < JOBS; which++) {
        /* Large enough for the blocked and recursive forms of the dense factorizations. */
        job j = new_job(which, sized(24, 4));
        CASE("%s", j.name);
        j.options.threads = 1;
        mpencil_solution_free(finish(&j));
        free(j.p.a);
    }
    return unused;
}

int main(void) {
    pthread_attr_t attributes;
    pthread_t thread;
    REQUIRE(pthread_attr_init(&attributes) == 0 && pthread_attr_setstacksize(&attributes, STACK_BYTES) == 0);
    REQUIRE(pthread_create(&thread, &attributes, every_job_finishes, NULL) == 0);
    CHECK(pthread_join(thread, NULL) == 0);
    pthread_attr_destroy(&attributes);
    return failures != 0;
}
