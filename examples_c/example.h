/* What the larger examples share: sizes from the command line, a pencil to solve, and a summary. */
#ifndef EXAMPLE_H
#define EXAMPLE_H

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "mpencil.h"

/* Argument number `index` as a size from 1 to `most`: `fallback` if it is absent, and 0 if it is no such size. */
static inline int64_t size_argument(int argc, char **argv, int index, int64_t fallback, int64_t most) {
    if (index >= argc) return fallback;
    char *end;
    long long value = strtoll(argv[index], &end, 10);
    return *end == '\0' && value >= 1 && value <= most ? value : 0;
}

/* r+1 real matrices of size (n+r-1) x n, the same on every machine, or NULL. The caller frees them. */
static inline mpencil_complex *random_pencil(int64_t n, int64_t r) {
    size_t entries = (size_t)((n + r - 1) * n * (r + 1));
    mpencil_complex *a = malloc(entries * sizeof *a);
    uint64_t state = 1;
    for (size_t k = 0; a && k < entries; k++) {
        state = state * 6364136223846793005u + 1442695040888963407u;
        a[k] = (double)(state >> 11) * 0x1p-52 - 1;
    }
    return a;
}

static inline void print_summary(int32_t status, const mpencil_solution *solution) {
    double worst = 0;
    for (int64_t k = 0; k < solution->count; k++) worst = fmax(worst, solution->backward_error[k]);
    printf("%lld eigenvalues, %s; the largest backward error is %.1e\n", (long long)solution->count,
           status == MPENCIL_OK ? "complete" : mpencil_last_error(), worst);
}

#endif
