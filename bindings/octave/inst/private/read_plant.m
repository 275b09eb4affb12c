function [A, B, C, D, Ts, E] = read_plant(plant, E)
%READ_PLANT The real matrices and the sample time of an ss, tf or zpk object, or of a cell array {A, B, C, D, Ts}.
%   E is the descriptor matrix of an object, or the one given with a cell array. It is empty for the identity.
if nargin < 2, E = []; end
if isa(plant, 'ss') || isa(plant, 'tf') || isa(plant, 'zpk')
    [plant, E] = parts_of(plant);
end
require(iscell(plant) && isvector(plant) && any(numel(plant) == 3:5), ...
        'the plant is of class %s and has %d elements; it must be an ss or tf object, or {A, B, C[, D[, Ts]]}', ...
        class(plant), numel(plant));
parts = {[], [], [], 0, 0, E};
parts(1:numel(plant)) = plant;
parts = cellfun(@as_real_matrix, parts, {'A', 'B', 'C', 'D', 'Ts', 'E'}, 'UniformOutput', false);
[A, B, C, D, Ts, E] = parts{:};
n = size(A, 1);
ports = [size(C, 1), size(B, 2)];
if isempty(D) || isequal(D, 0), D = zeros(ports); end
require(n > 0 && size(A, 2) == n, 'A is %d x %d; it must be square and not empty', size(A));
require(size(B, 1) == n && ~isempty(B), ...
        'B is %d x %d; it must have the %d rows of A, and a column for each input', size(B), n);
require(size(C, 2) == n && ~isempty(C), ...
        'C is %d x %d; it must have the %d columns of A, and a row for each output', size(C), n);
require(isequal(size(D), ports), 'D is %d x %d; it must be %d x %d, for the outputs and the inputs', size(D), ports);
require(isempty(E) || isequal(size(E), [n n]), 'E is %d x %d; it must be %d x %d, as A is', size(E), n, n);
if ~all(isfinite(D(:)))
    error('mpencil:notFinite', 'mpencil: an entry of D is %g; it must be finite', D(find(~isfinite(D), 1)));
end
require(isscalar(Ts) && isfinite(Ts) && (Ts >= 0 || Ts == -1), ...
        'Ts must be 0 in continuous time, or else the sample time, or -1 if that is not known');
if isequal(E, eye(size(E))), E = []; end
end

function [parts, E] = parts_of(plant)
% The objects of MATLAB can have delays. Those of Octave's control package 3.4 cannot.
if ismethod(plant, 'hasdelay') || ~exist('OCTAVE_VERSION', 'builtin')
    require(~any(hasdelay(plant)), 'the plant has a delay; approximate it by states first');
end
if isa(plant, 'ss')
    [A, B, C, D, E, Ts] = dssdata(plant);
else
    [numerators, denominators, Ts] = tfdata(plant);
    [A, B, C, D] = realize_transfer(numerators, denominators);
    E = [];
end
parts = {A, B, C, D, Ts};
end
