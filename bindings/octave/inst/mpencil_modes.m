function [lambda, modes, info] = mpencil_modes(equations, opts)
%MPENCIL_MODES Find the modes of r differential equations that share r parameters.
%   [lambda, modes, info] = mpencil_modes(equations, opts) takes results of
%   mpencil_equation, as [equation1, equation2, ...] or in a cell array. lambda,
%   info and opts are those of mpencil_system, with finite_only set.
%
%   Give opts.wanted, and perhaps opts.target. Without it all the eigenvalues of
%   the discretized system are listed, and most of those are not resolved.
%
%   modes(i, j) is the function y of equation i at lambda(:, j). Its fields:
%     interval, points   those of the equation
%     values             y at the points; the largest is 1
%     tail               the size of y's last Chebyshev coefficients against its
%                        largest, and so about its error
%
%   info.tail has the largest tail of each mode, and info.resolved says whether
%   that is within opts.tail_limit, by default 1e-6. If one is not, the warning
%   mpencil:unresolved names the equation that needs more points. With
%   opts.vectors = 'none', modes has no columns, but the tails are still checked.
%
%   See also mpencil_equation, mpencil_evaluate, mpencil_plot_modes, mpencil_system.
require(nargin >= 1, 'call it as mpencil_modes(equations, opts)');
if nargin < 2, opts = []; end
if isstruct(equations), equations = num2cell(equations); end
is_equation = @(given) isscalar(given) && all(isfield(given, {'interval', 'points', 'block'}));
require(iscell(equations) && isvector(equations) && ~isempty(equations) && all(cellfun(is_equation, equations)), ...
        'equations must be a row or column of results of mpencil_equation');
r = numel(equations);
for i = 1:r
    block = equations{i}.block;
    parameters = numel(block) - 1;
    if is_system(block), parameters = size(block{end}, 1); end
    require(parameters == r, 'equation %d has %d parameters; it must have one for each of the %d equations', ...
            i, parameters, r);
end
[opts, limit] = take_tail_limit(as_options(opts));
opts.finite_only = true;  % the rows of the boundary conditions bring solutions at infinity, which are no modes
is_bare = isfield(opts, 'vectors') && isequal(opts.vectors, 'none');
if is_bare, opts.vectors = 'right'; end  % the tails need them

[lambda, X, info] = mpencil_system(cellfun(@(equation) equation.block, equations, 'UniformOutput', false), opts);
count = size(lambda, 2);
parts = mat2cell(X, cellfun(@(equation) numel(equation.points), equations), count);
modes = struct('interval', cell(r, count), 'points', [], 'values', [], 'tail', []);
for i = 1:r
    outcome = call_library('collocation_tail', [], parts{i});
    for j = 1:count
        values = parts{i}(:, j);  % the library has made its largest entry real and positive
        modes(i, j) = struct('interval', equations{i}.interval, 'points', equations{i}.points, ...
                             'values', values / max(abs(values)), 'tail', outcome.result(j));
    end
end
[info.tail, worst] = max(reshape([modes.tail], r, count), [], 1);
info.resolved = info.tail <= limit;
if is_bare, modes = modes(:, []); end
j = find(~info.resolved, 1);
if ~isempty(j)
    warning('mpencil:unresolved', ['mpencil: %d of %d modes are not resolved, and may be inaccurate or spurious. ' ...
            'The first is mode %d: its tail in equation %d is %.1e, above tail_limit = %g. ' ...
            'Give that equation more than %d points, or want fewer modes'], ...
            nnz(~info.resolved), count, j, worst(j), info.tail(j), limit, numel(equations{worst(j)}.points));
end
end

function [opts, limit] = take_tail_limit(opts)
limit = 1e-6;
if ~isfield(opts, 'tail_limit'), return; end
if ~isempty(opts.tail_limit), limit = opts.tail_limit; end
require(isnumeric(limit) && isscalar(limit) && isreal(limit) && limit > 0, ...
        'opts.tail_limit must be one positive number');
opts = rmfield(opts, 'tail_limit');
end
