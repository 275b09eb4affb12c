/* A call of each function whose memory grows with its input, and of the kinds of solve that start others. Each frees
 * what it gets, and returns the status. */
#ifndef CALLS_H
#define CALLS_H

#include "sparse.h"
#include "systems.h"

enum { STATES = 24, SERIES = 400, STEPS = 60, ORDER = 3000 };

static struct {
    /* Small enough that their sum with -3 I is stable. */
    double noise[4 * STATES * STATES], stable[STATES * STATES];
    pencil generic, curve, jordan;
    block_list blocks, surface;
    mpencil_sparse_block strings[2];
    mpencil_block steps[STEPS];
    mpencil_complex output[1 << 18];
} given;

static inline void prepare_calls(void) {
    uint64_t state = 1;
    for (int k = 0; k < LENGTH(given.noise); k++) given.noise[k] = 0.2 * uniform(&state);
    for (int k = 0; k < STATES * STATES; k++) given.stable[k] = given.noise[k] - 3 * (k % (STATES + 1) == 0);
    given.generic = generic_pencil(12, 2, REAL), given.curve = pencil_with_curve(12, 3);
    given.jordan = generic_pencil(16, 2, REAL);
    for (int k = 0; k < 8; k++) plant(given.jordan, VECTOR(1, 0.5, -2), k);
    given.blocks = random_system(2, REAL, SHAPES({10, 10}, {10, 10}));
    given.surface = random_system(3, REAL, SHAPES({4, 4}, {3, 3}));
    two_strings(given.strings, ORDER, ORDER / 2, 0);
    for (int k = 0; k < STEPS; k++) given.steps[k] = as_block(given.generic);
}

/* `call` writes to `output`, which must be NULL after a failure. */
#define FREEING(type, call)                                 \
    type *output = (type *)&given;                          \
    int32_t status = call;                                  \
    if (status < 0) return output ? MPENCIL_INTERNAL : status; \
    type##_free(output);                                    \
    return status

#define SOLVING(call) FREEING(mpencil_solution, call)
#define FITTING(call) FREEING(mpencil_models, call)
#define PLANT STATES, 2, 3, given.stable, STATES, given.noise, STATES, given.noise + SERIES, 3

/* The first status below zero, if there is one. */
static inline int32_t of_all(int32_t status, mpencil_solution **solutions, const int32_t *statuses) {
    for (int k = 0; k < STEPS; k++) {
        mpencil_solution_free(solutions[k]);
        if (status >= 0 && statuses[k] < 0) status = statuses[k];
    }
    return status;
}

static inline int32_t large_null_space(mpencil_options *o) { SOLVING(mpencil_solve(ARGUMENTS(given.jordan), o, &output)); }
static inline int32_t slices(mpencil_options *o) { SOLVING(mpencil_solve(ARGUMENTS(given.curve), o, &output)); }
static inline int32_t curve_in_space(mpencil_options *o) { SOLVING(mpencil_solve_system(BLOCKS(given.surface), o, &output)); }

static inline int32_t proof(mpencil_options *o) {
    o->certify = 1, o->vectors = MPENCIL_VECTORS_BOTH;
    SOLVING(mpencil_solve_system(BLOCKS(given.blocks), o, &output));
}

static inline int32_t lowest_modes(mpencil_options *o) {
    o->wanted = 4;
    SOLVING(mpencil_solve_sparse(2, 2, given.strings, o, &output));
}

static inline int32_t critical_points(mpencil_options *o) { SOLVING(mpencil_critical_points(given.blocks.blocks, 1, o, &output)); }
static inline int32_t zeros(mpencil_options *o) { SOLVING(mpencil_zeros(PLANT, NULL, 3, NULL, STATES, o, &output)); }

static inline int32_t refinement(mpencil_options *o) {
    SOLVING(mpencil_refine(ARGUMENTS(given.jordan), VECTOR(1, 0.5, -2), NULL, o, &output));
}

static inline int32_t sweep(mpencil_options *o) {
    mpencil_solution *solutions[STEPS];
    int32_t statuses[STEPS];
    return of_all(mpencil_sweep(2, 1, STEPS, given.steps, o, solutions, statuses), solutions, statuses);
}

static inline int32_t batch(mpencil_options *o) {
    mpencil_solution *solutions[STEPS];
    int32_t statuses[STEPS];
    return of_all(mpencil_solve_batch_real(4, 3, 2, STEPS, given.noise, 4, o, solutions, statuses), solutions, statuses);
}

static inline int32_t reduction(mpencil_options *o) { FITTING(mpencil_h2_reduce_mimo(PLANT, 0, 1, o, &output)); }
static inline int32_t arma(mpencil_options *o) { FITTING(mpencil_arma(SERIES, given.noise, 1, 1, o, &output)); }
static inline int32_t realization(mpencil_options *o) { FITTING(mpencil_realize2(8, given.noise, o, &output)); }

static inline int32_t transfer_function(mpencil_options *o) {
    FITTING(mpencil_h2_reduce(2, (double[]){1, 7}, 6, (double[]){1, 15, 85, 225, 274, 120}, 2, o, &output));
}

static inline int32_t delays(mpencil_options *o) {
    FREEING(mpencil_delays, mpencil_delay_margins(STATES, given.stable, STATES, given.noise + SERIES, STATES, o, &output));
}

static inline int32_t plane_curve(mpencil_options *o) {
    static const int64_t powers[] = {2, 0, 0, 0, 2, 0, 0, 0, 2};
    FREEING(mpencil_points, mpencil_plane_curve_points(3, powers, VECTOR(-1, 1, 1), (double[]){-2, 2, -2, 2}, o, &output));
}

static inline int32_t space_curve(mpencil_options *o) {
    FREEING(mpencil_points, mpencil_space_curve_points(BLOCKS(given.surface), 1, (double[]){-2, 2}, o, &output));
}

static inline int32_t derivatives(mpencil_options *o) {
    return mpencil_derivatives_sparse(2, 2, given.strings, given.strings, 1, VECTOR(1, 0.5, -2), o, given.output);
}

static inline int32_t commuting_matrices(mpencil_options *o) {
    int64_t rows, columns;
    return mpencil_commuting_matrices(ARGUMENTS(given.generic), 0, NULL, o, NULL, given.output, LENGTH(given.output), &rows, &columns);
}

static inline int32_t determinants(mpencil_options *unread) {
    int64_t rows, columns;
    (void)unread;
    return mpencil_operator_determinants(ARGUMENTS(given.generic), given.output, LENGTH(given.output), &rows, &columns);
}

typedef struct {
    const char *name;
    int32_t (*run)(mpencil_options *);
} call;

#define CALL(function) {#function, function}
/* Only the last takes no options. */
static const call calls[] = {
    CALL(large_null_space), CALL(slices), CALL(curve_in_space), CALL(proof), CALL(lowest_modes), CALL(critical_points),
    CALL(zeros), CALL(refinement), CALL(sweep), CALL(batch), CALL(reduction), CALL(arma), CALL(realization),
    CALL(transfer_function), CALL(delays), CALL(plane_curve), CALL(space_curve), CALL(derivatives),
    CALL(commuting_matrices), CALL(determinants),
};

#endif
