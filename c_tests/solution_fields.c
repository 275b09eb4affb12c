/* The fields of a solution mean what the header says. */
// No valgrind: not by itself, but as a part of all_together.c.
#include "support/answers.h"

/* A double root moves by the square root of a perturbation, and that of the default tolerance is this. */
#define DOUBLE_ROOT 1e-5

static bool precedes(const mpencil_complex *x, const mpencil_complex *y, int64_t r) {
    for (int part = 0; part < 2; part++) {
        for (int64_t i = 1; i <= r; i++) {
            double u = part ? cimag(x[i]) : creal(x[i]), v = part ? cimag(y[i]) : creal(y[i]);
            if (u != v) return u < v;
        }
    }
    return false;
}

static bool is_unit_with_its_largest_entry_positive(const mpencil_complex *x, int64_t n) {
    mpencil_complex largest = 0;
    for (int64_t j = 0; j < n; j++) largest = squared(x[j]) > squared(largest) ? x[j] : largest;
    return fabs(norm(x, n) - 1) <= ROUNDING && creal(largest) > 0 && cimag(largest) == 0;
}

static void generic_eigenpairs_are_simple_normalized_and_in_order(int64_t n, int64_t r, field kind) {
    CASE("n %d, r %d, field %d", (int)n, (int)r, kind);
    pencil p = generic_pencil(n, r, kind);
    mpencil_solution *s = solve(p, NULL);
    REQUIRE(is_generic_answer(p, s));
    CHECK(s->m == p.m && s->n == n && s->r == r && s->normal_rank == n);
    CHECK(s->component_count == 0 && !s->components && !s->closest_eigenvalue);
    for (int64_t k = 0; k < s->count; k++) {
        CHECK(eigenvalue(s, k)[0] == 1 && (k == 0 || precedes(eigenvalue(s, k - 1), eigenvalue(s, k), r)));
        CHECK(is_unit_with_its_largest_entry_positive(eigenvector(s, k), n));
        CHECK(s->multiplicity[k] == 1 && s->nullity[k] == 1);
        CHECK(s->backward_error[k] >= 0 && s->backward_error[k] <= 1e-15);
        CHECK(s->condition[k] > 0 && isfinite(s->condition[k]));
    }
    mpencil_solution_free(s);
    free(p.a);
}

static void real_input_gives_exactly_conjugate_eigenvalues_by_either_call(void) {
    pencil p = generic_pencil(6, 2, REAL);
    double *a = real_parts(p);
    mpencil_solution *s, *from_complex = solve(p, NULL);
    REQUIRE(mpencil_solve_real(p.m, p.n, p.r, a, p.m, NULL, &s) == MPENCIL_OK);
    CHECK(is_generic_answer(p, s) && same_bits(s, from_complex));
    for (int64_t k = 0; k < s->count; k++) {
        CHECK(find(s, VECTOR(1, conj(eigenvalue(s, k)[1]), conj(eigenvalue(s, k)[2])), 0) >= 0);
    }
    mpencil_solution_free(s);
    mpencil_solution_free(from_complex);
    free(a);
    free(p.a);
}

static void an_eigenvalue_at_infinity_comes_last_with_its_largest_entry_one(void) {
    pencil p = generic_pencil(3, 2, COMPLEX);
    for (int64_t i = 0; i < p.m; i++) *entry(p, 2, i, 0) = -0.5 * *entry(p, 1, i, 0);
    mpencil_solution *s = solve(p, NULL);
    REQUIRE(is_generic_answer(p, s));
    const mpencil_complex *last = eigenvalue(s, s->count - 1);
    CHECK(last[0] == 0 && cabs(last[1] - 0.5) <= AGREEMENT && last[2] == 1);
    mpencil_solution_free(s);
    free(p.a);
}

static void a_multiple_eigenvalue_is_listed_once_with_its_nullity(double coupling) {
    CASE("coupling %g", coupling);
    pencil p = from_rows(3, 3, 1, (double[]){-2, coupling, 0, 0, -2, 0, 0, 0, -5, /**/ 1, 0, 0, 0, 1, 0, 0, 0, 1});
    mpencil_solution *s = solve(p, NULL);
    REQUIRE(s->count == 2);
    CHECK(distance(s->eigenvalues, VECTOR(1, 2, 1, 5), 4) <= DOUBLE_ROOT);
    CHECK(s->multiplicity[0] == 2 && s->nullity[0] == (coupling ? 1 : 2) && isinf(s->condition[0]));
    CHECK(s->multiplicity[1] == 1 && s->nullity[1] == 1 && isfinite(s->condition[1]));
    mpencil_solution_free(s);
    free(p.a);
}

static void a_curve_comes_with_witness_points_and_its_equation(void) {
    /* The determinant is lambda_0^2 - lambda_1^2 - 4 lambda_2^2. */
    pencil p = from_rows(2, 2, 2, (double[]){1, 0, 0, 1, /**/ 1, 0, 0, -1, /**/ 0, 2, 2, 0});
    mpencil_solution *s = solve(p, NULL);
    REQUIRE(s->dimension == 1 && s->count == 0 && s->component_count == 1);
    const mpencil_component *conic = s->components[0];
    REQUIRE(conic->dimension == 1 && conic->degree == 2 && conic->nullity == 1);
    for (int k = 0; k < 2; k++) {
        CHECK(backward_error(p, conic->points + 3 * k, conic->vectors + 2 * k) <= ROUNDING);
        CHECK(fabs(norm(conic->vectors + 2 * k, 2) - 1) <= ROUNDING);
    }
    mpencil_complex of_squares[3] = {0};
    for (int64_t t = 0, previous = INT64_MAX; t < conic->equation_terms; t++) {
        const int64_t *e = conic->equation_exponents + 3 * t;
        CHECK(e[0] + e[1] + e[2] == 2 && 3 * e[0] + e[1] < previous);
        previous = 3 * e[0] + e[1];
        if (e[0] % 2 || e[1] % 2) {
            CHECK(cabs(conic->equation_coefficients[t]) <= AGREEMENT);
        } else {
            of_squares[e[1] / 2 + e[2]] = conic->equation_coefficients[t];
        }
    }
    CHECK(distance(of_squares, VECTOR(-0.25, 0.25, 1), 3) <= AGREEMENT);
    mpencil_solution_free(s);
    free(p.a);
}

static void a_wide_or_zero_pencil_is_solved_by_every_lambda(pencil p, int64_t rank) {
    mpencil_solution *s = solve(p, NULL);
    REQUIRE(s->dimension == p.r && s->count == 0 && s->component_count == 1 && s->normal_rank == rank);
    const mpencil_component *all = s->components[0];
    CHECK(all->dimension == p.r && all->degree == 1 && all->nullity == p.n - rank);
    CHECK(all->equation_terms == 0 && !all->equation_exponents && !all->equation_coefficients);
    mpencil_solution_free(s);
    free(p.a);
}

static void entries_near_the_ends_of_the_range_give_the_same_eigenvalues(double scale, int32_t method) {
    CASE("scale %g, method %d", scale, method);
    pencil p = generic_pencil(4, 2, COMPLEX);
    mpencil_solution *usual = solve(p, NULL);
    for (int64_t k = 0; k < entries(p); k++) p.a[k] *= scale;
    mpencil_solution *s = solve(p, OPTIONS(.method = method));
    CHECK(same_eigenvalues(s, usual));
    for (int64_t k = 0; k < s->count; k++) CHECK(s->backward_error[k] <= 1e-15);
    mpencil_solution_free(usual);
    mpencil_solution_free(s);
    free(p.a);
}

int main(void) {
    for (int64_t r = 1; r <= 4; r++) {
        generic_eigenpairs_are_simple_normalized_and_in_order(1, r, REAL);
        generic_eigenpairs_are_simple_normalized_and_in_order(sized(6, 3), r, REAL);
        generic_eigenpairs_are_simple_normalized_and_in_order(sized(5, 2), r, COMPLEX);
    }
    real_input_gives_exactly_conjugate_eigenvalues_by_either_call();
    an_eigenvalue_at_infinity_comes_last_with_its_largest_entry_one();
    a_multiple_eigenvalue_is_listed_once_with_its_nullity(0);
    a_multiple_eigenvalue_is_listed_once_with_its_nullity(1);
    a_curve_comes_with_witness_points_and_its_equation();
    a_wide_or_zero_pencil_is_solved_by_every_lambda(random_pencil(2, 3, 2, REAL, 1), 2);
    a_wide_or_zero_pencil_is_solved_by_every_lambda(zero_pencil(4, 3, 2), 0);
    for (int32_t method = MPENCIL_METHOD_AUTO; method <= MPENCIL_METHOD_HOMOTOPY; method++) {
        entries_near_the_ends_of_the_range_give_the_same_eigenvalues(1e300, method);
        entries_near_the_ends_of_the_range_give_the_same_eigenvalues(1e-300, method);
    }
    return failures != 0;
}
