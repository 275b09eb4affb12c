function [values, X, info] = by_norms(blocks, noise, varargin)
%BY_NORMS As mpencil_system, with ranks decided by norms at this level of noise, and with these further options.
%   The caller warns if info.status is not 'ok'.
state = warning('off', 'mpencil:incomplete');
restore = onCleanup(@() warning(state)); %#ok<NASGU>
[values, X, info] = mpencil_system(blocks, struct('below_normal_rank', true, 'noise', noise, varargin{:}));
end
