/* Judges a solution by arithmetic of the test's own. */
#ifndef ANSWERS_H
#define ANSWERS_H

#include <math.h>

#include "pencils.h"

/* A backward error at rounding level: the library's 1e-15, and as much for the plain sums here. */
#define ROUNDING 2e-15
/* Two computations of a simple eigenvalue agree this well: ROUNDING times conditions of up to 1e5. */
#define AGREEMENT 2e-10
/* Eigenvalues of the random pencils here lie much further apart than this, and copies of one much closer. */
#define DISTINCT 1e-7

#define VECTOR(...) ((const mpencil_complex[]){__VA_ARGS__})
#define ENDS(...) ((const double[]){__VA_ARGS__})

static inline double squared(mpencil_complex z) { return creal(z) * creal(z) + cimag(z) * cimag(z); }

static inline double norm(const mpencil_complex *x, int64_t length) {
    double sum = 0;
    for (int64_t k = 0; k < length; k++) sum += squared(x[k]);
    return sqrt(sum);
}

/* The largest difference between entries, relative to those of y that exceed 1. NaN counts as infinite. */
static inline double distance(const mpencil_complex *x, const mpencil_complex *y, int64_t length) {
    double largest = 0;
    for (int64_t k = 0; k < length; k++) {
        double difference = squared(x[k] - y[k]) / fmax(1, squared(y[k]));
        largest = isnan(difference) ? INFINITY : fmax(largest, difference);
    }
    return sqrt(largest);
}

static inline double backward_error(pencil p, const mpencil_complex *lambda, const mpencil_complex *x) {
    double residual = 0, size = 0;
    for (int64_t i = 0; i < p.m; i++) {
        mpencil_complex sum = 0;
        for (int64_t k = 0; k <= p.r; k++) {
            for (int64_t j = 0; j < p.n; j++) sum += lambda[k] * *entry(p, k, i, j) * x[j];
        }
        residual += squared(sum);
    }
    for (int64_t k = 0; k <= p.r; k++) size += cabs(lambda[k]) * norm(entry(p, k, 0, 0), p.m * p.n);
    return sqrt(residual) / (size * norm(x, p.n));
}

static inline const mpencil_complex *eigenvalue(const mpencil_solution *s, int64_t k) {
    return s->eigenvalues + (s->r + 1) * k;
}

static inline const mpencil_complex *eigenvector(const mpencil_solution *s, int64_t k) {
    return s->eigenvectors + s->n * k;
}

/* The index of the first eigenvalue this close to lambda, or -1. */
static inline int64_t find(const mpencil_solution *s, const mpencil_complex *lambda, double within) {
    for (int64_t k = 0; k < s->count; k++) {
        if (distance(eigenvalue(s, k), lambda, s->r + 1) <= within) return k;
    }
    return -1;
}

/* The complete answer, or the end of the test. */
static inline mpencil_solution *solve(pencil p, const mpencil_options *options) {
    mpencil_solution *s;
    REQUIRE(mpencil_solve(ARGUMENTS(p), options, &s) == MPENCIL_OK);
    return s;
}

/* Whether s is the whole answer of a generic pencil: C(m, r) distinct eigenpairs, each right to rounding. */
static inline bool is_generic_answer(pencil p, const mpencil_solution *s) {
    bool right = s && s->dimension == 0 && s->count == generic_count(p);
    for (int64_t k = 0; right && k < s->count; k++) {
        right = backward_error(p, eigenvalue(s, k), eigenvector(s, k)) <= ROUNDING &&
                find(s, eigenvalue(s, k), DISTINCT) == k;
    }
    return right;
}

static inline bool same_eigenvalues(const mpencil_solution *s, const mpencil_solution *t) {
    bool same = s->count == t->count;
    for (int64_t k = 0; same && k < s->count; k++) {
        same = find(t, eigenvalue(s, k), AGREEMENT) >= 0 && find(s, eigenvalue(t, k), AGREEMENT) >= 0;
    }
    return same;
}

static inline bool same_bits(const mpencil_solution *s, const mpencil_solution *t) {
    if (!s || !t || s->count != t->count || s->component_count != t->component_count) return false;
#define SAME(x, y, array, length) ((length) == 0 || !memcmp(x->array, y->array, (length) * sizeof *x->array))
    for (int64_t k = 0; k < s->component_count; k++) {
        const mpencil_component *c = s->components[k], *d = t->components[k];
        if (c->degree != d->degree || !SAME(c, d, points, (s->r + 1) * c->degree)) return false;
    }
    return SAME(s, t, eigenvalues, (s->r + 1) * s->count) && SAME(s, t, eigenvectors, s->n * s->count) &&
           SAME(s, t, backward_error, s->count) && SAME(s, t, condition, s->count);
#undef SAME
}

#endif
