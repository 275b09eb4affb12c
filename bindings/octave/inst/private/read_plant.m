function [A, B, C, D, Ts] = read_plant(plant)
%READ_PLANT The real matrices and the sample time of an ss object, or of a cell array {A, B, C, D, Ts}.
if isa(plant, 'ss')
    plant = parts_of(plant);
end
require(iscell(plant) && isvector(plant) && any(numel(plant) == 3:5), ...
        'the plant is of class %s and has %d elements; it must be an ss object, or {A, B, C[, D[, Ts]]}', ...
        class(plant), numel(plant));
parts = {[], [], [], 0, 0};
parts(1:numel(plant)) = plant;
parts = cellfun(@as_real_matrix, parts, {'A', 'B', 'C', 'D', 'Ts'}, 'UniformOutput', false);
[A, B, C, D, Ts] = parts{:};
if isempty(D), D = 0; end
n = size(A, 1);
require(n > 0 && size(A, 2) == n, 'A is %d x %d; it must be square and not empty', size(A));
require(isequal(size(B), [n 1]), 'B is %d x %d; it must be %d x 1, for the states of A and one input', size(B), n);
require(isequal(size(C), [1 n]), 'C is %d x %d; it must be 1 x %d, for the states of A and one output', size(C), n);
require(isscalar(D), 'D is %d x %d; it must be one number, for one input and one output', size(D));
if ~isfinite(D)
    error('mpencil:notFinite', 'mpencil: D is %g; it must be finite', D);
end
require(isscalar(Ts) && isfinite(Ts) && (Ts >= 0 || Ts == -1), ...
        'Ts must be 0 in continuous time, or else the sample time, or -1 if that is not known');
end

function parts = parts_of(plant)
% The ss objects of MATLAB can have delays. Those of Octave's control package 3.4 cannot.
if ismethod(plant, 'hasdelay') || ~exist('OCTAVE_VERSION', 'builtin')
    require(~any(hasdelay(plant)), 'the plant has a delay; approximate it by states first');
end
[A, B, C, D, E, Ts] = dssdata(plant);
require(isempty(E) || isequal(E, eye(size(E, 1))), ...
        'the plant has a descriptor matrix E; pass E\\A and E\\B in place of A and B');
parts = {A, B, C, D, Ts};
end

function value = as_real_matrix(value, name)
value = as_double(value, name);
require(ismatrix(value), '%s has %d dimensions; it must be a matrix', name, ndims(value));
value = reshape(as_real_vector(value(:), name), size(value));
end
