/* What mpencil_solve_system finds. systems_options.c has its options, and systems_bad_input.c its refusals. */
// No valgrind: not by itself, but as a part of all_together.c.
#include "support/systems.h"

static const int64_t linear[] = {0, 0, 1, 0, 0, 1}, squares[] = {0, 0, 2, 0, 0, 2};

static void generic_blocks_have_the_product_of_their_counts(int64_t r, const int64_t shapes[MOST_BLOCKS][2]) {
    for (field kind = REAL; kind <= COMPLEX; kind++) {
        CASE("r %d, first block %d x %d, field %d", (int)r, (int)shapes[0][0], (int)shapes[0][1], kind);
        block_list list = random_system(r, kind, shapes);
        mpencil_solution *s = solve_system(&list, NULL);
        CHECK(is_generic_system_answer(&list, s) && s->normal_rank == s->n);
        for (int64_t k = 0; kind == REAL && k < s->count; k++) {
            mpencil_complex mirror[MOST_BLOCKS + 1];
            for (int64_t i = 0; i <= r; i++) mirror[i] = conj(eigenvalue(s, k)[i]);
            CHECK(find(s, mirror, 0) >= 0);
        }
        mpencil_solution_free(s);
        free_system(&list);
    }
}

static void check_alike(mpencil_solution *alone, int64_t r, mpencil_block block) {
    mpencil_solution *s = solve_system(&(block_list){r, 1, {block}}, NULL);
    CHECK(s->dimension >= 0 && same_bits(s, alone) && s->m == alone->m && s->n == alone->n);
    CHECK(s->dimension == alone->dimension && s->method == alone->method && s->normal_rank == alone->normal_rank);
    for (int64_t k = 0; k < s->count && k < alone->count; k++) {
        CHECK(s->multiplicity[k] == alone->multiplicity[k] && s->nullity[k] == alone->nullity[k]);
    }
    mpencil_solution_free(s);
    mpencil_solution_free(alone);
}

static void one_block_gives_the_bits_of_the_other_solvers(void) {
    const pencil pencils[] = {paper_example(1), paper_example(2), paper_example(3), generic_pencil(5, 1, COMPLEX),
                              generic_pencil(3, 3, REAL), random_pencil(2, 3, 2, REAL, 1)};
    for (int k = 0; k < LENGTH(pencils); k++) {
        CASE("pencil %d", k);
        check_alike(solve(pencils[k], NULL), pencils[k].r, as_block(pencils[k]));
        free(pencils[k].a);
    }
    const struct {
        int64_t m, r;
        const int64_t *exponents;
    } polynomials[] = {{3, 2, squares}, {3, 2, linear}, {2, 2, squares}, {2, 1, (const int64_t[]){0, 1, 3}}};
    for (int k = 0; k < LENGTH(polynomials); k++) {
        CASE("polynomial %d", k);
        pencil p = random_pencil(polynomials[k].m, 2, 2, COMPLEX, k);
        const int64_t r = polynomials[k].r, *exponents = polynomials[k].exponents;
        mpencil_solution *alone;
        REQUIRE(mpencil_solve_polynomial(p.m, 2, r, 3, exponents, p.a, p.m, NULL, &alone) == MPENCIL_OK);
        check_alike(alone, r, (mpencil_block){p.m, 2, 3, exponents, p.a, p.m});
        free(p.a);
    }
}

static void each_block_has_its_own_lda_and_its_padding_is_not_read(void) {
    CASE("padding");
    block_list packed = random_system(2, COMPLEX, SHAPES({3, 3}, {2, 2})), padded = packed;
    for (int k = 0; k < 2; k++) {
        pencil p = pencil_of(&packed, k), wide = zero_pencil(p.m + 1 + 3 * k, p.n, 2);
        for (int64_t i = 0; i < entries(wide); i++) {
            wide.a[i] = i % wide.m < p.m ? p.a[i % wide.m + i / wide.m * p.m] : NAN;
        }
        padded.blocks[k].a = wide.a, padded.blocks[k].lda = wide.m;
    }
    mpencil_solution *s = solve_system(&packed, NULL), *t = solve_system(&padded, NULL);
    CHECK(s->count == 6 && same_bits(s, t));
    mpencil_solution_free(s);
    mpencil_solution_free(t);
    free_system(&packed);
    free_system(&padded);
}

static void the_order_and_the_units_of_the_blocks_do_not_matter(void) {
    CASE("units");
    block_list list = random_system(2, REAL, SHAPES({4, 4}, {3, 3}));
    mpencil_solution *s = solve_system(&list, NULL);
    for (int k = 0; k < 2; k++) {
        pencil p = pencil_of(&list, k);
        for (int64_t i = 0; i < entries(p); i++) p.a[i] *= k ? 1e60 : 1e-60;
    }
    const block_list swapped = {2, 2, {list.blocks[1], list.blocks[0]}};
    mpencil_solution *t = solve_system(&swapped, NULL);
    CHECK(is_generic_system_answer(&swapped, t) && same_eigenvalues(s, t));
    mpencil_solution_free(s);
    mpencil_solution_free(t);
    free_system(&list);
}

#define SCALAR(exponents, ...) ((mpencil_block){1, 1, 3, exponents, VECTOR(__VA_ARGS__), 1})

/* The only eigenvalue of two blocks in two parameters. */
static void check_only(mpencil_block first, mpencil_block second, const mpencil_complex *lambda, int64_t multiplicity,
                       int64_t nullity) {
    mpencil_solution *s = solve_system(&(block_list){2, 2, {first, second}}, NULL);
    CHECK(s->dimension == 0 && s->count == 1 && find(s, lambda, AGREEMENT) == 0 &&
          s->multiplicity[0] == multiplicity && s->nullity[0] == nullity);
    mpencil_solution_free(s);
}

static void multiplicities_count_and_nullities_multiply(void) {
    CASE("a line touches a circle");
    check_only(SCALAR(squares, -25, 1, 1), SCALAR(NULL, -5, 0, 1), VECTOR(1, 0, 5), 2, 1);
    CASE("(lambda_1 - 2) I beside (lambda_2 - 3) I, and beside a Jordan block");
    mpencil_complex first[3][2][2] = {{{-2, 0}, {0, -2}}, {{1, 0}, {0, 1}}}, second[3][3][3] = {0};
    for (int i = 0; i < 3; i++) second[0][i][i] = -3, second[2][i][i] = 1;
    const mpencil_block blocks[] = {{2, 2, 3, NULL, &first[0][0][0], 2}, {3, 3, 3, NULL, &second[0][0][0], 3}};
    check_only(blocks[0], blocks[1], VECTOR(1, 2, 3), 6, 6);
    second[0][1][0] = 1;
    check_only(blocks[0], blocks[1], VECTOR(1, 2, 3), 6, 4);
}

static void parallel_lines_meet_at_infinity_unless_one_has_exponents(void) {
    CASE("parallel lines");
    check_only(SCALAR(NULL, 1, 2, -1), SCALAR(NULL, 3, 2, -1), VECTOR(0, 0.5, 1), 1, 1);
    mpencil_solution *s = solve_system(&(block_list){2, 2, {SCALAR(NULL, 1, 2, -1), SCALAR(linear, 3, 2, -1)}}, NULL);
    CHECK(s->dimension == -1 && s->count == 0);
    mpencil_solution_free(s);
}

static void too_few_blocks_leave_a_curve(void) {
    CASE("two surfaces");
    block_list list = random_system(3, REAL, SHAPES({2, 2}, {3, 3}));
    mpencil_solution *s = solve_system(&list, NULL);
    REQUIRE(s->dimension == 1 && s->count == 0 && s->component_count == 1);
    const mpencil_component *curve = s->components[0];
    CHECK(curve->degree == 6 && curve->nullity == 1);
    for (int64_t k = 0; k < curve->degree; k++) {
        CHECK(worst_error(&list, curve->points + 4 * k, curve->vectors + 5 * k) <= ROUNDING);
    }
    mpencil_solution_free(s);
    free_system(&list);
}

int main(void) {
    generic_blocks_have_the_product_of_their_counts(2, SHAPES({1, 1}, {1, 1}));
    generic_blocks_have_the_product_of_their_counts(2, SHAPES({sized(9, 4), sized(9, 4)}, {5, 5}));
    generic_blocks_have_the_product_of_their_counts(3, SHAPES({2, 2}, {1, 1}, {3, 3}));
    generic_blocks_have_the_product_of_their_counts(3, SHAPES({4, 3}, {2, 2}));
    generic_blocks_have_the_product_of_their_counts(4, SHAPES({3, 2}, {3, 2}));
    one_block_gives_the_bits_of_the_other_solvers();
    each_block_has_its_own_lda_and_its_padding_is_not_read();
    the_order_and_the_units_of_the_blocks_do_not_matter();
    multiplicities_count_and_nullities_multiply();
    parallel_lines_meet_at_infinity_unless_one_has_exponents();
    too_few_blocks_leave_a_curve();
    return failures != 0;
}
