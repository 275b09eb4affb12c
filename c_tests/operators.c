/* The paper's operators from C: its nine printed Kronecker determinants, and the manners of each function. */
// No valgrind: not by itself, but as a part of all_together.c.
#include <math.h>

#include "support/pencils.h"

enum { ROOM = 512, LDA = 5 };

/* Gamma_0, Gamma_1 and Gamma_2 of each example, by rows. */
static const struct example {
    int m, n, rows, columns, gamma[3][36];
} EXAMPLES[3] = {
    {4, 3, 6, 6,
     {{12, 14, -2, 22, 8, 12, 6, 18, -4, 20, 4, 14, 0, 20, -6, 28, -2, 22,
       -6, -2, -2, -10, -10, -4, -16, 4, -4, -12, -22, 0, -8, 8, -2, -4, -12, 6},
      {0, -14, 2, -14, 2, -12, 12, -16, 4, -2, 12, -10, 14, -14, 6, 0, 16, -10,
       12, 8, 2, 20, 14, 10, 14, 14, 4, 28, 18, 18, -2, 8, 2, 6, 0, 8},
      {-8, 0, 0, -10, -6, 0, -16, -6, 0, -24, -10, -2, -14, -18, 0, -28, -10, -6,
       0, -4, 0, -4, -2, -4, 6, -12, 0, -6, 4, -12, 12, -14, 0, -2, 10, -10}}},
    {3, 2, 3, 3,
     {{-30, 0, 24, -12, 0, 0, 90, 0, -96}, {24, 0, -12, 24, 0, 0, -72, 0, 84}, {-6, 0, 0, -12, 0, 0, -6, 0, 0}}},
    {4, 2, 6, 3,
     {{4, 0, 0, 0, 0, 4, 4, 0, 0, 0, 4, 0, 0, 0, 4, 0, 0, 0},
      {-8, 0, -16, 0, -16, -8, -8, 0, -16, 0, 0, -16, 0, 0, 0, 0, 0, 16},
      {-12, 8, 4, 0, 0, -4, -12, 0, 0, 0, -4, 0, 0, 0, -12, 0, 0, 0}}},
};

static mpencil_complex a[ROOM], out[ROOM], other[ROOM];
static int64_t rows, columns;

/* Fills a, with NaN in the padding, which must not be read. */
static const struct example *load(int index) {
    const struct example *e = &EXAMPLES[index];
    pencil packed = paper_example(index + 1);
    for (int p = 0; p < 3 * e->n * LDA; p++) a[p] = p % LDA < e->m ? packed.a[p % LDA + p / LDA * e->m] : NAN;
    free(packed.a);
    return e;
}

/* The bound is far above the rounding of these small sums. */
static int near(mpencil_complex x, mpencil_complex y) {
    return fabs(creal(x - y)) + fabs(cimag(x - y)) < 1e-12;
}

static void the_nine_printed_determinants_are_exact(void) {
    for (int index = 0; index < 3; index++) {
        const struct example *e = load(index);
        const int size = e->rows * e->columns, scaling = MPENCIL_SCALING_INTEGER;
        CHECK(mpencil_kronecker_determinants(e->m, e->n, 2, NULL, LDA, scaling, NULL, 0, &rows, &columns) == 0);
        CHECK(rows == e->rows && columns == e->columns);
        out[3 * size] = 99;
        CHECK(mpencil_kronecker_determinants(e->m, e->n, 2, a, LDA, scaling, out, 3 * size, &rows, &columns) == 0);
        for (int p = 0; p < 3 * size; p++)
            CHECK(out[p] == e->gamma[p / size][p % e->rows * e->columns + p % size / e->rows]);
        CHECK(out[3 * size] == 99);
    }
}

static void the_first_determinants_are_the_commutator_and_its_lower_block(void) {
    load(0);
    const mpencil_complex *a1 = a + 3 * LDA, *a2 = a + 6 * LDA;
    CHECK(mpencil_operator_determinants(4, 3, 2, a, LDA, other, ROOM, &rows, &columns) == 0);
    CHECK(mpencil_commutator(4, 3, a1, a2, LDA, MPENCIL_COMMUTATOR, out, ROOM, &rows, &columns) == 0);
    for (int p = 0; p < 16 * 9; p++) CHECK(out[p] == other[p]);
    CHECK(mpencil_kronecker_determinants(4, 3, 2, a, LDA, MPENCIL_SCALING_ORTHOGONAL, other, ROOM, &rows, &columns) == 0);
    CHECK(mpencil_commutator(4, 3, a1, a2, LDA, MPENCIL_COMMUTATOR_21, out, ROOM, &rows, &columns) == 0);
    for (int p = 0; p < 6 * 6; p++) CHECK(near(out[p], other[p]));
    const int shapes[6][2] = {{16, 9}, {10, 3}, {6, 6}, {16, 9}, {10, 6}, {6, 3}};
    for (int kind = 0; kind < 6; kind++) {
        CHECK(mpencil_commutator(4, 3, a1, a2, LDA, kind, out, ROOM, &rows, &columns) == 0);
        CHECK(rows == shapes[kind][0] && columns == shapes[kind][1]);
        if (kind == MPENCIL_ANTICOMMUTATOR) CHECK(out[0] == 2 * a1[0] * a2[0]);
    }
}

static void the_first_example_has_commuting_matrices_and_the_second_has_none(void) {
    const mpencil_complex first[3] = {1, 0, 0};
    mpencil_complex used[3];
    load(0);
    CHECK(mpencil_commuting_matrices(4, 3, 2, a, LDA, 1, first, NULL, used, out, ROOM, &rows, &columns) == 0);
    CHECK(rows == 6 && columns == 6 && used[0] == 1 && used[1] == 0 && used[2] == 0);
    for (int p = 0; p < 36; p++) CHECK(near(out[p], p % 7 == 0));
    CHECK(mpencil_commuting_matrices(4, 3, 2, a, LDA, 1, NULL, NULL, used, out, ROOM, &rows, &columns) == 0);
    for (int p = 0; p < 36; p++)
        CHECK(near(used[0] * out[p] + used[1] * out[36 + p] + used[2] * out[72 + p], p % 7 == 0));
    load(1);
    CHECK(mpencil_commuting_matrices(3, 2, 2, a, LDA, 1, NULL, NULL, NULL, out, ROOM, &rows, &columns) ==
           MPENCIL_UNSUPPORTED);
}

static void each_transform_acts_on_a_two_by_two_matrix_as_defined(void) {
    const double z[4] = {1, 2, 4, 8}, h = 0.70710678118654752;
    const double images[8][4] = {{1, 4, 2, 8}, {1, 3, 3, 8}, {0, -1, 1, 0}, {1, 8}, {2}, {4}, {1, 8, 6 * h}, {-2 * h}};
    for (int kind = MPENCIL_TRANSFORM_K; kind <= MPENCIL_TRANSFORM_U; kind++) {
        int64_t i[6], j[6], count;
        double values[6], image[4] = {0};
        CHECK(mpencil_transform(2, kind, NULL, NULL, NULL, 0, &rows, &count) == 0 && count <= 6);
        CHECK(mpencil_transform(2, kind, i, j, values, count - 1, &rows, &count) == MPENCIL_INVALID_ARGUMENT);
        CHECK(mpencil_transform(2, kind, i, j, values, count, &rows, &count) == 0);
        for (int p = 0; p < count; p++) image[i[p]] += values[p] * z[j[p]];
        for (int p = 0; p < 4; p++) CHECK(near(image[p], images[kind][p]));
    }
}

static void the_vector_of_the_second_example_is_decomposable_for_one_last_entry(void) {
    mpencil_complex z[4] = {1, 1, 1, 1}, x[2];
    int64_t decomposable;
    CHECK(mpencil_decompose(2, 2, z, 0, x, &decomposable) == 0 && decomposable == 1 && x[0] == 1 && x[1] == 1);
    z[3] = 2;
    CHECK(mpencil_decompose(2, 2, z, 0, NULL, &decomposable) == 0 && decomposable == 0);
    CHECK(mpencil_decompose(2, 2, z, -1, x, &decomposable) == MPENCIL_INVALID_ARGUMENT);
}

static void unwritten(int64_t m, int64_t r, int32_t scaling, int64_t capacity, int32_t status, const char *cause) {
    CASE("%s", cause);
    rows = columns = -7;
    for (int p = 0; p < ROOM; p++) out[p] = 99;
    CHECK(mpencil_kronecker_determinants(m, 3, r, a, LDA, scaling, out, capacity, &rows, &columns) == status);
    CHECK(error_has(cause) && rows == -7 && columns == -7);
    for (int p = 0; p < ROOM; p++) CHECK(out[p] == 99);
}

static void an_error_names_its_cause_and_writes_nothing(void) {
    load(0);
    unwritten(4, 2, 1, 107, MPENCIL_INVALID_ARGUMENT, "needs 108");
    unwritten(4, 2, 2, ROOM, MPENCIL_INVALID_ARGUMENT, "scaling is 2");
    unwritten(4, 0, 1, ROOM, MPENCIL_INVALID_ARGUMENT, "r is 0");
    unwritten(6, 2, 1, ROOM, MPENCIL_INVALID_ARGUMENT, "lda is 5");
    unwritten(INT64_MAX, 2, 1, INT64_MAX, MPENCIL_TOO_LARGE, "overflows");
    unwritten(4, INT64_MAX, 1, INT64_MAX, MPENCIL_TOO_LARGE, "overflows");
    unwritten(5, 2, 1, ROOM, MPENCIL_NOT_FINITE, "A0(5,1) is NaN");
    CHECK(mpencil_kronecker_determinants(4, 3, 2, a, LDA, 1, out, ROOM, NULL, &columns) == MPENCIL_INVALID_ARGUMENT);
}

int main(void) {
    the_nine_printed_determinants_are_exact();
    the_first_determinants_are_the_commutator_and_its_lower_block();
    the_first_example_has_commuting_matrices_and_the_second_has_none();
    each_transform_acts_on_a_two_by_two_matrix_as_defined();
    the_vector_of_the_second_example_is_decomposable_for_one_last_entry();
    an_error_names_its_cause_and_writes_nothing();
    return failures != 0;
}
