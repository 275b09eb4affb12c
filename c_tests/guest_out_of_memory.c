/* No function aborts for want of memory: when there is none at all, when there is just too little, and when several
 * threads want the same. */
// Needs glibc: it reads the size of the process in /proc.
// No valgrind: the limit would hold for valgrind's own memory too.
#define _GNU_SOURCE
#include <pthread.h>

#include "support/calls.h"
#include "support/child.h"

enum { SOLVED, WRONG, REFUSED, MEGABYTE = 1 << 20, THREADS = 4 };

static const call *chosen;

static int outcome(int32_t status) {
    return status >= MPENCIL_OK ? SOLVED : status == MPENCIL_OUT_OF_MEMORY && error_has("bytes") ? REFUSED : WRONG;
}

static int with_a_full_heap(void *unused) {
    (void)unused;
    limit_growth(0);
    for (size_t size = MEGABYTE; size >= 8; size /= 2) {
        for (void *volatile block = &size; block;) block = malloc(size);
    }
    return outcome(chosen->run(OPTIONS()));
}

static int in_little_room(void *room) {
    limit_growth(*(double *)room);
    return outcome(chosen->run(OPTIONS(.threads = 1)));
}

/* The room is bisected to where the call is only just admitted, which is where a low estimate would abort. */
static void no_limit_makes_it_abort(void) {
    for (double too_little = 0, enough = 1024.0 * MEGABYTE; enough - too_little > 4 * MEGABYTE;) {
        double room = too_little + (enough - too_little) / (too_little ? 2 : 16);
        CASE("%s, %.2f MiB", chosen->name, room / MEGABYTE);
        int result = in_a_child(in_little_room, &room);
        if (!CHECK(result == SOLVED || result == REFUSED)) return;
        *(result == SOLVED ? &enough : &too_little) = room;
    }
}

static pthread_barrier_t ready;
static mpencil_sparse_block long_string;

static void *solve_with_the_others(void *result) {
    mpencil_solution *s;
    pthread_barrier_wait(&ready);
    *(int *)result = outcome(mpencil_solve_sparse(1, 1, &long_string, OPTIONS(.threads = 1, .wanted = 1), &s));
    mpencil_solution_free(s);
    return NULL;
}

static int all_at_once(void *room) {
    pthread_t threads[THREADS];
    int results[THREADS], best = REFUSED;
    pthread_barrier_init(&ready, NULL, THREADS + 1);
    for (int k = 0; k < THREADS; k++) REQUIRE(pthread_create(&threads[k], NULL, solve_with_the_others, &results[k]) == 0);
    limit_growth(*(double *)room);
    pthread_barrier_wait(&ready);
    for (int k = 0; k < THREADS; k++) {
        pthread_join(threads[k], NULL);
        if (best != WRONG && results[k] != REFUSED) best = results[k];
    }
    return best;
}

static void calls_at_once_do_not_count_on_the_same_room(void) {
    long_string = string(200000, 0, 1, VECTOR(-1));
    for (double room = 100.0 * MEGABYTE; room <= 3000.0 * MEGABYTE; room *= 1.6) {
        CASE("%.0f MiB", room / MEGABYTE);
        int result = in_a_child(all_at_once, &room);
        CHECK(result == SOLVED || (result == REFUSED && room < 2000.0 * MEGABYTE));
    }
    free_block(long_string);
}

/* The parent never solves, so no child inherits memory that the library has already got. */
int main(void) {
    prepare_calls();
    for (chosen = calls; chosen < calls + LENGTH(calls); chosen++) {
        CASE("%s", chosen->name);
        CHECK(in_a_child(with_a_full_heap, NULL) == REFUSED);
        no_limit_makes_it_abort();
    }
    calls_at_once_do_not_count_on_the_same_room();
    return failures != 0;
}
