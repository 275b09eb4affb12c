/* Problems that between them take every route, and every phase that follows one. */
#ifndef JOBS_H
#define JOBS_H

#include "answers.h"

/* From this n, two-parameter solves start threads if the options ask for them. The reduced size is enough for the
 * resultant only. */
#define THREADED_N sized(20, 14)

typedef struct {
    const char *name;
    pencil p;
    mpencil_options options;
    /* Set for a polynomial in two parameters, whose terms are the matrices of p. */
    const int64_t *exponents;
    /* The status and the number of isolated eigenvalues that are right. */
    int32_t status;
    int64_t count;
} job;

enum {
    RESULTANT, KRONECKER_REAL, KRONECKER_COMPLEX, HOMOTOPY, ONE_PARAMETER, THREE_PARAMETERS, TALL,
    MULTIPLE_BY_KRONECKER, MULTIPLE_BY_HOMOTOPY, CURVE, SQUARE, WIDE, SINGULAR, POLYNOMIAL, SHARE, JOBS
};

static inline job generic_job(const char *name, int64_t n, int64_t r, field kind, int32_t method) {
    pencil p = generic_pencil(n, r, kind);
    return (job){name, p, {.size = sizeof(mpencil_options), .method = method}, .count = generic_count(p)};
}

/* A null space of dimension 2 makes an eigenvalue of multiplicity 3. */
static inline job multiple_job(const char *name, int64_t n, int32_t method) {
    job j = generic_job(name, n, 2, REAL, method);
    plant(j.p, VECTOR(1, 0.5, -2), 0);
    plant(j.p, VECTOR(1, 0.5, -2), 1);
    j.count -= 2;
    return j;
}

/* Job number `which`, costing about as much as an (n+1) x n pencil, for n >= 4. The test frees its p.a. */
static inline job new_job(int which, int64_t n) {
    static const int64_t quadratic[] = {0, 0, 1, 0, 0, 1, 2, 0, 1, 1, 0, 2};
    job j = {.options.size = sizeof(mpencil_options)};
    switch (which) {
    case RESULTANT: return generic_job("resultant", n, 2, COMPLEX, MPENCIL_METHOD_RESULTANT);
    case KRONECKER_REAL: return generic_job("Kronecker, real", n, 2, REAL, MPENCIL_METHOD_KRONECKER);
    case KRONECKER_COMPLEX: return generic_job("Kronecker, complex", n, 2, COMPLEX, MPENCIL_METHOD_KRONECKER);
    case HOMOTOPY: return generic_job("homotopy", n, 2, REAL, MPENCIL_METHOD_HOMOTOPY);
    case ONE_PARAMETER: return generic_job("one parameter", 3 * n, 1, REAL, MPENCIL_METHOD_AUTO);
    case THREE_PARAMETERS: return generic_job("three parameters", n / 2, 3, COMPLEX, MPENCIL_METHOD_AUTO);
    case MULTIPLE_BY_KRONECKER: return multiple_job("multiple, Kronecker", n, MPENCIL_METHOD_KRONECKER);
    case MULTIPLE_BY_HOMOTOPY: return multiple_job("multiple, homotopy", n, MPENCIL_METHOD_HOMOTOPY);
    case TALL:
        j.name = "tall", j.p = random_pencil(2 * n, n, 2, REAL, 1), j.count = 1;
        plant(j.p, VECTOR(1, 0.5, -2), 0);
        return j;
    case CURVE:
        j.name = "curve", j.p = pencil_with_curve(n, 2), j.count = (n - 1) * (n - 2) / 2;
        return j;
    case SQUARE:
        j.name = "square", j.p = random_pencil(n, n, 2, REAL, 1);
        return j;
    case WIDE:
        j.name = "wide", j.p = random_pencil(3, 12 * n, 2, REAL, 1);
        return j;
    case SINGULAR:
        /* The transpose of a generic pencil loses rank where that has its eigenvalues. */
        j.name = "below the normal rank", j.p = random_pencil(n, n + 1, 2, REAL, 1), j.count = n * (n + 1) / 2;
        j.options.below_normal_rank = 1;
        return j;
    case POLYNOMIAL:
        n /= 2;
        j.name = "polynomial", j.p = random_pencil(n + 1, n, 5, COMPLEX, 1), j.count = 2 * n * (n + 1);
        j.exponents = quadratic;
        return j;
    default:
        j = generic_job("share", n, 2, COMPLEX, MPENCIL_METHOD_AUTO);
        j.options.share_index = 1, j.options.share_count = 2, j.status = MPENCIL_INCOMPLETE, j.count /= 2;
        return j;
    }
}

static inline int32_t run(const job *j, mpencil_solution **s) {
    pencil p = j->p;
    if (j->exponents) return mpencil_solve_polynomial(p.m, p.n, 2, p.r + 1, j->exponents, p.a, p.m, &j->options, s);
    return mpencil_solve(ARGUMENTS(p), &j->options, s);
}

/* The job's answer, or the end of the test. */
static inline mpencil_solution *finish(const job *j) {
    mpencil_solution *s;
    REQUIRE(run(j, &s) == j->status);
    CHECK(s->count == j->count);
    return s;
}

#endif
