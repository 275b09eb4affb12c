function curves = mpencil_branches(lambda, info, parameter)
%MPENCIL_BRANCHES One coordinate of the eigenvalues of a sweep, with a column for each branch.
%   curves = mpencil_branches(lambda, info, parameter) takes the results of
%   mpencil_sweep. curves(k, b) is lambda_parameter of branch b at step k, or NaN
%   where that branch is absent or at infinity. parameter is from 1 to r, and 1
%   if it is left out.
%
%   See also mpencil_sweep, mpencil_plot_sweep.
require(nargin >= 2, 'call it as mpencil_branches(lambda, info, parameter)');
if nargin < 3, parameter = 1; end
require(iscell(lambda) && isfield(info, 'branch') && numel(info) == numel(lambda) && ...
        all(arrayfun(@(k) isnumeric(lambda{k}) && size(lambda{k}, 2) == numel(info(k).branch), 1:numel(info))), ...
        'lambda and info must be the first and third results of mpencil_sweep');
parameter = as_integers(parameter, 'parameter');
require(isscalar(parameter) && parameter >= 1, 'parameter must be one number, from 1 to r');
curves = NaN(numel(lambda), max([0, info.branch]));
for k = find(~cellfun('isempty', lambda(:)'))
    points = affine(lambda{k});
    require(parameter <= size(points, 1), 'parameter is %d; it must be from 1 to r = %d', parameter, size(points, 1));
    curves(k, info(k).branch(lambda{k}(1, :) ~= 0)) = points(parameter, :);
end
end
