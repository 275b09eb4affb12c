function [lambda, right, left] = solve_targeted(caller, A, k, opts, with_left)
%SOLVE_TARGETED The work of twopareigs_jd and threepareigs_jd. Without with_left, each left{i} is [].
restore = enter(); %#ok<NASGU>
if ~(isempty(opts) || (isstruct(opts) && isscalar(opts))), refuse(caller, 'opts must be one struct'); end
goal = read_goal(caller, A, opts);
if with_left
    [lambda, right, ~, left] = solve_nearest(caller, A, k, opts, goal);
else
    [lambda, right] = solve_nearest(caller, A, k, opts, goal);
    left = cell(size(right));
end
end
