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
counts = cellfun('size', lambda(:)', 2);
heights = cellfun('size', lambda(counts > 0), 1);
require(all(heights == max(heights)), 'the steps of lambda must have the same r');
values = as_double([lambda{counts > 0}], 'lambda');
if isempty(values), values = zeros(parameter + 1, 0); end  % any r serves
outcome = call_library('branch_table', [], int64(counts), values, as_integers([info.branch], 'info.branch') - 1, parameter);
curves = outcome.result{1};
curves(isnan(curves)) = NaN;  % so that real eigenvalues give a real matrix
end
