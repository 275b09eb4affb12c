function restore = quietly(varargin)
%QUIETLY Silence the warnings with these identifiers, for as long as the result is kept.
states = cellfun(@(id) warning('off', id), varargin);
restore = onCleanup(@() warning(states));
end
