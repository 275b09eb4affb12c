function [models, info, bound] = unpack_models(outcome, varargin)
%UNPACK_MODELS The three results of an application.
%   The other arguments are pairs: a field of a model, and the indices of the parameters that it holds.
result = outcome.result;
fields = varargin;
for k = 2:2:numel(fields)
    fields{k} = reshape(num2cell(result.parameters(fields{k}, :).', 2), 1, []);
end
models = struct(fields{:}, 'cost', num2cell(result.cost), 'relative_cost', num2cell(result.relative_cost));
info = struct('is_global', result.is_global, 'status', outcome.status, 'message', outcome.message);
% Programs compare info as a whole, so every other field goes into a result of its own.
bound = rmfield(result, {'parameters', 'realizations', 'cost', 'relative_cost', 'is_global'});
end
