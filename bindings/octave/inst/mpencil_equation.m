function equation = mpencil_equation(p, q, s, interval, boundary, points, exponents)
%MPENCIL_EQUATION Discretize a second-order differential equation that has parameters.
%   equation = mpencil_equation(p, q, s, interval, boundary, points) stands for
%
%       p(x)*y'' + q(x)*y' + s(x)*y = 0   on interval = [start, end]
%
%   at so many Chebyshev points: from 3 to 10000, and 32 if it is left out.
%
%   Each of p, q and s is a number or a function of x, or a cell array of r+1 of
%   those, which multiply 1, lambda1, ..., lambdar. A function gets a column of
%   places. It is not called at an end that has a condition.
%
%   boundary is a cell array with the conditions at the start and at the end:
%     'dirichlet'  y = 0
%     'neumann'    y' = 0
%     [a b]        a*y + b*y' = 0. With r+1 rows, they multiply 1, lambda1, ...
%     'bounded'    no condition, which selects the bounded solution at a regular
%                  singular end, where p is 0. [] is the same
%
%   mpencil_equation(p, q, s, interval, boundary, points, exponents) has monomials
%   in place of 1, lambda1, ..., lambdar, as for mpencil_polynomial.
%
%   equation has the fields interval, points (a column) and block. The last is a
%   block for mpencil_system or mpencil_sweep, whose vectors hold y at the points.
%
%   See also mpencil_modes, mpencil_evaluate.
require(nargin >= 5, 'call it as mpencil_equation(p, q, s, interval, boundary, points)');
if nargin < 6 || isempty(points), points = 32; end
if nargin < 7, exponents = []; end
interval = as_real_vector(interval, 'interval')';
require(numel(interval) == 2, 'interval must be [start, end]');
points = as_integers(points, 'points');
require(isscalar(points), 'points must be one number');
outcome = call_library('collocation_points', [], interval, points);
x = outcome.result;

is_constant = constant_terms({p, q, s}, exponents);
conditions = read_conditions(boundary, is_constant);
coefficients = sample_coefficients(p, q, s, x, is_constant, any(any(conditions, 1), 3));
outcome = call_library('collocation_block', [], interval, coefficients, conditions);
block = outcome.result;
if ~isempty(exponents), block = {block, exponents}; end
equation = struct('interval', interval, 'points', x, 'block', {block});
end

function is_constant = constant_terms(coefficients, exponents)
% A row with an entry for each term: whether it has no parameter.
if isempty(exponents)
    terms = max([0, cellfun(@numel, coefficients(cellfun(@iscell, coefficients)))]);
    require(terms >= 2, 'p, q or s must be a cell array of r+1 coefficients, which multiply 1, lambda1, ..., lambdar');
    is_constant = (1:terms) == 1;
else
    require(ismatrix(exponents), 'exponents must be a matrix');
    is_constant = ~any(as_integers(exponents, 'exponents'), 1);
end
end
