/* A bad system gets its status, a message that names the block, and a NULL solution. */
// No valgrind: not by itself, but as a part of all_together.c.
#define _DEFAULT_SOURCE 1
#include "support/pages.h"
#include "support/systems.h"

static const int64_t lost_share[] = {0};

/* Solving and merging both refuse it. */
static void refused(int64_t r, int64_t count, const mpencil_block *blocks, int32_t status, const char *words) {
    CASE("%s", words);
    CHECK_REFUSED(mpencil_solve_system(r, count, blocks, NULL, &solution), status, words);
    CHECK_REFUSED(mpencil_merge_system(r, count, blocks, 1, lost_share, NULL, NULL, &solution), status, words);
}

/* Puts a bad block in each place of a good system. */
static void named(const block_list *good, mpencil_block bad, int32_t status, const char *cause) {
    for (int k = 0; k < good->count; k++) {
        block_list list = *good;
        list.blocks[k] = bad;
        char words[150];
        snprintf(words, sizeof words, "block %d (counted from 1): %s", k + 1, cause);
        refused(BLOCKS(list), status, words);
    }
}

/* The first block of `good`, with one field changed. */
#define WITH(field, value, status, cause)      \
    do {                                       \
        mpencil_block bad = good->blocks[0];   \
        bad.field = value;                     \
        named(good, bad, status, cause);       \
    } while (0)
#define INVALID_WITH(field, value, cause) WITH(field, value, MPENCIL_INVALID_ARGUMENT, cause)

static void a_system_needs_blocks_and_parameters(const block_list *good) {
    refused(3, 0, good->blocks, MPENCIL_INVALID_ARGUMENT, "block_count is 0");
    refused(3, -1, good->blocks, MPENCIL_INVALID_ARGUMENT, "block_count is -1");
    refused(3, 3, NULL, MPENCIL_INVALID_ARGUMENT, "blocks is NULL");
    refused(0, 3, good->blocks, MPENCIL_INVALID_ARGUMENT, "r is 0");
    refused(INT64_MIN, 3, good->blocks, MPENCIL_INVALID_ARGUMENT, "r is -9223372036854775808");
    refused(2, 3, good->blocks, MPENCIL_INVALID_ARGUMENT, "block 1 (counted from 1): terms is 4");
    CHECK(mpencil_solve_system(BLOCKS(*good), NULL, NULL) == MPENCIL_INVALID_ARGUMENT && error_has("solution is NULL"));
    CHECK_REFUSED(mpencil_solve_system(BLOCKS(*good), OPTIONS(.threads = -1), &solution), MPENCIL_INVALID_ARGUMENT,
                  "threads is -1");
    CHECK(!error_has("block"));
}

static void a_bad_field_is_named_with_its_block(const block_list *good) {
    named(good, (mpencil_block){0}, MPENCIL_INVALID_ARGUMENT, "m is 0");
    INVALID_WITH(a, NULL, "a is NULL");
    INVALID_WITH(m, -1, "m is -1");
    INVALID_WITH(n, 0, "n is 0");
    INVALID_WITH(lda, 2, "lda is 2; it must be at least m, which is 3");
    INVALID_WITH(lda, INT64_MIN, "lda is -");
    INVALID_WITH(terms, 3, "terms is 3; a pencil has r + 1, and r is 3");
    INVALID_WITH(terms, 5, "terms is 5");
    INVALID_WITH(terms, 0, "terms is 0");
    INVALID_WITH(terms, INT64_MAX, "terms is 9223372036854775807");
    WITH(lda, INT64_MAX, MPENCIL_TOO_LARGE, "a would span");
    WITH(n, INT64_MAX, MPENCIL_TOO_LARGE, "a would span");
}

static void bad_exponents_are_named_with_their_block(const block_list *good) {
    int64_t exponents[4][3] = {{0}, {1}, {0, 1}, {0, -2}};
    INVALID_WITH(exponents, &exponents[0][0], "exponents(2,4) is -2");
    exponents[3][1] = 201;
    WITH(exponents, &exponents[0][0], MPENCIL_TOO_LARGE, "the term of A3 has degree 201");
    exponents[3][1] = INT64_C(1) << 32; /* which is 0 in 32 bits */
    WITH(exponents, &exponents[0][0], MPENCIL_TOO_LARGE, "the term of A3 has degree");
    named(good, (mpencil_block){1, 1, 0, &exponents[0][0], VECTOR(1), 1}, MPENCIL_INVALID_ARGUMENT, "terms is 0");
}

static void an_entry_that_is_not_finite_is_located(const block_list *good) {
    pencil p = generic_pencil(2, 3, REAL);
    mpencil_block bad = as_block(p);
    *entry(p, 3, 2, 1) = NAN;
    named(good, bad, MPENCIL_NOT_FINITE, "A3(3,2) is NaN");
    *entry(p, 3, 2, 1) = -INFINITY;
    bad.exponents = (const int64_t[12]){0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 2};
    named(good, bad, MPENCIL_NOT_FINITE, "A3(3,2) is infinite");
    free(p.a);
}

/* r blocks of n x n, with n^r solutions. Their matrices fault if they are read. */
static void too_many_solutions(int64_t r, int64_t n, bool polynomial, const void *unreadable) {
    mpencil_block *blocks = calloc(r, sizeof *blocks);
    int64_t *exponents = calloc(r * (r + 1), sizeof *exponents);
    REQUIRE(blocks && exponents);
    for (int64_t k = 0; k < r; k++) {
        exponents[r * (k + 1) + k] = 1;
        blocks[k] = (mpencil_block){n, n, r + 1, polynomial ? exponents : NULL, unreadable, n};
    }
    refused(r, r, blocks, MPENCIL_TOO_LARGE, "would need");
    CHECK(error_has("block ") && error_has("(counted from 1)") && error_has("bytes"));
    free(blocks);
    free(exponents);
}

static void what_cannot_fit_is_refused_before_it_is_read(const block_list *good) {
    const void *unreadable = unreadable_page();
    too_many_solutions(6, 100, false, unreadable);
    too_many_solutions(64, 2, false, unreadable); /* 2^64, which wraps to 0 */
    too_many_solutions(sized(320, 20), 10, false, unreadable); /* beyond a double */
    too_many_solutions(2, 10000000, true, unreadable);

    block_list unread = *good;
    for (int k = 0; k < unread.count; k++) unread.blocks[k].a = unreadable;
    const int64_t large = 10000000, huge = INT64_C(1) << 32;
    named(&unread, (mpencil_block){large, large, 4, NULL, unreadable, large}, MPENCIL_TOO_LARGE, "");
    named(&unread, (mpencil_block){huge, huge, 4, NULL, unreadable, huge}, MPENCIL_TOO_LARGE, "a would span");
    named(&unread, (mpencil_block){1, 1, huge << 16, unreadable, unreadable, 1}, MPENCIL_TOO_LARGE, "");
    refused(3, INT64_MAX, unreadable, MPENCIL_TOO_LARGE, "overflows");
    refused(3, huge << 16, unreadable, MPENCIL_TOO_LARGE, "blocks would need");
}

/* lambda_k^2 = -1 for each k. Only the exponents show that there are 2^r solutions. */
static void a_product_of_degrees_that_cannot_fit_is_refused(void) {
    enum { R = 48 };
    static int64_t exponents[R][2][R];
    const mpencil_complex ones[] = {1, 1};
    mpencil_block blocks[R];
    for (int k = 0; k < R; k++) {
        exponents[k][1][k] = 2;
        blocks[k] = (mpencil_block){1, 1, 2, &exponents[k][0][0], ones, 1};
    }
    CASE("squares");
    CHECK_REFUSED(mpencil_solve_system(R, R, blocks, NULL, &solution), MPENCIL_TOO_LARGE, "solutions would need");
    CHECK_REFUSED(mpencil_solve_system(R, R, blocks, NULL, &solution), MPENCIL_TOO_LARGE, "(counted from 1): up to here");
}

static void bad_shares_of_a_system_are_named(const block_list *good) {
#define MERGE_SYSTEM(list, count, counts, values) \
    mpencil_merge_system(BLOCKS(list), count, counts, values, NULL, &solution)
    CASE("shares");
    const int64_t one = 1, too_many = 7;
    CHECK_REFUSED(MERGE_SYSTEM(*good, 0, &one, NULL), MPENCIL_INVALID_ARGUMENT, "share_count is 0");
    CHECK_REFUSED(MERGE_SYSTEM(*good, 1, NULL, NULL), MPENCIL_INVALID_ARGUMENT, "counts is NULL");
    CHECK_REFUSED(MERGE_SYSTEM(*good, 1, &too_many, NULL), MPENCIL_INVALID_ARGUMENT,
                  "counts[0] is 7; it must be from 0 to 6");
    CHECK_REFUSED(MERGE_SYSTEM(*good, 1, &one, NULL), MPENCIL_INVALID_ARGUMENT, "eigenvalues is NULL");
    CHECK_REFUSED(MERGE_SYSTEM(*good, 1, &one, VECTOR(1, NAN, 0, 0)), MPENCIL_NOT_FINITE, "eigenvalue");
    block_list curve = *good;
    curve.count = 2;
    CHECK_REFUSED(MERGE_SYSTEM(curve, 1, lost_share, NULL), MPENCIL_UNSUPPORTED, "add up to r");
    CHECK_REFUSED(mpencil_solve_system(BLOCKS(curve), OPTIONS(.share_count = 2), &solution), MPENCIL_UNSUPPORTED,
                  "add up to r");
}

int main(void) {
    const block_list good = random_system(3, REAL, SHAPES({3, 3}, {1, 1}, {2, 2}));
    mpencil_solution_free(solve_system(&good, NULL));
    a_system_needs_blocks_and_parameters(&good);
    a_bad_field_is_named_with_its_block(&good);
    bad_exponents_are_named_with_their_block(&good);
    an_entry_that_is_not_finite_is_located(&good);
    what_cannot_fit_is_refused_before_it_is_read(&good);
    a_product_of_degrees_that_cannot_fit_is_refused();
    bad_shares_of_a_system_are_named(&good);
    free_system(&good);
    return failures != 0;
}
