/* Solves the paper's Example 1, a 4 x 3 pencil in two parameters, and prints its six eigenvalues.
 *
 *     cc demo.c -lmpencil -lm
 */
#include <complex.h>
#include <math.h>
#include <stdio.h>

#include "mpencil.h"

enum { M = 4, N = 3 };

/* Column-major: each group of four is a column. */
static const mpencil_complex a0[M * N] = {2, 2, 4, 5, /**/ 3, 2, 4, 5, /**/ 1, 2, 3, 4};
static const mpencil_complex a1[M * N] = {3, 1, 2, 4, /**/ 3, 2, 3, 2, /**/ 1, 2, 3, 4};
static const mpencil_complex a2[M * N] = {3, 3, 3, 4, /**/ 1, 3, 4, 4, /**/ 2, 3, 4, 5};

/* A real eigenvalue of a real pencil has imaginary parts of exactly zero. */
static void print_number(mpencil_complex z) {
    printf("  %7.4f", creal(z));
    if (cimag(z) == 0) {
        printf("%10s", "");
    } else {
        printf(" %c %.4fi", cimag(z) < 0 ? '-' : '+', fabs(cimag(z)));
    }
}

int main(void) {
    mpencil_solution *solution;
    int32_t status = mpencil_solve2(M, N, a0, a1, a2, M, NULL, &solution);
    if (status < 0) {
        fprintf(stderr, "%s\n", mpencil_last_error());
        return 1;
    }

    printf("mpencil %s: (l0 A0 + l1 A1 + l2 A2) x = 0 with %d x %d matrices\n\n", mpencil_version(), M, N);
    printf("  l0   %-16s   %-16s  backward error  condition\n", "l1", "l2");
    for (int64_t k = 0; k < solution->count; k++) {
        const mpencil_complex *lambda = solution->eigenvalues + 3 * k;
        printf("  %2.0f", creal(lambda[0]));
        print_number(lambda[1]);
        print_number(lambda[2]);
        printf("  %14.1e  %9.1e\n", solution->backward_error[k], solution->condition[k]);
    }
    printf("\n%lld eigenvalues; %s.\n", (long long)solution->count,
           status == MPENCIL_OK ? "the solution set is complete" : mpencil_last_error());

    mpencil_solution_free(solution);
    return status != MPENCIL_OK;
}
