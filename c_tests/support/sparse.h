/* Sparse blocks to test on, whose eigenvalues have closed forms. */
#ifndef SPARSE_H
#define SPARSE_H

#include "systems.h"

/* The arrays of a block that was built here are the test's own, so it may write to them. */
#define STARTS(block) ((int64_t *)(block).column_start)
#define ROWS(block) ((int64_t *)(block).row)
#define VALUES(block) ((mpencil_complex *)(block).value)

#define WHOLE(...) ((const int64_t[]){__VA_ARGS__})

/* A pencil without entries, with room for so many. */
static inline mpencil_sparse_block empty_block(int64_t m, int64_t n, int64_t terms, int64_t room) {
    mpencil_sparse_block b = {m, n, terms, NULL, calloc(n * terms + 1, sizeof(int64_t)),
                              calloc(room, sizeof(int64_t)), calloc(room, sizeof(mpencil_complex))};
    REQUIRE(b.column_start && b.row && b.value);
    return b;
}

static inline void free_block(mpencil_sparse_block b) { free(STARTS(b)), free(ROWS(b)), free(VALUES(b)); }

/* Columns are begun in order, and entries go into the one that was begun last. */
static inline void begin_column(mpencil_sparse_block b, int64_t j) { STARTS(b)[j + 1] = STARTS(b)[j]; }

static inline void put(mpencil_sparse_block b, int64_t row, int64_t j, mpencil_complex value) {
    const int64_t place = STARTS(b)[j + 1]++;
    ROWS(b)[place] = row, VALUES(b)[place] = value;
}

/* A0 is tridiagonal with -1, 2 + shift, -1; and Ak is factors[k - 1] times I. */
static inline mpencil_sparse_block string(int64_t n, mpencil_complex shift, int64_t r, const mpencil_complex *factors) {
    const mpencil_sparse_block b = empty_block(n, n, r + 1, n * (r + 3));
    for (int64_t j = 0; j < n * (r + 1); j++) {
        begin_column(b, j);
        if (j > 0 && j < n) put(b, j - 1, j, -1);
        put(b, j % n, j, j < n ? 2 + shift : factors[j / n - 1]);
        if (j < n - 1) put(b, j + 1, j, -1);
    }
    return b;
}

/* The eigenvalue of that A0, without a shift, that has k below it. */
static inline double tone(int64_t n, int64_t k) { return 2 - 2 * cos((k + 1) * acos(-1) / (n + 1)); }

/* lambda_2 + lambda_1 is a tone of the first string, and lambda_2 - lambda_1 one of the second. */
static inline void two_strings(mpencil_sparse_block blocks[2], int64_t first, int64_t second, mpencil_complex shift) {
    blocks[0] = string(first, shift, 2, VECTOR(-1, -1));
    blocks[1] = string(second, shift, 2, VECTOR(1, -1));
}

/* Whether eigenvalue k is that of tones i and j of two such strings. */
static inline bool is_mode(const mpencil_solution *s, int64_t k, const mpencil_sparse_block blocks[2], int64_t i,
                           int64_t j) {
    const double a = tone(blocks[0].n, i), b = tone(blocks[1].n, j);
    const mpencil_complex shift = blocks[0].value[0] - 2;
    return k < s->count && distance(eigenvalue(s, k), VECTOR(1, (a - b) / 2, (a + b) / 2 + shift), 3) <= AGREEMENT;
}

/* The test frees its `a`. */
static inline pencil made_dense(mpencil_sparse_block b) {
    pencil p = zero_pencil(b.m, b.n, b.terms - 1);
    for (int64_t j = 0; j < b.n * b.terms; j++) {
        for (int64_t k = b.column_start[j]; k < b.column_start[j + 1]; k++) p.a[b.row[k] + b.m * j] += b.value[k];
    }
    return p;
}

/* The complete answer, or the end of the test. */
static inline mpencil_solution *solve_sparse(int64_t r, int64_t count, const mpencil_sparse_block *blocks,
                                             const mpencil_options *options) {
    mpencil_solution *s;
    REQUIRE(mpencil_solve_sparse(r, count, blocks, options, &s) == MPENCIL_OK);
    return s;
}

#endif
