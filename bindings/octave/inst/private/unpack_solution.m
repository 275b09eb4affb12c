function [lambda, X, info] = unpack_solution(outcome)
%UNPACK_SOLUTION The three results of a solver. A failed member of a batch or a sweep has them too, all empty.
result = outcome.result;
if ~any(strcmp(outcome.status, {'ok', 'incomplete'}))
    for name = setdiff(fieldnames(result)', {'components', 'trace'})
        result.(name{1}) = cast([], class(result.(name{1})));
    end
end
lambda = result.lambda;
X = result.X;
info = with_fields(struct('status', outcome.status, 'message', outcome.message), rmfield(result, {'lambda', 'X'}));
end
