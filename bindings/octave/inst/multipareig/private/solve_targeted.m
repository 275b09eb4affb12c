function [lambda, right, left] = solve_targeted(caller, A, k, opts, sides)
%SOLVE_TARGETED The work of twopareigs_jd and threepareigs_jd. sides is as for solve_nearest.
restore = enter(); %#ok<NASGU>
if ~(isempty(opts) || (isstruct(opts) && isscalar(opts))), refuse(caller, 'opts must be one struct'); end
[lambda, right, ~, left] = solve_nearest(caller, A, k, opts, sides, read_goal(caller, A, opts));
end
