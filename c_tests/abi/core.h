/* The core of the ABI, written out as a binding in another language would. Never change it.
 * Its structs are shorter than the library's, and its complex type is a plain pair of doubles. */
#include <stdint.h>

typedef struct {
    double re, im;
} mpencil_complex;

typedef struct {
    int64_t size;
    int32_t method, threads;
    int64_t seed;
    double tolerance;
    int64_t memory_limit;
    int32_t (*progress)(void *user, double fraction);
    void *user;
} mpencil_options;

typedef struct {
    int64_t dimension, degree, nullity;
    const mpencil_complex *points, *vectors;
} mpencil_component;

typedef struct {
    int64_t m, n, r, dimension, count;
    const mpencil_complex *eigenvalues, *eigenvectors;
    const int64_t *multiplicity, *nullity;
    const double *backward_error, *condition;
    int64_t component_count;
    const mpencil_component *const *components;
    int64_t method;
} mpencil_solution;

int32_t mpencil_solve2(int64_t, int64_t, const mpencil_complex *, const mpencil_complex *, const mpencil_complex *,
                       int64_t, const mpencil_options *, mpencil_solution **);
int32_t mpencil_solve(int64_t, int64_t, int64_t, const mpencil_complex *, int64_t, const mpencil_options *,
                      mpencil_solution **);
int32_t mpencil_solve_real(int64_t, int64_t, int64_t, const double *, int64_t, const mpencil_options *,
                           mpencil_solution **);
int32_t mpencil_solve_polynomial(int64_t, int64_t, int64_t, int64_t, const int64_t *, const mpencil_complex *,
                                 int64_t, const mpencil_options *, mpencil_solution **);
void mpencil_solution_free(mpencil_solution *);
const char *mpencil_last_error(void), *mpencil_status_message(int32_t), *mpencil_version(void);

/* This stands in for the real header, which support/check.h would otherwise read. */
#define MPENCIL_H
