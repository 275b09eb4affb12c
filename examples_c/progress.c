/* A large solve with a progress bar. Ctrl-C cancels it.
 *
 *     cc progress.c -o progress -lmpencil -lm && ./progress [n]
 */
#define _POSIX_C_SOURCE 200809L
#include <signal.h>
#include <stdatomic.h>

#include "example.h"

enum { BAR_WIDTH = 50, DEFAULT_N = 150, LARGEST_N = 10000 };

/* Atomic, as the signal may be delivered to one of the library's threads. */
static atomic_int interrupted;

static void on_interrupt(int number) {
    (void)number;
    interrupted = 1;
}

/* The progress callback. `user` points to the percentage on the screen. */
static int32_t draw_bar(void *user, double fraction) {
    int *shown = user, percent = (int)(100 * fraction);
    if (percent != *shown) {
        *shown = percent;
        printf("\r[");
        for (int k = 0; k < BAR_WIDTH; k++) putchar(100 * k < percent * BAR_WIDTH ? '#' : ' ');
        printf("] %3d%%", percent);
        fflush(stdout);
    }
    return interrupted;
}

int main(int argc, char **argv) {
    int64_t n = size_argument(argc, argv, 1, DEFAULT_N, LARGEST_N);
    if (n == 0 || argc > 2) {
        fprintf(stderr, "usage: progress [n], with n from 1 to %d\n", LARGEST_N);
        return 2;
    }
    mpencil_complex *a = random_pencil(n, 2);
    if (!a) {
        fprintf(stderr, "no memory for the pencil\n");
        return 1;
    }

    struct sigaction action = {.sa_handler = on_interrupt, .sa_flags = SA_RESTART};
    sigemptyset(&action.sa_mask);
    sigaction(SIGINT, &action, NULL);

    printf("Solving a %lld x %lld pencil in two parameters. Ctrl-C cancels.\n", (long long)n + 1, (long long)n);
    int shown = -1;
    mpencil_options options = {.size = sizeof options, .progress = draw_bar, .user = &shown};
    mpencil_solution *solution;
    int32_t status = mpencil_solve(n + 1, n, 2, a, n + 1, &options, &solution);
    free(a);
    printf("\n");

    if (status == MPENCIL_CANCELLED) {
        printf("Cancelled.\n");
        return 128 + SIGINT;
    }
    if (status < 0) {
        fprintf(stderr, "%s\n", mpencil_last_error());
        return 1;
    }
    print_summary(status, solution);
    mpencil_solution_free(solution);
    return status != MPENCIL_OK;
}
