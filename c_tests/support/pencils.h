/* Pencils to test on. Each is packed (lda = m) on the heap, and the test frees its `a`. */
#ifndef PENCILS_H
#define PENCILS_H

#include <complex.h>

#include "check.h"

#ifndef CMPLX
#define CMPLX(re, im) __builtin_complex((double)(re), (double)(im))
#endif

typedef struct {
    int64_t m, n, r;
    mpencil_complex *a;
} pencil;

/* The first five arguments of mpencil_solve and its kin. */
#define ARGUMENTS(p) (p).m, (p).n, (p).r, (p).a, (p).m

typedef enum { REAL, COMPLEX } field;

static inline int64_t entries(pencil p) { return p.m * p.n * (p.r + 1); }

static inline mpencil_complex *entry(pencil p, int64_t matrix, int64_t row, int64_t column) {
    return p.a + row + p.m * (column + p.n * matrix);
}

static inline pencil zero_pencil(int64_t m, int64_t n, int64_t r) {
    pencil p = {m, n, r, calloc(m * n * (r + 1), sizeof(mpencil_complex))};
    REQUIRE(p.a != NULL);
    return p;
}

/* `rows` lists A0 row by row, then A1, and so on. */
static inline pencil from_rows(int64_t m, int64_t n, int64_t r, const double *rows) {
    pencil p = zero_pencil(m, n, r);
    for (int64_t k = 0; k < entries(p); k++) *entry(p, k / (m * n), k / n % m, k % n) = rows[k];
    return p;
}

/* Uniform on [-1, 1), from a linear congruential generator. */
static inline double uniform(uint64_t *state) {
    *state = *state * 2862933555777941757u + 3037000493u;
    return (double)(*state >> 11) * 0x1p-52 - 1;
}

static inline pencil random_pencil(int64_t m, int64_t n, int64_t r, field kind, uint64_t seed) {
    pencil p = zero_pencil(m, n, r);
    for (int k = 0; k < 8; k++) uniform(&seed);
    for (int64_t k = 0; k < entries(p); k++) {
        p.a[k] = uniform(&seed);
        if (kind == COMPLEX) p.a[k] += I * uniform(&seed);
    }
    return p;
}

/* With m = n+r-1, so that it has C(m, r) simple eigenvalues. */
static inline pencil generic_pencil(int64_t n, int64_t r, field kind) {
    return random_pencil(n + r - 1, n, r, kind, 100 * n + r);
}

static inline int64_t generic_count(pencil p) {
    int64_t count = 1;
    for (int64_t k = 1; k <= p.r; k++) count = count * (p.m - p.r + k) / k;
    return count;
}

/* Makes lambda, with lambda_0 = 1, an eigenvalue whose null space holds the unit vector e_column. */
static inline void plant(pencil p, const mpencil_complex *lambda, int64_t column) {
    for (int64_t i = 0; i < p.m; i++) {
        *entry(p, 0, i, column) = 0;
        for (int64_t k = 1; k <= p.r; k++) *entry(p, 0, i, column) -= lambda[k] * *entry(p, k, i, column);
    }
}

/* (n+1) x n and block triangular. Its leading square block gives a curve of that degree. */
static inline pencil pencil_with_curve(int64_t n, int64_t degree) {
    pencil p = generic_pencil(n, 2, REAL);
    for (int64_t k = 0; k < entries(p); k++) {
        if (k % p.m >= degree && k / p.m % n < degree) p.a[k] = 0;
    }
    return p;
}

/* The real parts, for mpencil_solve_real. The test frees them. */
static inline double *real_parts(pencil p) {
    double *parts = malloc(entries(p) * sizeof *parts);
    REQUIRE(parts != NULL);
    for (int64_t k = 0; k < entries(p); k++) parts[k] = creal(p.a[k]);
    return parts;
}

/* The paper's Example 1, 2 or 3. */
static inline pencil paper_example(int number) {
    static const double first[] = {
        2, 3, 1, 2, 2, 2, 4, 4, 3, 5, 5, 4, /* A0 */
        3, 3, 1, 1, 2, 2, 2, 3, 3, 4, 2, 4, /* A1 */
        3, 1, 2, 3, 3, 3, 3, 4, 4, 4, 4, 5, /* A2 */
    };
    static const double second[] = {1, 0, 4, 0, 7, 0, /**/ 2, 0, 5, 0, 8, 0, /**/ 3, 0, 0, 6, 9, 0};
    static const double third[] = {2, 4, 6, 0, 0, 2, 6, 0, /**/ 1, 0, 0, 1, 0, 0, 0, 0, /**/ 0, 0, 2, 0, 0, 2, 2, 0};
    if (number == 1) return from_rows(4, 3, 2, first);
    return number == 2 ? from_rows(3, 2, 2, second) : from_rows(4, 2, 2, third);
}

#endif
