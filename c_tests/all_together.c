/* Other tests, at their reduced sizes, in one process. Most of valgrind's time goes into translating the library's
 * code, which it then does once for all of them. Their names must therefore differ. */
// Needs glibc: some of its parts do.
#define _GNU_SOURCE
#include "support/check.h"

#define main test_guest_threads
#include "guest_threads.c"
#undef main
#define main test_guest_fork
#include "guest_fork.c"
#undef main
#define main test_guest_stack
#include "guest_stack.c"
#undef main
#define main test_guest_buffers
#include "guest_buffers.c"
#undef main
#define main test_cancellation
#include "cancellation.c"
#undef main
#define main test_applications
#include "applications.c"
#undef main
#define main test_at_one_lambda
#include "at_one_lambda.c"
#undef main
#define main test_batch
#include "batch.c"
#undef main
#define main test_huge_sizes
#include "huge_sizes.c"
#undef main
#define main test_nearest
#include "nearest.c"
#undef main
#define main test_operators
#include "operators.c"
#undef main
#define main test_options
#include "options.c"
#undef main
#define main test_paper_examples
#include "paper_examples.c"
#undef main
#define main test_polynomial
#include "polynomial.c"
#undef main
#define main test_reduction
#include "reduction.c"
#undef main
#define main test_shares
#include "shares.c"
#undef main
#define main test_solution_fields
#include "solution_fields.c"
#undef main
#define main test_sweep
#include "sweep.c"
#undef main
#define main test_systems
#include "systems.c"
#undef main
#define main test_systems_bad_input
#include "systems_bad_input.c"
#undef main
#define main test_systems_options
#include "systems_options.c"
#undef main
#define main test_reports
#include "reports.c"
#undef main
#define main test_tables
#include "tables.c"
#undef main
#define main test_curves
#include "curves.c"
#undef main
#define main test_sparse
#include "sparse.c"
#undef main
#define main test_sparse_bad_input
#include "sparse_bad_input.c"
#undef main
#define main test_modes
#include "modes.c"
#undef main
#define main test_collocation
#include "collocation.c"
#undef main
#define main test_box
#include "box.c"
#undef main
#define main test_vectors
#include "vectors.c"
#undef main
#define main test_critical
#include "critical.c"
#undef main
#define main test_derivatives
#include "derivatives.c"
#undef main
#define main test_systems_at_one_lambda
#include "systems_at_one_lambda.c"
#undef main
#define main test_reduction_mimo
#include "reduction_mimo.c"
#undef main
#define main test_arma
#include "arma.c"
#undef main
#define main test_delays
#include "delays.c"
#undef main
#define main test_zeros
#include "zeros.c"
#undef main
#define main test_state_space
#include "state_space.c"
#undef main

int main(void) {
    REQUIRE(setenv("MPENCIL_UNDER_VALGRIND", "1", true) == 0);
    /* The first must make the first calls of the process. */
    int (*const parts[])(void) = {
        test_guest_threads, test_guest_fork, test_guest_stack, test_guest_buffers, test_cancellation, test_applications,
        test_at_one_lambda, test_batch, test_huge_sizes, test_nearest, test_operators, test_options,
        test_paper_examples, test_polynomial, test_reduction, test_shares, test_solution_fields, test_sweep,
        test_systems, test_systems_bad_input, test_systems_options, test_reports, test_tables, test_curves,
        test_sparse, test_sparse_bad_input, test_modes, test_collocation, test_box, test_vectors, test_critical,
        test_derivatives, test_systems_at_one_lambda, test_reduction_mimo, test_arma, test_delays, test_zeros,
        test_state_space,
    };
    for (int k = 0; k < LENGTH(parts); k++) parts[k]();
    return failures != 0;
}
