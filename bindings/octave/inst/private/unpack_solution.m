function [lambda, X, info] = unpack_solution(outcome)
%UNPACK_SOLUTION The three results of a solver. A failed pencil of a batch has them too, all empty.
info = struct('status', outcome.status, 'message', outcome.message, 'dimension', [], 'multiplicity', [], ...
    'nullity', [], 'backward_error', [], 'condition', [], 'components', [], 'closest', [], ...
    'normal_rank', [], 'method', '');
info.components = repmat(struct('dimension', [], 'degree', [], 'nullity', [], 'points', [], ...
    'vectors', [], 'equation', []), 1, 0);
lambda = [];
X = [];
result = outcome.result;
if isempty(result)
    return
end
lambda = result.lambda;
X = result.X;
for name = {'dimension', 'multiplicity', 'nullity', 'backward_error', 'condition', 'closest', ...
            'normal_rank', 'method'}
    info.(name{1}) = result.(name{1});
end
if ~isempty(result.components)
    info.components = [result.components{:}];
end
end
