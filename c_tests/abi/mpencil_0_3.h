/* include/mpencil.h of version 0.3, without its comments. Never change it: programs were built with it. */
#ifndef MPENCIL_H
#define MPENCIL_H
#include <stdint.h>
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
#define MPENCIL_COMMUTATOR 0
#define MPENCIL_COMMUTATOR_12 1
#define MPENCIL_COMMUTATOR_21 2
#define MPENCIL_ANTICOMMUTATOR 3
#define MPENCIL_ANTICOMMUTATOR_11 4
#define MPENCIL_ANTICOMMUTATOR_22 5
#define MPENCIL_SCALING_ORTHOGONAL 0
#define MPENCIL_SCALING_INTEGER 1
#define MPENCIL_METHOD_AUTO 0
#define MPENCIL_METHOD_KRONECKER 1
#define MPENCIL_METHOD_RESULTANT 2
#define MPENCIL_METHOD_HOMOTOPY 3
#define MPENCIL_VECTORS_RIGHT 0
#define MPENCIL_VECTORS_NONE 1
#define MPENCIL_VECTORS_BOTH 2
#define MPENCIL_OK 0
#define MPENCIL_INCOMPLETE 1
#define MPENCIL_INVALID_ARGUMENT -1
#define MPENCIL_NOT_FINITE -2
#define MPENCIL_TOO_LARGE -3
#define MPENCIL_OUT_OF_MEMORY -4
#define MPENCIL_CANCELLED -5
#define MPENCIL_NO_CONVERGENCE -6
#define MPENCIL_UNSUPPORTED -7
#define MPENCIL_INTERNAL -8
#define MPENCIL_TRANSFORM_K 0
#define MPENCIL_TRANSFORM_H 1
#define MPENCIL_TRANSFORM_F 2
#define MPENCIL_TRANSFORM_SD 3
#define MPENCIL_TRANSFORM_SL 4
#define MPENCIL_TRANSFORM_SU 5
#define MPENCIL_TRANSFORM_V 6
#define MPENCIL_TRANSFORM_U 7
typedef struct mpencil_options {
    int64_t size;
    int32_t method;
    int32_t threads;
    int64_t seed;
    double tolerance;
    int64_t memory_limit;
    int32_t (*progress)(void *user, double fraction);
    void *user;
    int64_t below_normal_rank;
    int64_t share_index;
    int64_t share_count;
    int64_t wanted;
    int64_t target_parameter;
    const mpencil_complex *target;
    int64_t certify;
    int64_t finite_only;
    int64_t vectors;
    const double *box;
    double time_limit;
    int64_t trace;
    int64_t structure;
    double noise;
    int64_t skip_count;
    int64_t target_length;
    int64_t indices_length;
    const int64_t *indices;
} mpencil_options;
typedef struct mpencil_points {
    int64_t axes;
    int64_t count;
    const double *points;
    int64_t cropped;
} mpencil_points;
typedef struct mpencil_block {
    int64_t m;
    int64_t n;
    int64_t terms;
    const int64_t *exponents;
    const mpencil_complex *a;
    int64_t lda;
} mpencil_block;
typedef struct mpencil_sparse_block {
    int64_t m;
    int64_t n;
    int64_t terms;
    const int64_t *exponents;
    const int64_t *column_start;
    const int64_t *row;
    const mpencil_complex *value;
} mpencil_sparse_block;
typedef struct mpencil_models {
    int64_t count;
    int64_t parameter_count;
    const double *parameters;
    const double *cost;
    const double *relative_cost;
    int64_t global;
    double lower_bound;
    int64_t complete;
    const double *realizations;
} mpencil_models;
typedef struct mpencil_delays {
    double margin;
    int64_t count;
    const double *frequency;
    const double *delay;
    const int64_t *direction;
    int64_t interval_count;
    const double *intervals;
} mpencil_delays;
typedef struct mpencil_component {
    int64_t dimension;
    int64_t degree;
    int64_t nullity;
    const mpencil_complex *points;
    const mpencil_complex *vectors;
    int64_t equation_terms;
    const int64_t *equation_exponents;
    const mpencil_complex *equation_coefficients;
} mpencil_component;
typedef struct mpencil_step {
    const char *name;
    int64_t depth;
    double seconds;
    int64_t closed;
    int64_t open;
} mpencil_step;
typedef struct mpencil_solution {
    int64_t m;
    int64_t n;
    int64_t r;
    int64_t dimension;
    int64_t count;
    const mpencil_complex *eigenvalues;
    const mpencil_complex *eigenvectors;
    const int64_t *multiplicity;
    const int64_t *nullity;
    const double *backward_error;
    const double *condition;
    int64_t component_count;
    const struct mpencil_component *const *components;
    int64_t method;
    int64_t normal_rank;
    const mpencil_complex *closest_eigenvalue;
    const mpencil_complex *closest_eigenvector;
    double closest_backward_error;
    const int64_t *branch;
    const double *radius;
    int64_t proved;
    const mpencil_complex *left_vectors;
    const int64_t *index;
    int64_t step_count;
    const struct mpencil_step *steps;
    int64_t has_structure;
    int64_t right_index_count;
    const int64_t *right_indices;
    int64_t left_index_count;
    const int64_t *left_indices;
    int64_t infinite_chain_count;
    const int64_t *infinite_chains;
} mpencil_solution;
#ifdef __cplusplus
extern "C" {
#endif // __cplusplus
int32_t mpencil_collocation_points(int64_t n, double start, double end, double *points);
int32_t mpencil_collocation_block(int64_t n,
                                  double start,
                                  double end,
                                  int64_t terms,
                                  const mpencil_complex *coefficients,
                                  const mpencil_complex *boundary,
                                  mpencil_complex *a);
int32_t mpencil_collocation_interpolate(int64_t n,
                                        double start,
                                        double end,
                                        const mpencil_complex *values,
                                        int64_t count,
                                        const double *places,
                                        mpencil_complex *results);
int32_t mpencil_collocation_tail(int64_t n,
                                 const mpencil_complex *values,
                                 double *tail);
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
int32_t mpencil_plane_curve_points(int64_t terms,
                                   const int64_t *exponents,
                                   const mpencil_complex *coefficients,
                                   const double *limits,
                                   const struct mpencil_options *options,
                                   struct mpencil_points **points);
int32_t mpencil_plane_curve_landmarks(int64_t terms,
                                      const int64_t *exponents,
                                      const mpencil_complex *coefficients,
                                      const struct mpencil_options *options,
                                      struct mpencil_points **points);
int32_t mpencil_space_curve_points(int64_t r,
                                   int64_t block_count,
                                   const struct mpencil_block *blocks,
                                   int64_t axes,
                                   const double *limits,
                                   const struct mpencil_options *options,
                                   struct mpencil_points **points);
int32_t mpencil_space_curve_landmarks(int64_t r,
                                      int64_t block_count,
                                      const struct mpencil_block *blocks,
                                      int64_t axes,
                                      int64_t witness_count,
                                      const mpencil_complex *witnesses,
                                      const struct mpencil_options *options,
                                      struct mpencil_points **points);
void mpencil_points_free(struct mpencil_points *points);
int32_t mpencil_derivatives(int64_t r,
                            int64_t block_count,
                            const struct mpencil_block *blocks,
                            const struct mpencil_block *changes,
                            int64_t count,
                            const mpencil_complex *eigenvalues,
                            const struct mpencil_options *options,
                            mpencil_complex *derivatives);
int32_t mpencil_derivatives_sparse(int64_t r,
                                   int64_t block_count,
                                   const struct mpencil_sparse_block *blocks,
                                   const struct mpencil_sparse_block *changes,
                                   int64_t count,
                                   const mpencil_complex *eigenvalues,
                                   const struct mpencil_options *options,
                                   mpencil_complex *derivatives);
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
int32_t mpencil_operator_determinants(int64_t m,
                                      int64_t n,
                                      int64_t r,
                                      const mpencil_complex *a,
                                      int64_t lda,
                                      mpencil_complex *delta,
                                      int64_t capacity,
                                      int64_t *rows,
                                      int64_t *columns);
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
int32_t mpencil_h2_reduce(int64_t numerator_length,
                          const double *numerator,
                          int64_t denominator_length,
                          const double *denominator,
                          int64_t order,
                          const struct mpencil_options *options,
                          struct mpencil_models **models);
int32_t mpencil_h2_reduce_state_space(int64_t n,
                                      const double *a,
                                      int64_t lda,
                                      const double *b,
                                      const double *c,
                                      int64_t discrete,
                                      int64_t order,
                                      const struct mpencil_options *options,
                                      struct mpencil_models **models);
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
int32_t mpencil_arma(int64_t length,
                     const double *y,
                     int64_t p,
                     int64_t q,
                     const struct mpencil_options *options,
                     struct mpencil_models **models);
int32_t mpencil_arma11(int64_t length,
                       const double *y,
                       const struct mpencil_options *options,
                       struct mpencil_models **models);
int32_t mpencil_realize2(int64_t length,
                         const double *y,
                         const struct mpencil_options *options,
                         struct mpencil_models **models);
void mpencil_models_free(struct mpencil_models *models);
int32_t mpencil_delay_margins(int64_t n,
                              const double *a,
                              int64_t lda,
                              const double *b,
                              int64_t ldb,
                              const struct mpencil_options *options,
                              struct mpencil_delays **delays);
void mpencil_delays_free(struct mpencil_delays *delays);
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
int32_t mpencil_state_space(int64_t length,
                            int64_t inputs,
                            int64_t outputs,
                            const double *numerators,
                            const double *denominators,
                            double *system,
                            int64_t lds,
                            int64_t *n);
int32_t mpencil_refine(int64_t m,
                       int64_t n,
                       int64_t r,
                       const mpencil_complex *a,
                       int64_t lda,
                       const mpencil_complex *lambda,
                       const mpencil_complex *x,
                       const struct mpencil_options *options,
                       struct mpencil_solution **solution);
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
int32_t mpencil_refine_system(int64_t r,
                              int64_t block_count,
                              const struct mpencil_block *blocks,
                              const mpencil_complex *lambda,
                              const mpencil_complex *x,
                              const struct mpencil_options *options,
                              struct mpencil_solution **solution);
int32_t mpencil_null_space_system(int64_t r,
                                  int64_t block_count,
                                  const struct mpencil_block *blocks,
                                  const mpencil_complex *lambda,
                                  const struct mpencil_options *options,
                                  mpencil_complex *basis,
                                  int64_t capacity,
                                  int64_t *nullities);
void mpencil_solution_free(struct mpencil_solution *solution);
int32_t mpencil_solve2(int64_t m,
                       int64_t n,
                       const mpencil_complex *a0,
                       const mpencil_complex *a1,
                       const mpencil_complex *a2,
                       int64_t lda,
                       const struct mpencil_options *options,
                       struct mpencil_solution **solution);
int32_t mpencil_solve(int64_t m,
                      int64_t n,
                      int64_t r,
                      const mpencil_complex *a,
                      int64_t lda,
                      const struct mpencil_options *options,
                      struct mpencil_solution **solution);
int32_t mpencil_solve_real(int64_t m,
                           int64_t n,
                           int64_t r,
                           const double *a,
                           int64_t lda,
                           const struct mpencil_options *options,
                           struct mpencil_solution **solution);
int32_t mpencil_solve_polynomial(int64_t m,
                                 int64_t n,
                                 int64_t r,
                                 int64_t terms,
                                 const int64_t *exponents,
                                 const mpencil_complex *a,
                                 int64_t lda,
                                 const struct mpencil_options *options,
                                 struct mpencil_solution **solution);
int32_t mpencil_solve_batch(int64_t m,
                            int64_t n,
                            int64_t r,
                            int64_t count,
                            const mpencil_complex *a,
                            int64_t lda,
                            const struct mpencil_options *options,
                            struct mpencil_solution **solutions,
                            int32_t *statuses);
int32_t mpencil_solve_batch_real(int64_t m,
                                 int64_t n,
                                 int64_t r,
                                 int64_t count,
                                 const double *a,
                                 int64_t lda,
                                 const struct mpencil_options *options,
                                 struct mpencil_solution **solutions,
                                 int32_t *statuses);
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
int32_t mpencil_solve_sparse(int64_t r,
                             int64_t block_count,
                             const struct mpencil_sparse_block *blocks,
                             const struct mpencil_options *options,
                             struct mpencil_solution **solution);
int32_t mpencil_sweep_sparse(int64_t r,
                             int64_t block_count,
                             int64_t steps,
                             const struct mpencil_sparse_block *blocks,
                             const struct mpencil_options *options,
                             struct mpencil_solution **solutions,
                             int32_t *statuses);
const char *mpencil_last_error(void);
const char *mpencil_status_message(int32_t status);
const char *mpencil_version(void);
int32_t mpencil_solve_system(int64_t r,
                             int64_t block_count,
                             const struct mpencil_block *blocks,
                             const struct mpencil_options *options,
                             struct mpencil_solution **solution);
int32_t mpencil_sweep(int64_t r,
                      int64_t block_count,
                      int64_t steps,
                      const struct mpencil_block *blocks,
                      const struct mpencil_options *options,
                      struct mpencil_solution **solutions,
                      int32_t *statuses);
int32_t mpencil_merge_system(int64_t r,
                             int64_t block_count,
                             const struct mpencil_block *blocks,
                             int64_t share_count,
                             const int64_t *counts,
                             const mpencil_complex *eigenvalues,
                             const struct mpencil_options *options,
                             struct mpencil_solution **solution);
int32_t mpencil_critical_points(const struct mpencil_block *block,
                                int64_t parameter,
                                const struct mpencil_options *options,
                                struct mpencil_solution **solution);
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
int32_t mpencil_transfer_function(int64_t order,
                                  const double *parameters,
                                  double d,
                                  double *numerator,
                                  double *denominator);
int32_t mpencil_transform(int64_t n,
                          int32_t kind,
                          int64_t *row_indices,
                          int64_t *column_indices,
                          double *values,
                          int64_t capacity,
                          int64_t *rows,
                          int64_t *count);
int32_t mpencil_decompose(int64_t n,
                          int64_t r,
                          const mpencil_complex *z,
                          double tolerance,
                          mpencil_complex *x,
                          int64_t *decomposable);
#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus
#endif
