function yes = has_sparse(problem)
%HAS_SPARSE Whether a cell array holds a sparse matrix, at any depth.
yes = iscell(problem) && (any(cellfun(@issparse, problem(:))) || ...
                          any(cellfun(@has_sparse, reshape(problem(cellfun('isclass', problem, 'cell')), 1, []))));
end
