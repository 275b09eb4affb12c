function [models, info, bound] = mpencil_h2_reduce_state_space(plant, order, opts)
%MPENCIL_H2_REDUCE_STATE_SPACE Reduce a plant in state space, with a bound on the least H2 error.
%   [models, info, bound] = mpencil_h2_reduce_state_space(plant, order, opts)
%   reduces a stable plant with any numbers of inputs and outputs. It is an ss or tf
%   object, or {A, B, C}, {A, B, C, D} or {A, B, C, D, Ts}. The sample time Ts
%   is 0 in continuous time, which is the default, and -1 if it is not known.
%
%   models is a struct array of the local minima that were found, best first:
%     A, B, C, D, Ts   the model; D and Ts are the plant's
%     system           an object of the plant's class, or else {A, B, C, D, Ts}
%     cost             the H2 norm of the error
%     relative_cost    that over the H2 norm of the plant without its D
%
%   info.is_global is true if models(1).cost is within a factor 1 + 1e-4 of
%   bound.lower_bound. Otherwise info, bound and opts are as for mpencil_h2_reduce.
%
%   See also mpencil_h2_reduce, mpencil.
require(nargin >= 2, 'call it as mpencil_h2_reduce_state_space(plant, order, opts)');
if nargin < 3, opts = []; end
[A, B, C, D, Ts, E] = read_plant(plant);
require(isempty(E), 'the plant has a descriptor matrix E; pass E\\A and E\\B in place of A and B');
order = as_integers(order, 'order');
outcome = call_library('h2_reduce_state_space', opts, A, B, C, int64(Ts ~= 0), order);
[costs, info, bound] = unpack_models(outcome);
models = cell(size(costs));
for k = 1:numel(costs)
    columns = reshape(outcome.result.realizations(:, k), order, []);
    last = order + size(B, 2);
    parts = {columns(:, 1:order), columns(:, order + 1:last), columns(:, last + 1:end).', D, Ts};
    model = cell2struct(parts, {'A', 'B', 'C', 'D', 'Ts'}, 2);
    if iscell(plant)
        model.system = parts;
    else
        model.system = object_like(plant, parts);
    end
    models{k} = with_fields(model, costs(k));
end
models = [models{:}];
end

function system = object_like(plant, parts)
% ss(A, B, C, D, plant) would lose the sample time in Octave. Only MATLAB has a unit of time.
names = {'InputName', 'OutputName'};
if ~exist('OCTAVE_VERSION', 'builtin'), names{end + 1} = 'TimeUnit'; end
settings = [names; cellfun(@(name) get(plant, name), names, 'UniformOutput', false)];
system = ss(parts{:}, settings{:});
if ~isa(plant, 'ss'), system = feval(class(plant), system); end
end
