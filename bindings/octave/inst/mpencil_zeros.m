function [z, directions, info] = mpencil_zeros(varargin)
%MPENCIL_ZEROS Find the finite zeros of a plant of any shape, with their directions.
%   [z, directions, info] = mpencil_zeros(plant, opts) takes an ss, dss or proper tf
%   object, or a cell array as for mpencil_h2_reduce_state_space.
%   [z, directions, info] = mpencil_zeros(A, B, C, D, E, opts) takes the real system
%
%       E*x' = A*x + B*u,   y = C*x + D*u
%
%   D, E and opts may each be left out or empty. E may be singular.
%
%   z is a column of the points at which M = [A - z*E, B; C, D] falls below its
%   normal rank, each repeated by its multiplicity. Each field of directions has a
%   column for each of them:
%     state, input         M * [state; input] is 0
%     left_state, output   [left_state; output]' * M is 0
%
%   info has status, message and normal_rank as for mpencil, and the multiplicity,
%   nullity, backward_error and condition of each entry of z.
%
%   See also mpencil_h2_reduce_state_space, mpencil_delay_margins, mpencil.
given = varargin;
opts = [];
if nargin > 1 && (isstruct(given{end}) || any(nargin == [2 6]))
    opts = given{end};
    given(end) = [];
end
require(any(numel(given) == [1 3 4 5]) && ~(nargin == 2 && isnumeric(given{1})), ...
        'call it as mpencil_zeros(plant, opts) or mpencil_zeros(A, B, C, D, E, opts)');
if numel(given) > 1
    given = [{given(1:min(4, end))}, given(5:end)];
end
[A, B, C, D, ~, E] = read_plant(given{:});
opts = as_options(opts);
if ~isfield(opts, 'vectors') || isempty(opts.vectors)
    opts.vectors = 'none';
    if nargout > 1, opts.vectors = 'both'; end
end
[lambda, X, found] = unpack_solution(call_library('zeros', opts, A, B, C, D, E));
each = zeros(1, 0);
for k = 1:size(lambda, 2)
    each(end + (1:found.multiplicity(k))) = k;
end
z = lambda(2, each).';
[directions.state, directions.input] = split_rows(X(:, each), size(A, 1));
[directions.left_state, directions.output] = split_rows(found.left_vectors(:, each), size(A, 1));
info = struct('status', found.status, 'message', found.message, 'normal_rank', found.normal_rank);
for name = {'multiplicity', 'nullity', 'backward_error', 'condition'}
    info.(name{1}) = found.(name{1})(1, each);
end
end

function [top, bottom] = split_rows(vectors, n)
% Vectors that were not asked for have no rows.
top = vectors(1:min(n, end), :);
bottom = vectors(n + 1:end, :);
end
