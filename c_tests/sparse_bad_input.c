/* A bad sparse block gets its status, a message that names the block and the entry, and a NULL solution. */
// No valgrind: not by itself, but as a part of all_together.c.
#define _DEFAULT_SOURCE 1
#include <float.h>
#include "support/pages.h"
#include "support/sparse.h"

/* [A0 A1 A2] is [1 0 3 0 0 5; 0 2 0 4 0 6]. */
#define GOOD_BLOCK \
    ((mpencil_sparse_block){2, 2, 3, NULL, WHOLE(0, 1, 2, 3, 4, 4, 6), WHOLE(0, 1, 0, 1, 0, 1), \
                            VECTOR(1, 2, 3, 4, 5, 6)})

/* Puts it in each place of a system of two. It fails a solve, and its step of a sweep. */
static void sparse_block_is_named(mpencil_sparse_block bad, const mpencil_options *options, int32_t status,
                                  const char *cause) {
    for (int k = 0; k < 2; k++) {
        mpencil_sparse_block blocks[] = {GOOD_BLOCK, GOOD_BLOCK};
        blocks[k] = bad;
        char words[180];
        snprintf(words, sizeof words, "block %d (counted from 1): %s", k + 1, cause);
        CASE("%s", words);
        CHECK_REFUSED(mpencil_solve_sparse(2, 2, blocks, options, &solution), status, words);
        int32_t own;
        CHECK_REFUSED(mpencil_sweep_sparse(2, 2, 1, blocks, options, &solution, &own), MPENCIL_INCOMPLETE, words);
        CHECK(own == status);
    }
}

#define SPOILED(field, given, status, cause)             \
    do {                                                 \
        mpencil_sparse_block bad = GOOD_BLOCK;           \
        bad.field = given;                               \
        sparse_block_is_named(bad, NULL, status, cause); \
    } while (0)
#define MALFORMED(field, given, cause) SPOILED(field, given, MPENCIL_INVALID_ARGUMENT, cause)

static void bad_sizes_and_pointers_of_a_sparse_block_are_named(void) {
    MALFORMED(m, 0, "m is 0");
    MALFORMED(n, -1, "n is -1");
    MALFORMED(terms, 0, "terms is 0");
    MALFORMED(terms, 2, "terms is 2; a pencil has r + 1, and r is 2");
    MALFORMED(column_start, NULL, "column_start is NULL");
    MALFORMED(row, NULL, "row is NULL");
    MALFORMED(value, NULL, "value is NULL");
    MALFORMED(exponents, WHOLE(0, 0, 1, 0, 0, -1), "exponents(2,3) is -1");
}

static void bad_starts_and_rows_are_named(void) {
    MALFORMED(column_start, WHOLE(1, 2, 3, 4, 5, 5, 7), "column_start[0] is 1; it must be 0");
    MALFORMED(column_start, WHOLE(0, 1, 2, 3, 2, 4, 6), "column_start[4] is 2, below the 3 before it; column 2 of A1");
    MALFORMED(column_start, WHOLE(0, INT64_MAX, 2, 3, 4, 4, 6), "column_start[2] is 2, below");
    MALFORMED(column_start, WHOLE(0, 1, 2, 3, 4, 4, INT64_MIN), "column_start[6] is -9223372036854775808");
    MALFORMED(row, WHOLE(0, 1, 0, 1, 2, 1), "row[4] is 2, in column 2 of A2 (counted from 1); it must be from 0 to 1");
    MALFORMED(row, WHOLE(-1, 1, 0, 1, 0, 1), "row[0] is -1, in column 1 of A0");
    MALFORMED(row, WHOLE(0, 1, INT64_C(1) << 32, 1, 0, 1), "row[2] is 4294967296, in column 1 of A1");
}

static void a_sparse_entry_that_is_not_finite_is_named(void) {
    SPOILED(value, VECTOR(1, 2, 3, 4, NAN, 6), MPENCIL_NOT_FINITE, "A2(1,2) is NaN");
    SPOILED(value, VECTOR(1, CMPLX(0, -INFINITY), 3, 4, 5, 6), MPENCIL_NOT_FINITE, "A0(2,2) is infinite");
    mpencil_sparse_block sum = GOOD_BLOCK;
    sum.row = WHOLE(0, 1, 0, 1, 1, 1), sum.value = VECTOR(1, 2, 3, 4, DBL_MAX, DBL_MAX);
    sparse_block_is_named(sum, NULL, MPENCIL_NOT_FINITE, "A2(2,2) overflows when its repeated entries are added up");
}

static void a_sparse_call_needs_its_own_arguments(void) {
    const mpencil_sparse_block *b = &GOOD_BLOCK;
    mpencil_solution *s;
    int32_t status;
    CASE("arguments");
#define BAD_CALL(call, words) CHECK_REFUSED(call, MPENCIL_INVALID_ARGUMENT, words)
    BAD_CALL(mpencil_solve_sparse(0, 1, b, NULL, &solution), "r is 0");
    BAD_CALL(mpencil_solve_sparse(2, 0, b, NULL, &solution), "block_count is 0");
    BAD_CALL(mpencil_solve_sparse(2, 1, NULL, NULL, &solution), "blocks is NULL");
    BAD_CALL(mpencil_sweep_sparse(0, 1, 1, b, NULL, &solution, &status), "r is 0");
    BAD_CALL(mpencil_sweep_sparse(2, -1, 1, b, NULL, &solution, &status), "block_count is -1");
    BAD_CALL(mpencil_sweep_sparse(2, 1, 1, NULL, NULL, &solution, &status), "blocks is NULL");
    BAD_CALL(mpencil_sweep_sparse(2, 1, 1, b, NULL, &solution, NULL), "statuses is NULL");
    CHECK(mpencil_solve_sparse(2, 1, b, NULL, NULL) == MPENCIL_INVALID_ARGUMENT && error_has("solution is NULL"));
    CHECK(mpencil_sweep_sparse(2, 1, 1, b, NULL, NULL, &status) == MPENCIL_INVALID_ARGUMENT);
    CHECK(error_has("solutions is NULL"));
    CHECK(mpencil_sweep_sparse(2, 1, 0, b, NULL, &s, &status) == MPENCIL_INVALID_ARGUMENT && error_has("steps is 0"));
}

/* `page` faults if it is read. */
static void huge_sparse_sizes_are_refused_unread(const void *page) {
    const int64_t huge = INT64_C(1) << 48;
    const struct {
        mpencil_sparse_block block;
        const char *cause;
    } cases[] = {
        {{huge, huge, 3, NULL, page, page, page}, "a block of 3 sparse matrices with 281474976710656 columns"},
        {{2, 2, huge, page, page, page, page}, "a block of 281474976710656 sparse matrices with 2 columns would need"},
        {{2, INT64_MAX, 3, NULL, page, page, page}, "column_start would span"},
        {{2, 1, 3, NULL, WHOLE(0, 0, 0, huge), page, page}, "a block of 281474976710656 entries would need"},
        {{2, 1, 3, NULL, WHOLE(0, 0, 0, INT64_MAX), page, page}, "row would span"},
    };
    for (int k = 0; k < LENGTH(cases); k++) {
        sparse_block_is_named(cases[k].block, NULL, MPENCIL_TOO_LARGE, cases[k].cause);
    }
    CHECK_REFUSED(mpencil_solve_sparse(2, huge, page, NULL, &solution), MPENCIL_TOO_LARGE, "would need");
    mpencil_sparse_block tall = GOOD_BLOCK;
    tall.m = INT64_MAX;
    CHECK_REFUSED(mpencil_solve_sparse(2, 1, &tall, OPTIONS(.wanted = 1), &solution), MPENCIL_TOO_LARGE, "would need");
}

static void an_empty_column_or_row_of_a_large_block_is_named(void) {
    enum { N = 400, GAP = 6 };
    for (int transposed = 0; transposed < 2; transposed++) {
        /* One entry of each diagonal matrix has moved aside. */
        const mpencil_sparse_block b = empty_block(N, N, 3, 3 * N);
        for (int64_t j = 0; j < 3 * N; j++) {
            begin_column(b, j);
            if (j % N != GAP) put(b, j % N, j, 1 + j);
            if (j % N == GAP + !transposed) put(b, GAP + transposed, j, 1);
        }
        sparse_block_is_named(b, OPTIONS(.wanted = 1), MPENCIL_INVALID_ARGUMENT,
                              transposed ? "row 7 is empty in every matrix" : "column 7 is empty in every matrix");
        free_block(b);
    }
}

static void fill_that_cannot_fit_is_refused(int64_t n) {
    /* Random entries have no good ordering. As many in a band fit the same limit. */
    const mpencil_options *options = OPTIONS(.wanted = 1, .memory_limit = 4000 * n);
    uint64_t state = 1;
    for (int random = 0; random < 2; random++) {
        const mpencil_sparse_block b = empty_block(n, n, 2, 8 * n);
        for (int64_t j = 0; j < 2 * n; j++) {
            begin_column(b, j);
            put(b, j % n, j, j < n ? 1 + j : -1);
            for (int k = 1; j < n && k <= 6; k++) {
                put(b, random ? (int64_t)((uniform(&state) + 1) / 2 * n) : (j + k) % n, j, 0.01);
            }
        }
        CASE(random ? "random entries" : "a band");
        if (random) {
            CHECK_REFUSED(mpencil_solve_sparse(1, 1, &b, options, &solution), MPENCIL_TOO_LARGE, "with factors of");
            CHECK(error_has("block 1 (counted from 1)") && error_has("memory_limit is"));
        } else {
            mpencil_solution *s = solve_sparse(1, 1, &b, options);
            CHECK(s->count == 1 && find(s, VECTOR(1, 1), AGREEMENT) == 0);
            mpencil_solution_free(s);
            CHECK_REFUSED(mpencil_solve_sparse(1, 1, &b, OPTIONS(.memory_limit = options->memory_limit), &solution),
                          MPENCIL_TOO_LARGE, "stays sparse only with wanted, indices or a box");
        }
        free_block(b);
    }
}

int main(void) {
    const void *page = unreadable_page();
    bad_sizes_and_pointers_of_a_sparse_block_are_named();
    bad_starts_and_rows_are_named();
    a_sparse_entry_that_is_not_finite_is_named();
    a_sparse_call_needs_its_own_arguments();
    huge_sparse_sizes_are_refused_unread(page);
    an_empty_column_or_row_of_a_large_block_is_named();
    fill_that_cannot_fit_is_refused(sized(3000, 1000));
    return failures != 0;
}
