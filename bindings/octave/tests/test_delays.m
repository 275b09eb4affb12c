function tests = test_delays()
tests = localfunctions();
end

function test_an_oscillator_regains_its_stability_once()
% x'' + 0.1 x' + x + 0.5 x(t - tau) = 0 has a root i omega where (1 - omega^2)^2 + 0.01 omega^2 = 0.25.
omega = sqrt(0.995 + [1 -1] * sqrt(0.995^2 - 0.75));
tau = atan2(0.1 * omega, omega .^ 2 - 1) ./ omega;
[margin, intervals, crossings, info] = mpencil_delay_margins([0 1; -1 -0.1], sparse([0 0; -0.5 0]));
assert(info, struct('status', 'ok', 'message', ''));
assert([crossings.frequency; crossings.delay; crossings.direction], [omega; tau; 1 -1], 1e-12);
assert({margin, intervals}, {tau(1), [0, tau(1); tau(2), tau(1) + 2 * pi / omega(1)]}, 1e-12);
end

function test_weak_feedback_is_stable_at_every_delay()
[margin, intervals, crossings] = mpencil_delay_margins(-2, 1);
assert({margin, intervals, size(crossings), fieldnames(crossings)'}, {Inf, [0 Inf], [1 0], {'frequency', 'delay', 'direction'}});
end

function test_a_bad_system_is_refused_with_its_cause()
cases = {'call it as', {1}; 'without delay', {2, -1}; 'A is 1 x 2', {[1 2], [1 2]}; 'not empty', {[], []}
         'B is 1 x 1; it must be 2 x 2', {-eye(2), 1}; 'B must be real', {-1, 1i}};
for row = cases'
    assert_raises('mpencil:invalidArgument', row{1}, @mpencil_delay_margins, row{2}{:});
end
assert_raises('mpencil:notFinite', 'B(1,1)', @mpencil_delay_margins, -1, NaN);
assert_raises('mpencil:cancelled', '', @mpencil_delay_margins, -1, -2, struct('progress', @(~) true));
end

function test_delays_are_freed()
assert_no_growth(@() mpencil_delay_margins(-1, -2, struct('threads', 1)));
end
