function [lambda, X, info] = mpencil_system(blocks, opts)
%MPENCIL_SYSTEM Solve several equations that share their parameters.
%   [lambda, X, info] = mpencil_system(blocks, opts) finds every lambda at which
%   each block M_k has an x_k, not zero, with M_k(lambda) * x_k = 0. blocks is a
%   cell array, and each of its cells is one of
%
%       {A0, ..., Ar}    a pencil, as for mpencil
%       {A, exponents}   a polynomial, as for mpencil_polynomial: A is a cell
%                        array of matrices, and exponents is r x numel(A)
%
%   Blocks may differ in size, and need not be square. The results and the
%   optional opts are those of mpencil. A column of X is [x_1; x_2; ...], each
%   part of unit length. The backward error is the worst block's, and the nullity
%   is the product of the blocks'. If any block is a polynomial, only the finite
%   solutions are described. info.left_vectors has the blocks' parts by their rows.
%
%   If any matrix is sparse, all go to the library as sparse ones. With the option
%   wanted, indices or box, r square blocks then cost only what their factors do.
%
%   See also mpencil, mpencil_modes, mpencil_polynomial, mpencil_merge, mpencil_plot.
require(nargin >= 1, 'call it as mpencil_system(blocks, opts)');
if nargin < 2, opts = []; end
as_sparse = has_sparse(blocks);
[stacked, r] = stack_blocks(blocks, as_sparse);
command = 'system';
if as_sparse, command = 'sparse_system'; end
[lambda, X, info] = unpack_solution(call_library(command, opts, stacked, int64(r)));
end
