/* mpencil: all solutions of multiparameter matrix pencil problems.
 * SPDX-License-Identifier: MIT OR Apache-2.0 */

#ifndef MPENCIL_H
#define MPENCIL_H

/* Generated from src/ffi by cbindgen; `make header` writes it again. */

#include <stdint.h>

/**
 * Two doubles, the real part first: the caller's own complex type where there is one.
 */
#if defined(__cplusplus)
#include <complex>
typedef std::complex<double> mpencil_complex;
#elif defined(__STDC_VERSION__) && __STDC_VERSION__ >= 199901L && !defined(__STDC_NO_COMPLEX__) && !defined(_MSC_VER)
typedef double _Complex mpencil_complex;
#else
typedef struct mpencil_complex {
    double re, im;
} mpencil_complex;
#endif

/**
 * Delta = A0 (x) A1 - A1 (x) A0, where (x) is the Kronecker product: m^2 x n^2.
 */
#define MPENCIL_COMMUTATOR 0

/**
 * Its block V Delta U^T: m(m+1)/2 x n(n-1)/2.
 */
#define MPENCIL_COMMUTATOR_12 1

/**
 * Its block U Delta V^T: m(m-1)/2 x n(n+1)/2. It has full column rank exactly when Delta has.
 */
#define MPENCIL_COMMUTATOR_21 2

/**
 * Delta~ = A0 (x) A1 + A1 (x) A0: m^2 x n^2.
 */
#define MPENCIL_ANTICOMMUTATOR 3

/**
 * Its block V Delta~ V^T: m(m+1)/2 x n(n+1)/2.
 */
#define MPENCIL_ANTICOMMUTATOR_11 4

/**
 * Its block U Delta~ U^T: m(m-1)/2 x n(n-1)/2.
 */
#define MPENCIL_ANTICOMMUTATOR_22 5

/**
 * Gamma_i = U Delta_i V^T, where U and V have orthonormal rows.
 */
#define MPENCIL_SCALING_ORTHOGONAL 0

/**
 * U and V have entries 0, 1 and -1, which gives the matrices printed in the paper.
 */
#define MPENCIL_SCALING_INTEGER 1

/**
 * The fastest route for the size, and the others if it does not confirm the count.
 */
#define MPENCIL_METHOD_AUTO 0

/**
 * The joint eigenproblem of the Kronecker determinants. It takes finite solution sets.
 */
#define MPENCIL_METHOD_KRONECKER 1

/**
 * The roots of a resultant. It takes two parameters, in a pencil or two square ones, and finds simple solutions.
 */
#define MPENCIL_METHOD_RESULTANT 2

/**
 * Continuation from a problem with known solutions. It takes every problem.
 */
#define MPENCIL_METHOD_HOMOTOPY 3

/**
 * The right eigenvectors.
 */
#define MPENCIL_VECTORS_RIGHT 0

/**
 * No eigenvectors: `eigenvectors` is NULL.
 */
#define MPENCIL_VECTORS_NONE 1

/**
 * The left eigenvectors too, in `left_vectors`.
 */
#define MPENCIL_VECTORS_BOTH 2

/**
 * Success: the solution set is complete.
 */
#define MPENCIL_OK 0

/**
 * A warning: all that is listed is a solution, but completeness or a rank decision is in doubt.
 */
#define MPENCIL_INCOMPLETE 1

/**
 * A NULL pointer, a size below 1, lda < m, or an option out of range.
 */
#define MPENCIL_INVALID_ARGUMENT -1

/**
 * NaN or infinity in the input.
 */
#define MPENCIL_NOT_FINITE -2

/**
 * A size overflows, or the work cannot fit memory_limit.
 */
#define MPENCIL_TOO_LARGE -3

/**
 * The system refused the memory that the work needs.
 */
#define MPENCIL_OUT_OF_MEMORY -4

/**
 * The progress callback asked to stop.
 */
#define MPENCIL_CANCELLED -5

/**
 * No route got an answer.
 */
#define MPENCIL_NO_CONVERGENCE -6

/**
 * The method that the caller forced cannot take this problem.
 */
#define MPENCIL_UNSUPPORTED -7

/**
 * A fault in the library; mpencil_last_error has its message.
 */
#define MPENCIL_INTERNAL -8

/**
 * The commutation matrix K, with n^2 rows: K vec(Z) = vec(Z^T).
 */
#define MPENCIL_TRANSFORM_K 0

/**
 * The symmetric projection H = (I + K)/2, with n^2 rows.
 */
#define MPENCIL_TRANSFORM_H 1

/**
 * The skew-symmetric projection F = (I - K)/2, with n^2 rows.
 */
#define MPENCIL_TRANSFORM_F 2

/**
 * S_D, with n rows: it selects the diagonal of Z.
 */
#define MPENCIL_TRANSFORM_SD 3

/**
 * S_L, with n(n-1)/2 rows: it selects the strictly lower triangle of Z, by columns.
 */
#define MPENCIL_TRANSFORM_SL 4

/**
 * S_U, with n(n-1)/2 rows: it selects the strictly upper triangle of Z, by rows.
 */
#define MPENCIL_TRANSFORM_SU 5

/**
 * The symmetric compression V, with n(n+1)/2 rows: S_D above (S_L + S_U)/sqrt(2).
 */
#define MPENCIL_TRANSFORM_V 6

/**
 * The skew-symmetric compression U = (S_L - S_U)/sqrt(2), with n(n-1)/2 rows.
 */
#define MPENCIL_TRANSFORM_U 7

/**
 * Settings of one call. NULL, or a zero field, means the default. Start from
 * `mpencil_options options = {.size = sizeof options};`
 */
typedef struct mpencil_options {
    /**
     * sizeof(mpencil_options) as the caller compiled it. If it is 0, the fields after `user` are not read.
     */
    int64_t size;
    /**
     * One of MPENCIL_METHOD_*.
     */
    int32_t method;
    /**
     * The most threads to use. 1: the calling thread only. Default: the cores available.
     */
    int32_t threads;
    /**
     * Seeds every random choice.
     */
    int64_t seed;
    /**
     * The largest backward error that counts as a solution; below 1. Default: 1e-10.
     */
    double tolerance;
    /**
     * The most bytes to use. Default: what the machine or its container has.
     */
    int64_t memory_limit;
    /**
     * Called on the calling thread with the fraction done, which never falls. Non-zero cancels the call.
     */
    int32_t (*progress)(void *user, double fraction);
    /**
     * Passed to `progress`.
     */
    void *user;
    /**
     * 1: where every lambda is a solution, find instead where the rank falls below the normal rank.
     */
    int64_t below_normal_rank;
    /**
     * Which share of the homotopy's paths to follow, counted from 0. See mpencil_merge.
     */
    int64_t share_index;
    /**
     * The number of shares. Default: 1, the whole problem.
     */
    int64_t share_count;
    /**
     * List only so many distinct finite eigenvalues, the nearest to the target first. Default: all solutions.
     */
    int64_t wanted;
    /**
     * The coordinate of lambda that is to be near the target, from 1 to r. Default: r.
     */
    int64_t target_parameter;
    /**
     * One number, or target_length of them. Default: 0.
     */
    const mpencil_complex *target;
    /**
     * 1: try to prove the answer. See `radius` and `proved` in mpencil_solution.
     */
    int64_t certify;
    /**
     * 1: say nothing of infinity, as for a polynomial problem.
     */
    int64_t finite_only;
    /**
     * One of MPENCIL_VECTORS_*.
     */
    int64_t vectors;
    /**
     * 2 x r, the lower and the upper end for each parameter, which may be infinite: list only the real, finite and
     * isolated solutions inside. One on the edge is inside.
     */
    const double *box;
    /**
     * Seconds, after which the call returns what it has, under MPENCIL_INCOMPLETE. Default: no limit.
     */
    double time_limit;
    /**
     * 1: record each step of the solve. See `steps` in mpencil_solution.
     */
    int64_t trace;
    /**
     * 1: give the Kronecker structure of one block in one parameter. See `has_structure` in mpencil_solution.
     */
    int64_t structure;
    /**
     * The size of the errors in each matrix, against its 2-norm; below 1. Ranks are then decided by norms. It needs
     * below_normal_rank, and takes one pencil in one parameter. With finite_only it also takes r square pencils in r
     * parameters, and lists the eigenvalues of their operator determinants. Default: only rounding, entry by entry.
     */
    double noise;
    /**
     * 1: with wanted, spare the work of showing that no nearer eigenvalue was passed over. The status is then
     * MPENCIL_INCOMPLETE, unless that took no work.
     */
    int64_t skip_count;
    /**
     * The numbers at `target`. With r of them, the eigenvalues nearest that point in the Euclidean distance are
     * listed, and target_parameter is not used. Default: 1.
     */
    int64_t target_length;
    /**
     * The numbers at `indices`: r for each mode.
     */
    int64_t indices_length;
    /**
     * r x modes: list the modes of a definite system that have these indices, in this order. See `index` in
     * mpencil_solution. It cannot be combined with wanted.
     */
    const int64_t *indices;
} mpencil_options;

/**
 * Real points of a curve, for a plot. The library allocates it, and may add fields; mpencil_points_free
 * releases it.
 */
typedef struct mpencil_points {
    /**
     * The coordinates of a point, which are lambda_1 to lambda_axes at lambda_0 = 1.
     */
    int64_t axes;
    /**
     * The number of points.
     */
    int64_t count;
    /**
     * axes x count, column-major. NULL if count is 0.
     */
    const double *points;
    /**
     * 1: these are the landmarks of a plane curve, and leave out turns that lie far beyond them.
     */
    int64_t cropped;
} mpencil_points;

/**
 * One equation M(lambda) x = 0 of a system. Callers make arrays of these, so it never grows.
 */
typedef struct mpencil_block {
    /**
     * The rows of each matrix.
     */
    int64_t m;
    /**
     * The columns of each matrix.
     */
    int64_t n;
    /**
     * The number of matrices: r+1 for a pencil.
     */
    int64_t terms;
    /**
     * r x terms, as for mpencil_solve_polynomial. NULL makes the block a pencil.
     */
    const int64_t *exponents;
    /**
     * lda x n x terms.
     */
    const mpencil_complex *a;
    /**
     * The leading dimension of a.
     */
    int64_t lda;
} mpencil_block;

/**
 * One equation of a system, with its terms side by side, [A_0 A_1 ...], in compressed columns. It never grows.
 */
typedef struct mpencil_sparse_block {
    /**
     * The rows of each matrix.
     */
    int64_t m;
    /**
     * The columns of each matrix.
     */
    int64_t n;
    /**
     * The number of matrices: r+1 for a pencil.
     */
    int64_t terms;
    /**
     * r x terms, as for mpencil_solve_polynomial. NULL makes the block a pencil.
     */
    const int64_t *exponents;
    /**
     * n * terms + 1: where each column's entries begin, counted from 0, and then their number.
     */
    const int64_t *column_start;
    /**
     * The row of each entry, from 0, in any order. Repeated entries add up.
     */
    const int64_t *row;
    /**
     * The value of each entry.
     */
    const mpencil_complex *value;
} mpencil_sparse_block;

/**
 * The real stationary points of a cost, best first. The library allocates it, and may add fields;
 * mpencil_models_free releases it. An array of length 0 is NULL.
 */
typedef struct mpencil_models {
    /**
     * The number of models.
     */
    int64_t count;
    /**
     * The number of parameters in each.
     */
    int64_t parameter_count;
    /**
     * parameter_count x count, column-major.
     */
    const double *parameters;
    /**
     * count, ascending.
     */
    const double *cost;
    /**
     * count: the cost over that of the zero model. For mpencil_h2_reduce, the relative H2 error.
     */
    const double *relative_cost;
    /**
     * 1: the first is the global optimum, as the list is complete or as its cost is within a factor 1 + 1e-4 of
     * lower_bound. 0: the status is MPENCIL_INCOMPLETE, and mpencil_last_error says why.
     */
    int64_t global;
    /**
     * No model of this order has a lower cost; 0 if nothing is known.
     */
    double lower_bound;
    /**
     * 1: the list has every stationary point.
     */
    int64_t complete;
    /**
     * order x (order+inputs+outputs) x count, from a reduction in state space, and otherwise NULL: each model's A, B,
     * and C transposed. At high orders these are accurate where the coefficients cannot be.
     */
    const double *realizations;
} mpencil_models;

/**
 * How the stability of a system depends on its delay. The library allocates it, and may add fields;
 * mpencil_delays_free releases it. An array of length 0 is NULL.
 */
typedef struct mpencil_delays {
    /**
     * The least delay at which the system is not stable; infinite if there is none.
     */
    double margin;
    /**
     * The number of crossings, which are in ascending order of their least delays.
     */
    int64_t count;
    /**
     * count: the omega > 0 at which roots reach the imaginary axis.
     */
    const double *frequency;
    /**
     * count: the least delay at which they do. It recurs with the period 2 pi / omega.
     */
    const double *delay;
    /**
     * count: the pairs of roots that become unstable there as the delay grows, less those that become stable. It is 0
     * where they only touch the axis.
     */
    const int64_t *direction;
    /**
     * The number of intervals of delays in which the system is stable.
     */
    int64_t interval_count;
    /**
     * 2 x interval_count: their ends, ascending. The first starts at 0.
     */
    const double *intervals;
} mpencil_delays;

/**
 * One irreducible curve, surface, ... of solutions.
 */
typedef struct mpencil_component {
    /**
     * 1 for a curve, and r when every lambda is a solution.
     */
    int64_t dimension;
    /**
     * The number of points in which a general linear space of complementary dimension cuts it.
     */
    int64_t degree;
    /**
     * The dimension of the null space of M at a general point of the component.
     */
    int64_t nullity;
    /**
     * (r+1) x degree: where a random linear space cuts it.
     */
    const mpencil_complex *points;
    /**
     * n x degree: a null vector of unit length at each of those points.
     */
    const mpencil_complex *vectors;
    /**
     * The terms of the homogeneous polynomial that vanishes on it; 0 unless dimension is r-1, and for a
     * polynomial that is too large or too ill-conditioned to find.
     */
    int64_t equation_terms;
    /**
     * (r+1) x equation_terms: the powers of lambda_0 to lambda_r, in descending lexicographic order.
     */
    const int64_t *equation_exponents;
    /**
     * equation_terms coefficients, the largest of which is 1.
     */
    const mpencil_complex *equation_coefficients;
} mpencil_component;

/**
 * One step of a solve: a route, a reduction or a test. It never grows.
 */
typedef struct mpencil_step {
    /**
     * What was done, in ASCII. Names may change between releases.
     */
    const char *name;
    /**
     * 0 for the caller's problem, and one more for a problem that the step before it at a lesser depth posed.
     */
    int64_t depth;
    /**
     * The time that it took, with the steps inside it.
     */
    double seconds;
    /**
     * The solutions of its problem that it accounted for, with multiplicity.
     */
    int64_t closed;
    /**
     * Those that it left unaccounted for.
     */
    int64_t open;
} mpencil_step;

/**
 * The solution set. The library allocates it, and may add fields; mpencil_solution_free releases it.
 * Arrays are column-major, and one of length 0 is NULL.
 */
typedef struct mpencil_solution {
    /**
     * The rows of each matrix; for a system, their sum over the blocks.
     */
    int64_t m;
    /**
     * The columns of each matrix; for a system, their sum over the blocks.
     */
    int64_t n;
    /**
     * The number of parameters.
     */
    int64_t r;
    /**
     * Of the solution set: -1 empty, 0 finite, 1 with curves, ..., r every lambda.
     */
    int64_t dimension;
    /**
     * The number of distinct isolated eigenvalues.
     */
    int64_t count;
    /**
     * (r+1) x count. A finite eigenvalue has lambda_0 = 1; one at infinity has lambda_0 = 0 and its largest
     * entry 1. The finite ones come first, in ascending order of the real parts of lambda_1, ..., lambda_r
     * and then of the imaginary parts. With wanted, the nearest to the target come first.
     */
    const mpencil_complex *eigenvalues;
    /**
     * n x count, each of unit length with its largest entry real and positive. NULL with MPENCIL_VECTORS_NONE.
     */
    const mpencil_complex *eigenvectors;
    /**
     * count: algebraic when m = n+r-1. For a taller pencil, 1 exactly when the solution is simple.
     */
    const int64_t *multiplicity;
    /**
     * count: the dimension of the null space of M(lambda).
     */
    const int64_t *nullity;
    /**
     * count: |M(lambda) x| / sum of |lambda_i| |A_i|, in the Frobenius norm, on the caller's matrices.
     */
    const double *backward_error;
    /**
     * count: times the backward error, about the angle to the true eigenvalue. Infinite for a multiple one.
     */
    const double *condition;
    /**
     * The number of irreducible components of dimension 1 or more.
     */
    int64_t component_count;
    /**
     * component_count of them, by dimension and then by degree.
     */
    const struct mpencil_component *const *components;
    /**
     * The MPENCIL_METHOD_* of the route that gave the answer; AUTO if none was needed.
     */
    int64_t method;
    /**
     * The rank of M at a general lambda.
     */
    int64_t normal_rank;
    /**
     * r+1: where there is no solution, the closest miss that was met. Otherwise NULL.
     */
    const mpencil_complex *closest_eigenvalue;
    /**
     * n: its vector, or NULL.
     */
    const mpencil_complex *closest_eigenvector;
    /**
     * Its backward error, which is the tolerance at which it would count; or 0.
     */
    double closest_backward_error;
    /**
     * count, from mpencil_sweep, and otherwise NULL: an eigenvalue has the number of the one that it continues.
     * Numbers are given out from 0.
     */
    const int64_t *branch;
    /**
     * count, with certify, and otherwise NULL: a simple solution of the caller's numbers, and no other listed
     * one's, provably lies within this distance in every coordinate. Infinite where the proof fails.
     */
    const double *radius;
    /**
     * 1: those are provably all the solutions, or all in the box. A failed proof does not change the status.
     */
    int64_t proved;
    /**
     * m x count, with MPENCIL_VECTORS_BOTH, and otherwise NULL: y^H M(lambda) = 0, in the form of the eigenvectors.
     * The part of a block that has no such vector, as a wide one may not, is zero.
     */
    const mpencil_complex *left_vectors;
    /**
     * block_count x count, if wanted or indices was set and the system is definite; otherwise NULL. For each block, how
     * many eigenvalues of the Hermitian matrix M(lambda) lie below its zero one.
     */
    const int64_t *index;
    /**
     * With trace, the number of steps that the solve took. Otherwise 0.
     */
    int64_t step_count;
    /**
     * step_count of them, in the order in which they began.
     */
    const struct mpencil_step *steps;
    /**
     * 1: the option structure was set, and the lists below are known. Otherwise they are empty.
     */
    int64_t has_structure;
    /**
     * The dimension of the right null space of M at a general lambda.
     */
    int64_t right_index_count;
    /**
     * The right minimal indices, ascending: the degrees of a minimal polynomial basis of that space.
     */
    const int64_t *right_indices;
    /**
     * The dimension of the left null space of M at a general lambda.
     */
    int64_t left_index_count;
    /**
     * The left minimal indices, ascending.
     */
    const int64_t *left_indices;
    /**
     * The number of Jordan chains at infinity. A polynomial's are those of its reversal at zero.
     */
    int64_t infinite_chain_count;
    /**
     * Their lengths, ascending.
     */
    const int64_t *infinite_chains;
} mpencil_solution;

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * Stores the n Chebyshev points of an interval, ascending from start to end. n is from 3 to 10000.
 */
int32_t mpencil_collocation_points(int64_t n, double start, double end, double *points);

/**
 * Stores the block of a second-order equation, by collocation at those points. Its eigenvectors hold y there.
 *
 * Term k multiplies lambda_k, or a monomial. coefficients is n x 3 x terms: those of y, y' and y'' at the points.
 * boundary is 2 x 2 x terms: those of y and y' in the condition at the start, and then at the end. An end where all
 * terms have zeros gets no condition, and the equation holds there instead: that selects the bounded solution at a
 * regular singular point. a is n x n x terms. An error stores nothing.
 */
int32_t mpencil_collocation_block(int64_t n,
                                  double start,
                                  double end,
                                  int64_t terms,
                                  const mpencil_complex *coefficients,
                                  const mpencil_complex *boundary,
                                  mpencil_complex *a);

/**
 * Stores the polynomial that has n values at those points, at count places of the interval. An error stores nothing.
 */
int32_t mpencil_collocation_interpolate(int64_t n,
                                        double start,
                                        double end,
                                        const mpencil_complex *values,
                                        int64_t count,
                                        const double *places,
                                        mpencil_complex *results);

/**
 * Stores the size of that polynomial's last Chebyshev coefficients, against its largest. That is about the error of a
 * mode; one that the points do not resolve has a tail near 1.
 */
int32_t mpencil_collocation_tail(int64_t n,
                                 const mpencil_complex *values,
                                 double *tail);

/**
 * The Kronecker commutator or anti-commutator of two m x n matrices, or one of their blocks.
 *
 * kind is one of MPENCIL_COMMUTATOR* and MPENCIL_ANTICOMMUTATOR*. result gets rows x columns entries,
 * column-major and packed; capacity counts the entries that it has room for. If result is NULL, only *rows
 * and *columns are set, and a0 and a1 are not read. An error writes nothing.
 */
int32_t mpencil_commutator(int64_t m,
                           int64_t n,
                           const mpencil_complex *a0,
                           const mpencil_complex *a1,
                           int64_t lda,
                           int32_t kind,
                           mpencil_complex *result,
                           int64_t capacity,
                           int64_t *rows,
                           int64_t *columns);

/**
 * The real branches of a plane curve within limits. Each is a line of points, and ends with a point of NaN.
 *
 * terms, exponents (3 x terms) and coefficients are the equation of a component for r = 2. limits has the lower
 * and the upper end of lambda_1, and then those of lambda_2. Isolated real points are left out, and so may be a
 * loop that spans less than a 500th of the limits. If the status is negative, *points is NULL, and otherwise
 * the caller frees *points.
 */
int32_t mpencil_plane_curve_points(int64_t terms,
                                   const int64_t *exponents,
                                   const mpencil_complex *coefficients,
                                   const double *limits,
                                   const struct mpencil_options *options,
                                   struct mpencil_points **points);

/**
 * Real points of a plane curve that a view should hold: its turning points, and where lines through the origin
 * cut it. The arguments are as for mpencil_plane_curve_points.
 */
int32_t mpencil_plane_curve_landmarks(int64_t terms,
                                      const int64_t *exponents,
                                      const mpencil_complex *coefficients,
                                      const struct mpencil_options *options,
                                      struct mpencil_points **points);

/**
 * Real points all along the curves of a system within limits, in no order. It needs no equation, but solves
 * 100 slices for each axis.
 *
 * r, which is at least 2, block_count and blocks are as for mpencil_solve_system. axes is from 1 to r, and limits
 * is 2 x axes: the lower and the upper end of lambda_1, lambda_2, and so on. A slice that cannot be solved is
 * passed over. points is as for mpencil_plane_curve_points.
 */
int32_t mpencil_space_curve_points(int64_t r,
                                   int64_t block_count,
                                   const struct mpencil_block *blocks,
                                   int64_t axes,
                                   const double *limits,
                                   const struct mpencil_options *options,
                                   struct mpencil_points **points);

/**
 * Real points of the curves of a system that a view should hold.
 *
 * witnesses is (r+1) x witness_count: the `points` of the curves' components, which give the scale at which to
 * look. The other arguments are as for mpencil_space_curve_points.
 */
int32_t mpencil_space_curve_landmarks(int64_t r,
                                      int64_t block_count,
                                      const struct mpencil_block *blocks,
                                      int64_t axes,
                                      int64_t witness_count,
                                      const mpencil_complex *witnesses,
                                      const struct mpencil_options *options,
                                      struct mpencil_points **points);

/**
 * Releases the points. Accepts NULL.
 */
void mpencil_points_free(struct mpencil_points *points);

/**
 * The derivatives of simple eigenvalues by t at 0, where each block is M + t dM and lambda_0 stays 1.
 *
 * changes has each block's dM, of the same m and n but with any terms. The blocks' m-n+1 must add up to r. eigenvalues
 * is (r+1) x count, as a solution has them, and derivatives is r x count. One that is not a simple and finite
 * eigenvalue gets NaN, and the status is then MPENCIL_INCOMPLETE.
 */
int32_t mpencil_derivatives(int64_t r,
                            int64_t block_count,
                            const struct mpencil_block *blocks,
                            const struct mpencil_block *changes,
                            int64_t count,
                            const mpencil_complex *eigenvalues,
                            const struct mpencil_options *options,
                            mpencil_complex *derivatives);

/**
 * mpencil_derivatives for sparse blocks and changes. If there are r square ones, they stay sparse.
 */
int32_t mpencil_derivatives_sparse(int64_t r,
                                   int64_t block_count,
                                   const struct mpencil_sparse_block *blocks,
                                   const struct mpencil_sparse_block *changes,
                                   int64_t count,
                                   const mpencil_complex *eigenvalues,
                                   const struct mpencil_options *options,
                                   mpencil_complex *derivatives);

/**
 * The Kronecker determinants Gamma_0 to Gamma_r, each C(m, r) x C(n+r-1, r). a is as for mpencil_solve.
 *
 * gamma gets rows x columns x (r+1) entries, column-major and packed; capacity counts the entries that it
 * has room for. If gamma is NULL, only *rows and *columns are set, and a is not read. An error writes
 * nothing. Rows are the sets i1 < ... < ir in lexicographic order. Columns are the n multisets (j, ..., j),
 * and then the other j1 <= ... <= jr in lexicographic order. scaling is one of MPENCIL_SCALING_*.
 */
int32_t mpencil_kronecker_determinants(int64_t m,
                                       int64_t n,
                                       int64_t r,
                                       const mpencil_complex *a,
                                       int64_t lda,
                                       int32_t scaling,
                                       mpencil_complex *gamma,
                                       int64_t capacity,
                                       int64_t *rows,
                                       int64_t *columns);

/**
 * The operator determinants Delta_0 to Delta_r, each m^r x n^r. For r = 2, Delta_0 is the commutator of A1
 * and A2, and so on cyclically. The arguments are as for mpencil_kronecker_determinants.
 */
int32_t mpencil_operator_determinants(int64_t m,
                                      int64_t n,
                                      int64_t r,
                                      const mpencil_complex *a,
                                      int64_t lda,
                                      mpencil_complex *delta,
                                      int64_t capacity,
                                      int64_t *rows,
                                      int64_t *columns);

/**
 * The commuting matrices Gamma^-1 Gamma_i, where Gamma is the sum of alpha_i Gamma_i and m = n+r-1. Their
 * joint eigenvalues are the solutions, scaled so that the sum of alpha_i lambda_i is 1.
 *
 * alpha has r+1 entries, or is NULL to have them drawn from the seed. alpha_used gets those that were used,
 * unless it is NULL or the call is a query. The other arguments are as for mpencil_kronecker_determinants.
 * A given alpha that makes Gamma singular is MPENCIL_INVALID_ARGUMENT. If every draw does, the solution set
 * is infinite, and the status is MPENCIL_UNSUPPORTED.
 */
int32_t mpencil_commuting_matrices(int64_t m,
                                   int64_t n,
                                   int64_t r,
                                   const mpencil_complex *a,
                                   int64_t lda,
                                   int32_t scaling,
                                   const mpencil_complex *alpha,
                                   const struct mpencil_options *options,
                                   mpencil_complex *alpha_used,
                                   mpencil_complex *matrices,
                                   int64_t capacity,
                                   int64_t *rows,
                                   int64_t *columns);

/**
 * Finds the stable stationary models in the H2 reduction of a stable, strictly proper, continuous-time
 * system to a lower order.
 *
 * Coefficients are by descending powers of s, and leading zeros are ignored. A model's 2*order+1 parameters
 * are its numerator (order) and then its monic denominator (order+1). Its cost is the H2 norm of the error.
 * options may be NULL. If the status is negative, *models is NULL, and otherwise the caller frees *models.
 */
int32_t mpencil_h2_reduce(int64_t numerator_length,
                          const double *numerator,
                          int64_t denominator_length,
                          const double *denominator,
                          int64_t order,
                          const struct mpencil_options *options,
                          struct mpencil_models **models);

/**
 * Reduces the stable plant c (sI - A)^-1 b, or the same in z if discrete is 1, to a lower order.
 *
 * a is n x n and column-major, with leading dimension lda; b and c have n entries. The models are the local minima
 * of the H2 error that were found, with parameters as for mpencil_h2_reduce. The status is MPENCIL_OK if the first
 * is within a factor 1 + 1e-4 of lower_bound; otherwise the message gives the gap.
 */
int32_t mpencil_h2_reduce_state_space(int64_t n,
                                      const double *a,
                                      int64_t lda,
                                      const double *b,
                                      const double *c,
                                      int64_t discrete,
                                      int64_t order,
                                      const struct mpencil_options *options,
                                      struct mpencil_models **models);

/**
 * mpencil_h2_reduce_state_space for the plant C (sI - A)^-1 B, where b is n x inputs and c is outputs x n.
 *
 * A model's parameters are order coefficients for the numerator of each entry of its transfer matrix, by columns, and
 * then the order+1 of their monic denominator. The bound meets the cost as a rule at order 1, and at order 2 with one
 * input or one output.
 */
int32_t mpencil_h2_reduce_mimo(int64_t n,
                               int64_t inputs,
                               int64_t outputs,
                               const double *a,
                               int64_t lda,
                               const double *b,
                               int64_t ldb,
                               const double *c,
                               int64_t ldc,
                               int64_t discrete,
                               int64_t order,
                               const struct mpencil_options *options,
                               struct mpencil_models **models);

/**
 * Finds the best invertible ARMA(p,q) model (alpha_1..alpha_p, gamma_1..gamma_q), for q up to 2. The cost is the least
 * |e|^2 with y(k) + sum of alpha_i y(k-i) = e(k) + sum of gamma_j e(k-j), for every k that has p values before it.
 *
 * length is at least 2p+1. With q = 1, every real stationary point is listed, and the time is nearly proportional to
 * length. Those have |gamma| < 1; if a model with gamma = 1 or -1 is better, it comes first. With q = 2 the optimum
 * alone is listed; no model beats its cost by more than a millionth, or than rounding. options and models are as for
 * mpencil_h2_reduce.
 */
int32_t mpencil_arma(int64_t length,
                     const double *y,
                     int64_t p,
                     int64_t q,
                     const struct mpencil_options *options,
                     struct mpencil_models **models);

/**
 * mpencil_arma with p = q = 1.
 */
int32_t mpencil_arma11(int64_t length,
                       const double *y,
                       const struct mpencil_options *options,
                       struct mpencil_models **models);

/**
 * Finds the best second-order realization (alpha1, alpha2). The cost is the least |y - z|^2 with
 * z(k+2) + alpha1 z(k+1) + alpha2 z(k) = 0.
 *
 * length is at least 4. Up to 200, every real stationary point is listed. Above, or with options.wanted = 1, the
 * optimum alone is, which is far quicker; no model beats its cost by more than a millionth, or than rounding.
 * options and models are as for mpencil_h2_reduce.
 */
int32_t mpencil_realize2(int64_t length,
                         const double *y,
                         const struct mpencil_options *options,
                         struct mpencil_models **models);

/**
 * Releases the models and all that they point to. Accepts NULL.
 */
void mpencil_models_free(struct mpencil_models *models);

/**
 * Finds every frequency at which a root of x' = A x + B x(t - tau) reaches the imaginary axis, and the delays at which
 * the system is stable. a and b are n x n, and A + B must be stable.
 *
 * options may be NULL. If the status is negative, *delays is NULL, and otherwise the caller frees *delays. Under
 * MPENCIL_INCOMPLETE the message says whether crossings may be missing, which would make the margin too large.
 */
int32_t mpencil_delay_margins(int64_t n,
                              const double *a,
                              int64_t lda,
                              const double *b,
                              int64_t ldb,
                              const struct mpencil_options *options,
                              struct mpencil_delays **delays);

/**
 * Releases the delays and all that they point to. Accepts NULL.
 */
void mpencil_delays_free(struct mpencil_delays *delays);

/**
 * Finds the finite zeros of the plant E x' = A x + B u, y = C x + D u, of any shape and in either kind of time.
 *
 * b is n x inputs, c is outputs x n, and d is outputs x inputs. d may be NULL for zero, and e for the identity. The
 * solution is that of [A - sE, B; C, D] with below_normal_rank and finite_only. So each eigenvalue is (1, s), and each
 * vector a state and then an input, which together keep the output zero. A left vector ends with an output direction.
 */
int32_t mpencil_zeros(int64_t n,
                      int64_t inputs,
                      int64_t outputs,
                      const double *a,
                      int64_t lda,
                      const double *b,
                      int64_t ldb,
                      const double *c,
                      int64_t ldc,
                      const double *d,
                      int64_t ldd,
                      const double *e,
                      int64_t lde,
                      const struct mpencil_options *options,
                      struct mpencil_solution **solution);

/**
 * A transfer matrix in state space.
 *
 * numerators and denominators are length x outputs x inputs: each entry's coefficients by descending powers, after
 * leading zeros. With several entries, the states that no input reaches or no output sees are taken out, to rounding. There
 * are at most N = (length-1)*outputs*inputs. *n gets their number, and system gets [A B; C D] in its first n+outputs
 * rows and n+inputs columns. It must have room for N+inputs columns, and lds must be at least N+outputs. An error
 * writes nothing.
 */
int32_t mpencil_state_space(int64_t length,
                            int64_t inputs,
                            int64_t outputs,
                            const double *numerators,
                            const double *denominators,
                            double *system,
                            int64_t lds,
                            int64_t *n);

/**
 * Refines a guess to the eigenpair near it. a is as for mpencil_solve.
 *
 * lambda has r+1 entries, and x has n or is NULL. The solution holds that one pair. If it is not simple,
 * the status is MPENCIL_INCOMPLETE and its multiplicity is given as 0, for unknown. A guess that leads to
 * no solution gives MPENCIL_NO_CONVERGENCE.
 */
int32_t mpencil_refine(int64_t m,
                       int64_t n,
                       int64_t r,
                       const mpencil_complex *a,
                       int64_t lda,
                       const mpencil_complex *lambda,
                       const mpencil_complex *x,
                       const struct mpencil_options *options,
                       struct mpencil_solution **solution);

/**
 * An orthonormal basis of the null space of M(lambda), within the tolerance. a is as for mpencil_solve.
 *
 * lambda has r+1 entries. *nullity is set to the dimension, which is 0 if lambda is no solution. basis is
 * n x capacity and gets that many columns; if it is NULL, only the dimension is found. A capacity of n
 * always suffices; one that is too small gives MPENCIL_INVALID_ARGUMENT, with *nullity set.
 */
int32_t mpencil_null_space(int64_t m,
                           int64_t n,
                           int64_t r,
                           const mpencil_complex *a,
                           int64_t lda,
                           const mpencil_complex *lambda,
                           const struct mpencil_options *options,
                           mpencil_complex *basis,
                           int64_t capacity,
                           int64_t *nullity);

/**
 * mpencil_refine for a system, or for a polynomial as its one block. x has the blocks' parts one after the other.
 */
int32_t mpencil_refine_system(int64_t r,
                              int64_t block_count,
                              const struct mpencil_block *blocks,
                              const mpencil_complex *lambda,
                              const mpencil_complex *x,
                              const struct mpencil_options *options,
                              struct mpencil_solution **solution);

/**
 * mpencil_null_space for each block of a system, or for a polynomial as its one block.
 *
 * nullities has block_count entries. basis is n x capacity, where n is the sum of the blocks' columns, or NULL. In
 * the rows of block k, the first nullities[k] columns get its basis; those after it, up to the largest nullity, get zeros.
 */
int32_t mpencil_null_space_system(int64_t r,
                                  int64_t block_count,
                                  const struct mpencil_block *blocks,
                                  const mpencil_complex *lambda,
                                  const struct mpencil_options *options,
                                  mpencil_complex *basis,
                                  int64_t capacity,
                                  int64_t *nullities);

/**
 * Releases a solution and all that it points to. Accepts NULL.
 */
void mpencil_solution_free(struct mpencil_solution *solution);

/**
 * Finds all solutions of (lambda_0 A0 + lambda_1 A1 + lambda_2 A2) x = 0.
 *
 * a0, a1 and a2 are m x n and column-major, with leading dimension lda. options may be NULL. Returns a
 * status: if it is negative, *solution is NULL, and otherwise the caller frees *solution.
 */
int32_t mpencil_solve2(int64_t m,
                       int64_t n,
                       const mpencil_complex *a0,
                       const mpencil_complex *a1,
                       const mpencil_complex *a2,
                       int64_t lda,
                       const struct mpencil_options *options,
                       struct mpencil_solution **solution);

/**
 * Finds all solutions of (lambda_0 A0 + ... + lambda_r Ar) x = 0, as mpencil_solve2 does for r = 2.
 *
 * a is lda x n x (r+1): Fortran's A(lda, n, 0:r), or MATLAB's cat(3, A0, A1, ...).
 */
int32_t mpencil_solve(int64_t m,
                      int64_t n,
                      int64_t r,
                      const mpencil_complex *a,
                      int64_t lda,
                      const struct mpencil_options *options,
                      struct mpencil_solution **solution);

/**
 * mpencil_solve for real matrices.
 */
int32_t mpencil_solve_real(int64_t m,
                           int64_t n,
                           int64_t r,
                           const double *a,
                           int64_t lda,
                           const struct mpencil_options *options,
                           struct mpencil_solution **solution);

/**
 * Finds the finite solutions of M x = 0, where M is the sum over t of
 * lambda_1^e(1,t) ... lambda_r^e(r,t) A_t. Every lambda_0 in the answer is 1.
 *
 * exponents is r x terms, and a is lda x n x terms. Terms with the same exponents add up.
 */
int32_t mpencil_solve_polynomial(int64_t m,
                                 int64_t n,
                                 int64_t r,
                                 int64_t terms,
                                 const int64_t *exponents,
                                 const mpencil_complex *a,
                                 int64_t lda,
                                 const struct mpencil_options *options,
                                 struct mpencil_solution **solution);

/**
 * Solves count pencils of one size, spread over the threads, each as mpencil_solve would.
 *
 * a is lda x n x (r+1) x count. solutions and statuses have count entries, and the caller frees each
 * solution. Returns MPENCIL_OK if every status is, and otherwise MPENCIL_INCOMPLETE, with the message of the
 * first that is not. An error of the call as a whole leaves every solution NULL and is every status.
 */
int32_t mpencil_solve_batch(int64_t m,
                            int64_t n,
                            int64_t r,
                            int64_t count,
                            const mpencil_complex *a,
                            int64_t lda,
                            const struct mpencil_options *options,
                            struct mpencil_solution **solutions,
                            int32_t *statuses);

/**
 * mpencil_solve_batch for real matrices.
 */
int32_t mpencil_solve_batch_real(int64_t m,
                                 int64_t n,
                                 int64_t r,
                                 int64_t count,
                                 const double *a,
                                 int64_t lda,
                                 const struct mpencil_options *options,
                                 struct mpencil_solution **solutions,
                                 int32_t *statuses);

/**
 * Joins the shares of a solve, and confirms their count.
 *
 * Each share is a call of mpencil_solve on the same pencil with the same seed and share_count, and returns
 * MPENCIL_INCOMPLETE. counts has the count of each of the share_count shares, 0 for a missing one.
 * eigenvalues is (r+1) x (the sum of counts): those of all the shares, in order. A missing share or solution
 * gives MPENCIL_INCOMPLETE. Shares take pencils with m = n+r-1, and find their simple solutions.
 */
int32_t mpencil_merge(int64_t m,
                      int64_t n,
                      int64_t r,
                      const mpencil_complex *a,
                      int64_t lda,
                      int64_t share_count,
                      const int64_t *counts,
                      const mpencil_complex *eigenvalues,
                      const struct mpencil_options *options,
                      struct mpencil_solution **solution);

/**
 * mpencil_solve_system for sparse blocks, with the answer that they have in dense form.
 *
 * With wanted, indices or a box, r square blocks stay sparse: time and memory then follow their factorizations. Where
 * nothing can count the wanted eigenvalues, the status is MPENCIL_INCOMPLETE, and the message says that nearer ones
 * may exist. Any other problem is made dense.
 */
int32_t mpencil_solve_sparse(int64_t r,
                             int64_t block_count,
                             const struct mpencil_sparse_block *blocks,
                             const struct mpencil_options *options,
                             struct mpencil_solution **solution);

/**
 * mpencil_sweep for sparse blocks. blocks is block_count x steps. Steps with the same pattern share its ordering.
 */
int32_t mpencil_sweep_sparse(int64_t r,
                             int64_t block_count,
                             int64_t steps,
                             const struct mpencil_sparse_block *blocks,
                             const struct mpencil_options *options,
                             struct mpencil_solution **solutions,
                             int32_t *statuses);

/**
 * This thread's last non-zero status in words, as UTF-8; empty if there has been none. The text stays until
 * the thread's next non-zero status.
 */
const char *mpencil_last_error(void);

/**
 * What a status means in general. The text is static.
 */
const char *mpencil_status_message(int32_t status);

/**
 * The library's version, as "major.minor.patch". The text is static.
 */
const char *mpencil_version(void);

/**
 * Finds every lambda at which each of block_count blocks has an x that is not zero.
 *
 * An eigenvector is [x_1; x_2; ...], each part of unit length. The backward error is the worst block's, and
 * the nullity the product of the blocks'. If any block has exponents, only finite solutions are described.
 * Multiplicity is algebraic when the blocks' m-n+1 add up to r. An error's message names the block.
 */
int32_t mpencil_solve_system(int64_t r,
                             int64_t block_count,
                             const struct mpencil_block *blocks,
                             const struct mpencil_options *options,
                             struct mpencil_solution **solution);

/**
 * Solves systems that differ a little from one to the next, each from the answers before it.
 *
 * blocks is block_count x steps. Each step gets the answer and status of mpencil_solve_system, and its `branch`
 * says which eigenvalue continues which. solutions, statuses and the return value are as for
 * mpencil_solve_batch: a bad step spoils no other.
 */
int32_t mpencil_sweep(int64_t r,
                      int64_t block_count,
                      int64_t steps,
                      const struct mpencil_block *blocks,
                      const struct mpencil_options *options,
                      struct mpencil_solution **solutions,
                      int32_t *statuses);

/**
 * mpencil_merge for the shares of mpencil_solve_system. They take pencils whose m-n+1 add up to r.
 */
int32_t mpencil_merge_system(int64_t r,
                             int64_t block_count,
                             const struct mpencil_block *blocks,
                             int64_t share_count,
                             const int64_t *counts,
                             const mpencil_complex *eigenvalues,
                             const struct mpencil_options *options,
                             struct mpencil_solution **solution);

/**
 * The finite points at which lambda[parameter] is a multiple eigenvalue of one square block in two parameters: where
 * det M and its derivative by that parameter both vanish. parameter is 1 or 2.
 *
 * They are exceptional points, points of zero group velocity, and crossings of two branches, which have multiplicity 2.
 * A repeated factor of det M, or one without that parameter, is a component. It takes box and wanted.
 */
int32_t mpencil_critical_points(const struct mpencil_block *block,
                                int64_t parameter,
                                const struct mpencil_options *options,
                                struct mpencil_solution **solution);

/**
 * lambda[parameter] in a sweep, as a table with a row for each step and a column for each branch.
 *
 * counts has the `count` of each step, or 0 for one that failed. eigenvalues and branch have the arrays of those
 * names, step after step; an array of length 0 may be NULL. parameter is from 1 to r. table has room for
 * capacity entries and gets *rows x *columns, column-major. Both parts of an entry are NaN where the branch is
 * absent or at infinity. If table is NULL, only *rows and *columns are set. An error writes nothing.
 */
int32_t mpencil_branch_table(int64_t r,
                             int64_t steps,
                             const int64_t *counts,
                             const mpencil_complex *eigenvalues,
                             const int64_t *branch,
                             int64_t parameter,
                             mpencil_complex *table,
                             int64_t capacity,
                             int64_t *rows,
                             int64_t *columns);

/**
 * The transfer function of a reduced model, with the direct term d of its plant.
 *
 * parameters are the 2*order+1 of one model of mpencil_h2_reduce or mpencil_h2_reduce_state_space. numerator and
 * denominator get order+1 coefficients each, by descending powers. An error writes nothing.
 */
int32_t mpencil_transfer_function(int64_t order,
                                  const double *parameters,
                                  double d,
                                  double *numerator,
                                  double *denominator);

/**
 * One of the sparse matrices that act on vec(Z), for an n x n matrix Z. It has *rows rows and n^2 columns.
 *
 * kind is one of MPENCIL_TRANSFORM_*. row_indices, column_indices and values each have room for capacity
 * entries and get *count, counted from 0 and sorted by row and then by column. If values is NULL, only
 * *rows and *count are set. An error writes nothing.
 */
int32_t mpencil_transform(int64_t n,
                          int32_t kind,
                          int64_t *row_indices,
                          int64_t *column_indices,
                          double *values,
                          int64_t capacity,
                          int64_t *rows,
                          int64_t *count);

/**
 * Tests whether z, of n^r entries, is strongly decomposable: the Kronecker product of r copies of one x.
 *
 * *decomposable is set to 1 if an x read off z reproduces it within the relative tolerance (0: 1e-10), and
 * otherwise to 0. If it is 1 and x is not NULL, x gets its n entries; they are unique up to an r-th root of
 * unity. An error writes nothing.
 */
int32_t mpencil_decompose(int64_t n,
                          int64_t r,
                          const mpencil_complex *z,
                          double tolerance,
                          mpencil_complex *x,
                          int64_t *decomposable);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* MPENCIL_H */
