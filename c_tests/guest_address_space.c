/* Under a limit on the address space, as `ulimit -v` sets, a solve ends with its answer or with a status. */
// Needs glibc: it reads the size of the process in /proc.
// No valgrind: the limit would hold for valgrind's own memory too.
#define _GNU_SOURCE
#include "support/child.h"
#include "support/jobs.h"

enum { SOLVED, WRONG, REFUSED, MEGABYTE = 1 << 20 };

typedef struct {
    job j;
    /* The bytes that the process may grow by. */
    double room;
} trial;

static int solve_in_little_room(void *argument) {
    const trial *t = argument;
    limit_growth(t->room);
    mpencil_solution *s;
    int32_t status = run(&t->j, &s);
    if (status == MPENCIL_OUT_OF_MEMORY || status == MPENCIL_TOO_LARGE) {
        return !s && error_has("bytes") ? REFUSED : WRONG;
    }
    return status == t->j.status && s->count == t->j.count ? SOLVED : WRONG;
}

/* The parent never solves, so no child inherits memory that the library has already got. */
static int outcome(job j, int32_t threads, double room) {
    CASE("%s, n %d, %d threads, %.2f MiB", j.name, (int)j.p.n, threads, room / MEGABYTE);
    j.options.threads = threads;
    return in_a_child(solve_in_little_room, &(trial){j, room});
}

static void a_large_solve_is_refused(int which) {
    job j = new_job(which, 400);
    for (double room = MEGABYTE; room <= 32 * MEGABYTE; room *= 2) CHECK(outcome(j, 0, room) == REFUSED);
    free(j.p.a);
}

/* The room is bisected to where the job is only just admitted, which is where a low estimate would abort. */
static void no_limit_makes_a_job_abort(int which, int64_t n, int32_t threads) {
    job j = new_job(which, n);
    double too_little = 0, enough = 4096.0 * MEGABYTE;
    CHECK(outcome(j, threads, enough) == SOLVED);
    while (enough - too_little > MEGABYTE / 4) {
        double room = too_little + (enough - too_little) / (too_little ? 2 : 8);
        int result = outcome(j, threads, room);
        if (!CHECK(result == SOLVED || result == REFUSED)) break;
        *(result == SOLVED ? &enough : &too_little) = room;
    }
    free(j.p.a);
}

/* Each thread needs a stack and an arena. Where there is no room for them, the caller works alone. */
static void threads_never_turn_an_answer_into_a_failure(int which) {
    job j = new_job(which, THREADED_N);
    for (double room = 32 * MEGABYTE; room <= 1024 * MEGABYTE; room *= 1.5) {
        int alone = outcome(j, 1, room);
        CHECK(outcome(j, 4, room + MEGABYTE) == SOLVED || (alone == REFUSED && outcome(j, 4, room) == REFUSED));
    }
    free(j.p.a);
}

/* The job's matrices are those of `count` pencils in two parameters. */
static int solve_a_batch_in_little_room(void *argument) {
    const trial *t = argument;
    pencil p = t->j.p;
    int64_t count = t->j.count;
    mpencil_solution **solutions = calloc(count, sizeof *solutions);
    int32_t *statuses = calloc(count, sizeof *statuses);
    limit_growth(t->room);
    int32_t status = mpencil_solve_batch(p.m, p.n, 2, count, p.a, p.m, &t->j.options, solutions, statuses);
    for (int64_t k = 0; k < count; k++) {
        if (statuses[k] != MPENCIL_OK && statuses[k] != MPENCIL_OUT_OF_MEMORY) return WRONG;
    }
    return status == MPENCIL_OK ? SOLVED : REFUSED;
}

static void no_limit_makes_a_threaded_batch_abort(int64_t n, int64_t count, int32_t method) {
    trial t = {.j = {.p = random_pencil(n + 1, n, 3 * count - 1, COMPLEX, 1), .count = count}};
    t.j.options = *OPTIONS(.method = method, .threads = 4);
    /* Up to here, some of the threads would find no room for an arena. */
    for (t.room = 40 * MEGABYTE; t.room <= 300 * MEGABYTE; t.room += 20 * MEGABYTE) {
        CASE("%d pencils, n %d, %.2f MiB", (int)count, (int)n, t.room / MEGABYTE);
        int result = in_a_child(solve_a_batch_in_little_room, &t);
        CHECK(result == SOLVED || result == REFUSED);
    }
    t.room = 4096.0 * MEGABYTE;
    CHECK(in_a_child(solve_a_batch_in_little_room, &t) == SOLVED);
    free(t.j.p.a);
}

int main(void) {
    for (int which = 0; which < JOBS; which++) {
        a_large_solve_is_refused(which);
        no_limit_makes_a_job_abort(which, 4, 1);
        no_limit_makes_a_job_abort(which, 14, 4);
    }
    threads_never_turn_an_answer_into_a_failure(RESULTANT);
    threads_never_turn_an_answer_into_a_failure(HOMOTOPY);
    no_limit_makes_a_job_abort(WIDE, 50, 1);
    no_limit_makes_a_threaded_batch_abort(3, 8000, MPENCIL_METHOD_AUTO);
    no_limit_makes_a_threaded_batch_abort(24, 4, MPENCIL_METHOD_KRONECKER);
    return failures != 0;
}
