/* The paper's three examples give the answers that it prints. */
// No valgrind: not by itself, but as a part of all_together.c.
#include "support/answers.h"

/* Half a unit in the fourth decimal, in both parts. */
#define AS_PRINTED 0.71e-4

static mpencil_solution *solve2(pencil p, int32_t method) {
    mpencil_solution *s;
    CASE("%d x %d, method %d", (int)p.m, (int)p.n, method);
    REQUIRE(mpencil_solve2(p.m, p.n, entry(p, 0, 0, 0), entry(p, 1, 0, 0), entry(p, 2, 0, 0), p.m,
                           OPTIONS(.method = method), &s) == MPENCIL_OK);
    CHECK(s->m == p.m && s->n == p.n && s->r == 2 && s->normal_rank == p.n);
    return s;
}

static void example_1_has_its_six_printed_eigenvalues(int32_t method) {
    const mpencil_complex printed[6][3] = {
        {1, -1.1025, 0.0630},
        {1, -1, 0},
        {1, -0.8627 - 0.1011 * I, 1.2215 - 0.8717 * I},
        {1, -0.8627 + 0.1011 * I, 1.2215 + 0.8717 * I},
        {1, -0.0674, 0.2755},
        {1, 1.1714, -1.5777},
    };
    pencil p = paper_example(1);
    mpencil_solution *s = solve2(p, method);
    REQUIRE(is_generic_answer(p, s));
    for (int k = 0; k < 6; k++) {
        for (int i = 0; i < 3; i++) CHECK(cabs(eigenvalue(s, k)[i] - printed[k][i]) <= AS_PRINTED);
    }
    CHECK(method == MPENCIL_METHOD_AUTO || s->method == method);
    mpencil_solution_free(s);
    free(p.a);
}

static void example_2_has_a_line_and_a_point(int32_t method) {
    pencil p = paper_example(2);
    mpencil_solution *s = solve2(p, method);
    REQUIRE(s->dimension == 1 && s->count == 1 && s->component_count == 1);
    CHECK(distance(s->eigenvalues, VECTOR(1, -2, 1), 3) <= AGREEMENT);
    CHECK(distance(s->eigenvectors, VECTOR(sqrt(0.5), sqrt(0.5)), 2) <= AGREEMENT);
    CHECK(s->multiplicity[0] == 1 && s->nullity[0] == 1);

    const mpencil_component *line = s->components[0];
    REQUIRE(line->dimension == 1 && line->degree == 1 && line->nullity == 1);
    CHECK(cabs(line->points[2]) <= AGREEMENT * norm(line->points, 3));
    CHECK(distance(line->vectors, VECTOR(0, 1), 2) <= AGREEMENT);

    /* Its equation is lambda_2 = 0. */
    mpencil_complex equation[3] = {0};
    for (int64_t t = 0; t < line->equation_terms; t++) {
        const int64_t *powers = line->equation_exponents + 3 * t;
        REQUIRE(powers[0] + powers[1] + powers[2] == 1);
        equation[powers[1] + 2 * powers[2]] += line->equation_coefficients[t];
    }
    CHECK(distance(equation, VECTOR(0, 0, 1), 3) <= AGREEMENT);
    mpencil_solution_free(s);
    free(p.a);
}

static void example_3_has_one_solution(int32_t method) {
    pencil p = paper_example(3);
    mpencil_solution *s = solve2(p, method);
    REQUIRE(s->dimension == 0 && s->count == 1 && s->component_count == 0);
    CHECK(distance(s->eigenvalues, VECTOR(1, -2, -3), 3) <= AGREEMENT);
    CHECK(distance(s->eigenvectors, VECTOR(1, 0), 2) <= AGREEMENT);
    CHECK(s->multiplicity[0] == 1 && s->backward_error[0] <= ROUNDING);
    mpencil_solution_free(s);
    free(p.a);
}

int main(void) {
    for (int32_t method = MPENCIL_METHOD_AUTO; method <= MPENCIL_METHOD_HOMOTOPY; method++) {
        example_1_has_its_six_printed_eigenvalues(method);
    }
    example_2_has_a_line_and_a_point(MPENCIL_METHOD_AUTO);
    example_2_has_a_line_and_a_point(MPENCIL_METHOD_HOMOTOPY);
    example_3_has_one_solution(MPENCIL_METHOD_AUTO);
    example_3_has_one_solution(MPENCIL_METHOD_KRONECKER);
    example_3_has_one_solution(MPENCIL_METHOD_HOMOTOPY);
    return failures != 0;
}
