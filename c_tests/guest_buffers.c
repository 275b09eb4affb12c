/* Input is only read, needs only the alignment of a double, and may have anything between its columns. */
// No valgrind: not by itself, but as a part of all_together.c.
#define _DEFAULT_SOURCE 1
#include "support/jobs.h"
#include "support/pages.h"

enum { PADDING = 3 };

/* A read-only copy of packed columns at an address that is 8 modulo 16, with NaN below each column. No more
 * than one double lies between the last entry and a page that faults. `width` is the doubles in an entry. */
static const void *awkward_copy(const void *packed, int64_t rows, int64_t columns, int width) {
    size_t page = page_size(), stride = (rows + PADDING) * width;
    size_t length = (stride * columns - PADDING * width) | 1, bytes = (length * sizeof(double) / page + 1) * page;
    char *pages = new_pages(bytes + page);
    double *copy = (double *)(pages + bytes) - length;
    for (size_t k = 0; k < length; k++) copy[k] = NAN;
    for (int64_t j = 0; j < columns; j++) {
        memcpy(copy + j * stride, (const double *)packed + j * rows * width, rows * width * sizeof(double));
    }
    REQUIRE((uintptr_t)copy % 16 == 8);
    protect(pages, bytes, READ_ONLY), protect(pages + bytes, page, NO_ACCESS);
    return copy;
}

static const mpencil_complex *awkward(pencil p) { return awkward_copy(p.a, p.m, p.n * (p.r + 1), 2); }

/* `call` writes to `s`, and must give the bits of `expected`. */
#define CHECK_SAME(call, expected)                             \
    do {                                                       \
        mpencil_solution *s = NULL;                            \
        CHECK((call) >= MPENCIL_OK && same_bits(s, expected)); \
        mpencil_solution_free(s);                              \
    } while (0)

static void every_job_has_the_bits_of_packed_input(void) {
    for (int which = 0; which < JOBS; which++) {
        job j = new_job(which, sized(7, 4));
        CASE("%s", j.name);
        pencil p = j.p;
        int64_t lda = p.m + PADDING;
        mpencil_solution *packed = finish(&j);
        if (j.exponents) {
            const int64_t *exponents = awkward_copy(j.exponents, 2 * (p.r + 1), 1, 1);
            CHECK_SAME(mpencil_solve_polynomial(p.m, p.n, 2, p.r + 1, exponents, awkward(p), lda, NULL, &s), packed);
        } else {
            CHECK_SAME(mpencil_solve(p.m, p.n, p.r, awkward(p), lda, &j.options, &s), packed);
        }
        mpencil_solution_free(packed);
        free(p.a);
    }
}

static void the_other_solvers_have_the_bits_of_packed_input(pencil p, const mpencil_solution *packed) {
    int64_t m = p.m, n = p.n, lda = m + PADDING;
    const mpencil_complex *a[3];
    for (int k = 0; k < 3; k++) a[k] = awkward_copy(entry(p, k, 0, 0), m, n, 2);
    CHECK_SAME(mpencil_solve2(m, n, a[0], a[1], a[2], lda, NULL, &s), packed);
    double *real = real_parts(p);
    CHECK_SAME(mpencil_solve_real(m, n, 2, awkward_copy(real, m, 3 * n, 1), lda, NULL, &s), packed);
    free(real);

    pencil twice = zero_pencil(m, n, 5);
    for (int64_t k = 0; k < entries(twice); k++) twice.a[k] = p.a[k % entries(p)];
    mpencil_solution *both[2];
    REQUIRE(mpencil_solve_batch(m, n, 2, 2, awkward(twice), lda, NULL, both, (int32_t[2]){0}) == MPENCIL_OK);
    for (int k = 0; k < 2; k++) {
        CHECK(same_bits(both[k], packed));
        mpencil_solution_free(both[k]);
    }
    free(twice.a);
}

static void eigenvalues_and_vectors_may_be_awkward_too(pencil p, const mpencil_solution *packed) {
    int64_t m = p.m, n = p.n, lda = m + PADDING, nullity;
    const mpencil_complex *values = awkward_copy(packed->eigenvalues, 3 * packed->count, 1, 2);
    const mpencil_complex *x = awkward_copy(packed->eigenvectors, n, 1, 2);
    mpencil_solution *refined, *merged;
    REQUIRE(mpencil_refine(m, n, 2, awkward(p), lda, values, x, NULL, &refined) == MPENCIL_OK);
    CHECK(find(refined, packed->eigenvalues, AGREEMENT) == 0);
    REQUIRE(mpencil_merge(m, n, 2, awkward(p), lda, 1, &packed->count, values, NULL, &merged) == MPENCIL_OK);
    CHECK(same_eigenvalues(merged, packed));

    double *block = malloc((2 * n + 1) * sizeof *block);
    REQUIRE(block && (uintptr_t)(block + 1) % 16 == 8);
    mpencil_complex *basis = (mpencil_complex *)(block + 1);
    CHECK(mpencil_null_space(m, n, 2, awkward(p), lda, values, NULL, basis, 1, &nullity) == MPENCIL_OK);
    CHECK(nullity == 1 && backward_error(p, values, basis) <= ROUNDING);
    mpencil_solution_free(refined);
    mpencil_solution_free(merged);
    free(block);
}

int main(void) {
    every_job_has_the_bits_of_packed_input();
    CASE("Example 1");
    pencil p = paper_example(1);
    mpencil_solution *packed = solve(p, NULL);
    the_other_solvers_have_the_bits_of_packed_input(p, packed);
    eigenvalues_and_vectors_may_be_awkward_too(p, packed);
    mpencil_solution_free(packed);
    free(p.a);
    return failures != 0;
}
