function [points, val, err, cand] = stationary_points(caller, fit, width, y, opts)
%STATIONARY_POINTS The results of arma11, arma21 and lti2, from [models, info, bound] = fit(y, settings).
%   width is the number of parameters.
restore = enter(); %#ok<NASGU>
if ~isvector(y), refuse(caller, 'y must be a vector'); end
[~, precision] = read_problem(caller, {y}, @(~, ~) 'y', opts);
% The library warns of a doubt about the optimum. Here it is the list that is promised.
quiet = quietly('mpencil:incomplete');
[models, info, bound] = fit(y, struct('seed', {option(opts, 'rng_seed', 0)}));
clear('quiet');
if ~bound.complete
    cause = info.message;
    if isempty(cause), cause = 'only the optimum, which is first, is certain'; end
    warning('mpencil:incomplete', '%s: stationary points may be missing: %s', caller, cause);
end
if isfield(models, 'gamma')
    % An optimum on the edge of the invertible models is listed by the library, but not as a stationary point.
    models = models(abs([models.gamma]) < 1);
    points = [vertcat(models.alpha), vertcat(models.gamma)];
else
    points = [vertcat(models.alpha1), vertcat(models.alpha2)];
end
points = cast(reshape(points, [], width), precision);
val = cast(reshape([models.cost], [], 1), precision);
err = zeros(size(val), precision);
cand = points;
end
