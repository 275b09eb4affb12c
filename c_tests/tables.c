/* The branches of a sweep as a table, and a reduced model with its direct term. */
// No valgrind: not by itself, but as a part of all_together.c.
#include "support/answers.h"

/* Three steps in one parameter, of which the second failed. The last has an eigenvalue at infinity. */
static const int64_t table_counts[] = {2, 0, 2}, table_branch[] = {1, 0, 2, 0};
static const mpencil_complex table_values[] = {1, 2, 1, 3, 1, 4 * I, 0, 1};

static void the_table_has_a_row_for_each_step_and_a_column_for_each_branch(void) {
    int64_t rows = 0, columns = 0;
    mpencil_complex table[10] = {[9] = 7};
    CHECK(mpencil_branch_table(1, 3, table_counts, table_values, table_branch, 1, NULL, 0, &rows, &columns) == 0);
    REQUIRE(rows == 3 && columns == 3);
    CHECK(mpencil_branch_table(1, 3, table_counts, table_values, table_branch, 1, table, 9, &rows, &columns) == 0);
    CHECK(table[0] == 3 && table[3] == 2 && table[8] == 4 * I && table[9] == 7);
    for (int k = 1; k < 8; k++) CHECK(k == 3 || (isnan(creal(table[k])) && isnan(cimag(table[k]))));

    CHECK(mpencil_branch_table(1, 1, table_counts + 1, NULL, NULL, 1, table, 0, &rows, &columns) == 0);
    CHECK(rows == 1 && columns == 0);
    CHECK(mpencil_branch_table(1, 0, NULL, NULL, NULL, 1, table, 0, &rows, &columns) == 0 && rows == 0);
}

static void a_bad_table_is_refused_and_nothing_is_written(void) {
    const int64_t *counts = table_counts, *branch = table_branch, minus[] = {-1, 0, 0, 0}, huge[] = {INT64_MAX, 0, 0, 0};
    const mpencil_complex *values = table_values;
    int64_t rows = -7, columns = -7;
    mpencil_complex table[9] = {5};
#define NO_TABLE(status, words, ...) \
    CHECK(mpencil_branch_table(__VA_ARGS__, &rows, &columns) == MPENCIL_##status && error_has(words))
    NO_TABLE(INVALID_ARGUMENT, "r is 0", 0, 3, counts, values, branch, 1, table, 9);
    NO_TABLE(INVALID_ARGUMENT, "steps is -1", 1, -1, counts, values, branch, 1, table, 9);
    NO_TABLE(INVALID_ARGUMENT, "counts is NULL", 1, 3, NULL, values, branch, 1, table, 9);
    NO_TABLE(INVALID_ARGUMENT, "counts[0] is -1", 1, 3, minus, values, branch, 1, table, 9);
    NO_TABLE(INVALID_ARGUMENT, "eigenvalues is NULL", 1, 3, counts, NULL, branch, 1, table, 9);
    NO_TABLE(INVALID_ARGUMENT, "branch is NULL", 1, 3, counts, values, NULL, 1, table, 9);
    NO_TABLE(INVALID_ARGUMENT, "branch[0] is -1", 1, 3, counts, values, minus, 1, table, 9);
    NO_TABLE(INVALID_ARGUMENT, "parameter is 0", 1, 3, counts, values, branch, 0, table, 9);
    NO_TABLE(INVALID_ARGUMENT, "parameter is 2", 1, 3, counts, values, branch, 2, NULL, 0);
    NO_TABLE(INVALID_ARGUMENT, "capacity is 8", 1, 3, counts, values, branch, 1, table, 8);
    NO_TABLE(TOO_LARGE, "counts", 1, INT64_MAX, counts, values, branch, 1, table, 9);
    NO_TABLE(TOO_LARGE, "eigenvalues", 1, 3, huge, values, branch, 1, table, 9);
    NO_TABLE(TOO_LARGE, "eigenvalues", INT64_MAX, 3, counts, values, branch, 1, table, 9);
    NO_TABLE(TOO_LARGE, "table", 1, 3, counts, values, huge, 1, NULL, 0);
    CHECK(mpencil_branch_table(1, 3, counts, values, branch, 1, table, 9, &rows, NULL) == MPENCIL_INVALID_ARGUMENT);
    CHECK(rows == -7 && columns == -7 && table[0] == 5);
}

static void the_direct_term_joins_the_numerator(void) {
    const double model[] = {1, 4, /**/ 1, 3, 2};
    double above[4] = {9, 9, 9, 9}, below[4] = {9, 9, 9, 9};
#define NO_FUNCTION(status, words, ...) \
    CHECK(mpencil_transfer_function(__VA_ARGS__) == MPENCIL_##status && error_has(words))
    NO_FUNCTION(INVALID_ARGUMENT, "order is 0", 0, model, 0, above, below);
    NO_FUNCTION(TOO_LARGE, "parameters", INT64_MAX, model, 0, above, below);
    NO_FUNCTION(INVALID_ARGUMENT, "parameters is NULL", 2, NULL, 0, above, below);
    NO_FUNCTION(INVALID_ARGUMENT, "numerator is NULL", 2, model, 0, NULL, below);
    NO_FUNCTION(INVALID_ARGUMENT, "denominator is NULL", 2, model, 0, above, NULL);
    NO_FUNCTION(NOT_FINITE, "d is NaN", 2, model, NAN, above, below);
    CHECK(above[0] == 9 && below[0] == 9);
    CHECK(mpencil_transfer_function(2, model, 0.5, above, below) == MPENCIL_OK);
    CHECK(memcmp(above, (double[]){0.5, 2.5, 5, 9}, sizeof above) == 0);
    CHECK(memcmp(below, (double[]){1, 3, 2, 9}, sizeof below) == 0);
}

int main(void) {
    the_table_has_a_row_for_each_step_and_a_column_for_each_branch();
    a_bad_table_is_refused_and_nothing_is_written();
    the_direct_term_joins_the_numerator();
    return failures != 0;
}
