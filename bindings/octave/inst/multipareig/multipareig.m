function [lambda, X, Y, report] = multipareig(A, opts)
%MULTIPAREIG Stand in for the function of this name in MultiParEig.
%   [lambda, X, Y, report] = multipareig(A, opts) uses mpencil to solve
%
%       (A{i,1} - lambda(1)*A{i,2} - ... - lambda(k)*A{i,k+1}) * x_i = 0
%
%   for i = 1, ..., k at once. Each row of A holds square matrices of one size.
%   lambda has a row for each finite eigenvalue, repeated by its
%   multiplicity. X{j,i} and Y{j,i} are the right and the left null vector of
%   equation i at row j, of unit length. The Kronecker products of a repeated
%   eigenvalue's vectors span its eigenspace. report is always empty.
%
%   These fields of opts are honoured:
%     singular    an equation that is singular for every lambda counts where its
%                 rank falls further. So do the points of a curve of solutions at
%                 which the pencils of the operator determinants fall below their
%                 normal rank
%     novectors   X and Y are empty
%     fp_type     'single' or 'double', the class of the results; by default
%                 single if any matrix is. The work is in double precision
%     rng_seed    the seed
%   Any other option of MultiParEig's that is not at its default raises the
%   warning mpencil:ignoredOption. Without opts.singular, a curve of solutions
%   raises the warning mpencil:notIsolated; mpencil_system returns it.
%
%   See also twopareig, threepareig, mpencil_system.
if nargin < 1 || ~iscell(A) || isempty(A) || ~ismatrix(A) || size(A, 2) ~= size(A, 1) + 1
    refuse('multipareig', 'A must be a cell array of k x (k+1) matrices');
end
if nargin < 2, opts = []; end
[lambda, X, Y] = solve_square('multipareig', A, @(i, j) sprintf('A{%d,%d}', i, j), opts, nargout - 1);
X = one_cell_each(X);
Y = one_cell_each(Y);
report = [];
end

function cells = one_cell_each(vectors)
% From a matrix for each equation to a cell for each eigenvalue and equation.
cells = [];
if size(vectors{1}, 1) == 0, return; end
cells = cell(size(vectors{1}, 2), numel(vectors));
for i = 1:numel(vectors)
    cells(:, i) = num2cell(vectors{i}, 1).';
end
end
