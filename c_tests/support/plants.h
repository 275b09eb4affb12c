/* Real matrices for the tests of plants, delays and series. */
#ifndef PLANTS_H
#define PLANTS_H

#include <math.h>

#include "heap.h"

#define REALS(...) ((const double[]){__VA_ARGS__})

/* A copy with the leading dimension ld, for the caller to free. It ends with the last entry, and has NaN between the
 * columns, which must not be read. */
static inline double *padded_copy(const double *packed, int rows, int columns, int ld) {
    int length = (columns - 1) * ld + rows;
    double *copy = malloc(length * sizeof *copy);
    REQUIRE(copy != NULL);
    for (int k = 0; k < length; k++) copy[k] = k % ld < rows ? packed[k % ld + rows * (k / ld)] : NAN;
    return copy;
}

static inline bool reals_agree(const double *found, const double *expected, int64_t count, double tolerance) {
    for (int64_t k = 0; k < count; k++)
        if (!(fabs(found[k] - expected[k]) <= tolerance)) return false;
    return true;
}

#endif
