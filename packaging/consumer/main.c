/* 6 - 2 lambda_1 = 0 has the one solution lambda_1 = 3. */
#include <mpencil.h>

int main(void) {
    const double a[] = {6, -2};
    mpencil_solution *s;
    if (mpencil_solve_real(1, 1, 1, a, 1, 0, &s) != MPENCIL_OK || s->count != 1) return 1;
    const double error = (double)s->eigenvalues[1] - 3;
    mpencil_solution_free(s);
    return !(error * error < 1e-24);
}
