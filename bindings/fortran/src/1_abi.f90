
! The functions of mpencil.h. No kind in an interface is a default one.
module mpencil_abi
  use mpencil_structs
  implicit none

  interface
    integer(c_int32_t) function c_solve(m, n, r, a, lda, options, solution) bind(c, name='mpencil_solve')
      import
      integer(c_int64_t), value :: m, n, r, lda
      complex(c_double_complex), intent(in) :: a(*)
      type(c_options), intent(in) :: options
      type(c_ptr), intent(out) :: solution
    end function

    integer(c_int32_t) function c_solve_polynomial(m, n, r, terms, exponents, a, lda, options, solution) &
      bind(c, name='mpencil_solve_polynomial')
      import
      integer(c_int64_t), value :: m, n, r, terms, lda
      integer(c_int64_t), intent(in) :: exponents(*)
      complex(c_double_complex), intent(in) :: a(*)
      type(c_options), intent(in) :: options
      type(c_ptr), intent(out) :: solution
    end function

    integer(c_int32_t) function c_solve_batch(m, n, r, count, a, lda, options, solutions, statuses) &
      bind(c, name='mpencil_solve_batch')
      import
      integer(c_int64_t), value :: m, n, r, count, lda
      complex(c_double_complex), intent(in) :: a(*)
      type(c_options), intent(in) :: options
      type(c_ptr), intent(out) :: solutions(*)
      integer(c_int32_t), intent(out) :: statuses(*)
    end function

    integer(c_int32_t) function c_merge(m, n, r, a, lda, share_count, counts, eigenvalues, options, solution) &
      bind(c, name='mpencil_merge')
      import
      integer(c_int64_t), value :: m, n, r, lda, share_count
      integer(c_int64_t), intent(in) :: counts(*)
      complex(c_double_complex), intent(in) :: a(*), eigenvalues(*)
      type(c_options), intent(in) :: options
      type(c_ptr), intent(out) :: solution
    end function

    integer(c_int32_t) function c_solve_system(r, block_count, blocks, options, solution) &
      bind(c, name='mpencil_solve_system')
      import
      integer(c_int64_t), value :: r, block_count
      type(c_block), intent(in) :: blocks(*)
      type(c_options), intent(in) :: options
      type(c_ptr), intent(out) :: solution
    end function

    integer(c_int32_t) function c_sweep(r, block_count, steps, blocks, options, solutions, statuses) &
      bind(c, name='mpencil_sweep')
      import
      integer(c_int64_t), value :: r, block_count, steps
      type(c_block), intent(in) :: blocks(*)
      type(c_options), intent(in) :: options
      type(c_ptr), intent(out) :: solutions(*)
      integer(c_int32_t), intent(out) :: statuses(*)
    end function

    integer(c_int32_t) function c_solve_sparse(r, block_count, blocks, options, solution) &
      bind(c, name='mpencil_solve_sparse')
      import
      integer(c_int64_t), value :: r, block_count
      type(c_sparse_block), intent(in) :: blocks(*)
      type(c_options), intent(in) :: options
      type(c_ptr), intent(out) :: solution
    end function

    integer(c_int32_t) function c_sweep_sparse(r, block_count, steps, blocks, options, solutions, statuses) &
      bind(c, name='mpencil_sweep_sparse')
      import
      integer(c_int64_t), value :: r, block_count, steps
      type(c_sparse_block), intent(in) :: blocks(*)
      type(c_options), intent(in) :: options
      type(c_ptr), intent(out) :: solutions(*)
      integer(c_int32_t), intent(out) :: statuses(*)
    end function

    integer(c_int32_t) function c_merge_system(r, block_count, blocks, share_count, counts, eigenvalues, options, &
                                               solution) bind(c, name='mpencil_merge_system')
      import
      integer(c_int64_t), value :: r, block_count, share_count
      type(c_block), intent(in) :: blocks(*)
      integer(c_int64_t), intent(in) :: counts(*)
      complex(c_double_complex), intent(in) :: eigenvalues(*)
      type(c_options), intent(in) :: options
      type(c_ptr), intent(out) :: solution
    end function

    integer(c_int32_t) function c_refine(m, n, r, a, lda, lambda, x, options, solution) &
      bind(c, name='mpencil_refine')
      import
      integer(c_int64_t), value :: m, n, r, lda
      complex(c_double_complex), intent(in) :: a(*), lambda(*)
      type(c_ptr), value :: x
      type(c_options), intent(in) :: options
      type(c_ptr), intent(out) :: solution
    end function

    integer(c_int32_t) function c_null_space(m, n, r, a, lda, lambda, options, basis, capacity, nullity) &
      bind(c, name='mpencil_null_space')
      import
      integer(c_int64_t), value :: m, n, r, lda, capacity
      complex(c_double_complex), intent(in) :: a(*), lambda(*)
      type(c_options), intent(in) :: options
      complex(c_double_complex), intent(out) :: basis(*)
      integer(c_int64_t), intent(out) :: nullity
    end function

    integer(c_int32_t) function c_refine_system(r, block_count, blocks, lambda, x, options, solution) &
      bind(c, name='mpencil_refine_system')
      import
      integer(c_int64_t), value :: r, block_count
      type(c_block), intent(in) :: blocks(*)
      complex(c_double_complex), intent(in) :: lambda(*)
      type(c_ptr), value :: x
      type(c_options), intent(in) :: options
      type(c_ptr), intent(out) :: solution
    end function

    integer(c_int32_t) function c_null_space_system(r, block_count, blocks, lambda, options, basis, capacity, &
                                                    nullities) bind(c, name='mpencil_null_space_system')
      import
      integer(c_int64_t), value :: r, block_count, capacity
      type(c_block), intent(in) :: blocks(*)
      complex(c_double_complex), intent(in) :: lambda(*)
      type(c_options), intent(in) :: options
      complex(c_double_complex), intent(out) :: basis(*)
      integer(c_int64_t), intent(out) :: nullities(*)
    end function

    integer(c_int32_t) function c_critical_points(block, parameter, options, solution) &
      bind(c, name='mpencil_critical_points')
      import
      type(c_block), intent(in) :: block
      integer(c_int64_t), value :: parameter
      type(c_options), intent(in) :: options
      type(c_ptr), intent(out) :: solution
    end function

    integer(c_int32_t) function c_derivatives(r, block_count, blocks, changes, count, eigenvalues, options, &
                                              derivatives) bind(c, name='mpencil_derivatives')
      import
      integer(c_int64_t), value :: r, block_count, count
      type(c_block), intent(in) :: blocks(*), changes(*)
      complex(c_double_complex), intent(in) :: eigenvalues(*)
      type(c_options), intent(in) :: options
      complex(c_double_complex), intent(out) :: derivatives(*)
    end function

    integer(c_int32_t) function c_derivatives_sparse(r, block_count, blocks, changes, count, eigenvalues, options, &
                                                     derivatives) bind(c, name='mpencil_derivatives_sparse')
      import
      integer(c_int64_t), value :: r, block_count, count
      type(c_sparse_block), intent(in) :: blocks(*), changes(*)
      complex(c_double_complex), intent(in) :: eigenvalues(*)
      type(c_options), intent(in) :: options
      complex(c_double_complex), intent(out) :: derivatives(*)
    end function

    integer(c_int32_t) function c_kronecker_determinants(m, n, r, a, lda, scaling, gamma, capacity, rows, &
                                                         columns) bind(c, name='mpencil_kronecker_determinants')
      import
      integer(c_int64_t), value :: m, n, r, lda, capacity
      complex(c_double_complex), intent(in) :: a(*)
      integer(c_int32_t), value :: scaling
      type(c_ptr), value :: gamma
      integer(c_int64_t), intent(out) :: rows, columns
    end function

    integer(c_int32_t) function c_operator_determinants(m, n, r, a, lda, delta, capacity, rows, columns) &
      bind(c, name='mpencil_operator_determinants')
      import
      integer(c_int64_t), value :: m, n, r, lda, capacity
      complex(c_double_complex), intent(in) :: a(*)
      type(c_ptr), value :: delta
      integer(c_int64_t), intent(out) :: rows, columns
    end function

    integer(c_int32_t) function c_commutator(m, n, a0, a1, lda, kind, result, capacity, rows, columns) &
      bind(c, name='mpencil_commutator')
      import
      integer(c_int64_t), value :: m, n, lda, capacity
      complex(c_double_complex), intent(in) :: a0(*), a1(*)
      integer(c_int32_t), value :: kind
      type(c_ptr), value :: result
      integer(c_int64_t), intent(out) :: rows, columns
    end function

    integer(c_int32_t) function c_commuting_matrices(m, n, r, a, lda, scaling, alpha, options, alpha_used, matrices, &
                                                     capacity, rows, columns) bind(c, name='mpencil_commuting_matrices')
      import
      integer(c_int64_t), value :: m, n, r, lda, capacity
      complex(c_double_complex), intent(in) :: a(*)
      integer(c_int32_t), value :: scaling
      type(c_ptr), value :: alpha, matrices
      type(c_options), intent(in) :: options
      complex(c_double_complex), intent(inout) :: alpha_used(*)
      integer(c_int64_t), intent(out) :: rows, columns
    end function

    integer(c_int32_t) function c_transform(n, kind, row_indices, column_indices, values, capacity, rows, count) &
      bind(c, name='mpencil_transform')
      import
      integer(c_int64_t), value :: n, capacity
      integer(c_int32_t), value :: kind
      type(c_ptr), value :: row_indices, column_indices, values
      integer(c_int64_t), intent(out) :: rows, count
    end function

    integer(c_int32_t) function c_decompose(n, r, z, tolerance, x, decomposable) bind(c, name='mpencil_decompose')
      import
      integer(c_int64_t), value :: n, r
      complex(c_double_complex), intent(in) :: z(*)
      real(c_double), value :: tolerance
      complex(c_double_complex), intent(out) :: x(*)
      integer(c_int64_t), intent(inout) :: decomposable
    end function

    integer(c_int32_t) function c_h2_reduce(numerator_length, numerator, denominator_length, denominator, &
                                            order, options, models) bind(c, name='mpencil_h2_reduce')
      import
      integer(c_int64_t), value :: numerator_length, denominator_length, order
      real(c_double), intent(in) :: numerator(*), denominator(*)
      type(c_options), intent(in) :: options
      type(c_ptr), intent(out) :: models
    end function

    integer(c_int32_t) function c_h2_reduce_state_space(n, a, lda, b, c, discrete, order, options, models) &
      bind(c, name='mpencil_h2_reduce_state_space')
      import
      integer(c_int64_t), value :: n, lda, discrete, order
      real(c_double), intent(in) :: a(*), b(*), c(*)
      type(c_options), intent(in) :: options
      type(c_ptr), intent(out) :: models
    end function

    integer(c_int32_t) function c_h2_reduce_mimo(n, inputs, outputs, a, lda, b, ldb, c, ldc, discrete, order, options, &
                                                 models) bind(c, name='mpencil_h2_reduce_mimo')
      import
      integer(c_int64_t), value :: n, inputs, outputs, lda, ldb, ldc, discrete, order
      real(c_double), intent(in) :: a(*), b(*), c(*)
      type(c_options), intent(in) :: options
      type(c_ptr), intent(out) :: models
    end function

    integer(c_int32_t) function c_zeros(n, inputs, outputs, a, lda, b, ldb, c, ldc, d, ldd, e, lde, options, solution) &
      bind(c, name='mpencil_zeros')
      import
      integer(c_int64_t), value :: n, inputs, outputs, lda, ldb, ldc, ldd, lde
      real(c_double), intent(in) :: a(*), b(*), c(*), d(*)
      type(c_ptr), value :: e
      type(c_options), intent(in) :: options
      type(c_ptr), intent(out) :: solution
    end function

    integer(c_int32_t) function c_state_space(length, inputs, outputs, numerators, denominators, system, lds, n) &
      bind(c, name='mpencil_state_space')
      import
      integer(c_int64_t), value :: length, inputs, outputs, lds
      real(c_double), intent(in) :: numerators(*), denominators(*)
      real(c_double), intent(out) :: system(*)
      integer(c_int64_t), intent(inout) :: n
    end function

    integer(c_int32_t) function c_delay_margins(n, a, lda, b, ldb, options, delays) bind(c, name='mpencil_delay_margins')
      import
      integer(c_int64_t), value :: n, lda, ldb
      real(c_double), intent(in) :: a(*), b(*)
      type(c_options), intent(in) :: options
      type(c_ptr), intent(out) :: delays
    end function

    integer(c_int32_t) function c_arma(length, y, p, q, options, models) bind(c, name='mpencil_arma')
      import
      integer(c_int64_t), value :: length, p, q
      real(c_double), intent(in) :: y(*)
      type(c_options), intent(in) :: options
      type(c_ptr), intent(out) :: models
    end function

    integer(c_int32_t) function c_arma11(length, y, options, models) bind(c, name='mpencil_arma11')
      import
      integer(c_int64_t), value :: length
      real(c_double), intent(in) :: y(*)
      type(c_options), intent(in) :: options
      type(c_ptr), intent(out) :: models
    end function

    integer(c_int32_t) function c_realize2(length, y, options, models) bind(c, name='mpencil_realize2')
      import
      integer(c_int64_t), value :: length
      real(c_double), intent(in) :: y(*)
      type(c_options), intent(in) :: options
      type(c_ptr), intent(out) :: models
    end function

    integer(c_int32_t) function c_branch_table(r, steps, counts, eigenvalues, branch, parameter, table, capacity, &
                                               rows, columns) bind(c, name='mpencil_branch_table')
      import
      integer(c_int64_t), value :: r, steps, parameter, capacity
      integer(c_int64_t), intent(in) :: counts(*), branch(*)
      complex(c_double_complex), intent(in) :: eigenvalues(*)
      type(c_ptr), value :: table
      integer(c_int64_t), intent(inout) :: rows, columns
    end function

    integer(c_int32_t) function c_transfer_function(order, parameters, d, numerator, denominator) &
      bind(c, name='mpencil_transfer_function')
      import
      integer(c_int64_t), value :: order
      real(c_double), intent(in) :: parameters(*)
      real(c_double), value :: d
      real(c_double), intent(out) :: numerator(*), denominator(*)
    end function

    integer(c_int32_t) function c_collocation_points(n, start, end, points) bind(c, name='mpencil_collocation_points')
      import
      integer(c_int64_t), value :: n
      real(c_double), value :: start, end
      real(c_double), intent(out) :: points(*)
    end function

    integer(c_int32_t) function c_collocation_block(n, start, end, terms, coefficients, boundary, a) &
      bind(c, name='mpencil_collocation_block')
      import
      integer(c_int64_t), value :: n, terms
      real(c_double), value :: start, end
      complex(c_double_complex), intent(in) :: coefficients(*), boundary(*)
      complex(c_double_complex), intent(out) :: a(*)
    end function

    integer(c_int32_t) function c_collocation_interpolate(n, start, end, values, count, places, results) &
      bind(c, name='mpencil_collocation_interpolate')
      import
      integer(c_int64_t), value :: n, count
      real(c_double), value :: start, end
      complex(c_double_complex), intent(in) :: values(*)
      real(c_double), intent(in) :: places(*)
      complex(c_double_complex), intent(out) :: results(*)
    end function

    integer(c_int32_t) function c_collocation_tail(n, values, tail) bind(c, name='mpencil_collocation_tail')
      import
      integer(c_int64_t), value :: n
      complex(c_double_complex), intent(in) :: values(*)
      real(c_double), intent(inout) :: tail
    end function

    subroutine c_solution_free(solution) bind(c, name='mpencil_solution_free')
      import
      type(c_ptr), value :: solution
    end subroutine

    subroutine c_models_free(models) bind(c, name='mpencil_models_free')
      import
      type(c_ptr), value :: models
    end subroutine

    subroutine c_delays_free(delays) bind(c, name='mpencil_delays_free')
      import
      type(c_ptr), value :: delays
    end subroutine

    type(c_ptr) function c_last_error() bind(c, name='mpencil_last_error')
      import
    end function

    type(c_ptr) function c_status_message(status) bind(c, name='mpencil_status_message')
      import
      integer(c_int32_t), value :: status
    end function

    type(c_ptr) function c_version() bind(c, name='mpencil_version')
      import
    end function
  end interface
end module mpencil_abi
