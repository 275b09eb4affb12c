function restore = quietly()
%QUIETLY Silence the warnings about singular matrices, for as long as the result is kept.
quiet = {'Octave:singular-matrix', 'Octave:nearly-singular-matrix', 'MATLAB:singularMatrix', ...
         'MATLAB:nearlySingularMatrix'};
states = cellfun(@(id) warning('off', id), quiet);
restore = onCleanup(@() warning(states));
end
