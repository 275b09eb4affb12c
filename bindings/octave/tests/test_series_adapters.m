function tests = test_series_adapters()
% The three series are Examples 14, 16 and 17 of Hochstenbach, Kosir and Plestenjak, arXiv 2212.01867.
addpath(fullfile(fileparts(which('mpencil')), 'multipareig'));
tests = localfunctions();
end

function cost = arma_cost(y, point)
w = conv(y(:), [1, point(1:end - 1)]', 'valid');
cost = sumsq(pinv(conv2(eye(numel(w)), [point(end), 1])) * w);
end

function test_arma11_lists_the_points_of_multipareig()
y = [2.4130 1.0033 1.2378 -0.72191 -0.81745 -2.2918 0.18213 0.073557 0.55248 2.0180 2.6593 1.1791];
[points, val, err, cand] = arma11(y, struct('showrank', 1));
expected = [-0.523358138 0.0476191521 13.8508424; 0.322413199 0.779881236 17.5756952; -0.830543967 -0.854231183 23.7791379];
assert([points, val], expected, -1e-8);
assert({err, cand}, {zeros(3, 1), points});
end

function test_arma21_lists_stationary_points_and_not_the_better_model_on_the_edge()
y = [0.41702 0.72032 0.01234 0.30233 0.14676 0.09234 0.18626];
[points, val] = arma21(y');
edge = mpencil_arma(y, 2, 1)(1);
assert(isequal(size(points), [3 3]) && issorted(val) && edge.gamma == -1 && edge.cost < val(1));
for k = 1:3
    assert(arma_cost(y, points(k, :)), val(k), -1e-12);
    for step = 1e-5 * full(eye(3))
        assert(arma_cost(y, points(k, :) + step'), arma_cost(y, points(k, :) - step'), 1e-13);
    end
end
end

function test_lti2_lists_the_points_of_multipareig()
y = [0.69582 0.68195 -0.24647 0.50437 -0.23207 0.34559 -0.19628 0.20553 -0.17737 0.11543];
[points, val, err] = lti2(y);
assert({size(points), size(err)}, {[11 2], [11 1]});
assert([points(1:2, :), val(1:2)], [0.600768007 -0.265716481 0.0399131045; -1.22991716 0.373594463 0.759906094], -1e-8);
assert(class(lti2(single(y))), 'single');
assert(lti2(y, struct('fp_type', 'single')), single(points));
end

function test_lti2_warns_if_it_has_the_optimum_alone()
points = with_warning('mpencil:incomplete', @lti2, cos(0:200) + 0.01 * randn(1, 201));
assert(points, [-2 * cos(1), 1], 1e-3);
end

function test_a_bad_series_is_refused()
invalid = @(varargin) assert_raises('mpencil:invalidArgument', varargin{:});
invalid('arma11: it takes a series', @arma11);
invalid('lti2: y must be a vector', @lti2, magic(4));
invalid('at least 5', @arma21, 1:4);
invalid('opts must be one struct', @arma11, 1:5, 3);
assert_raises('mpencil:notFinite', 'y(1,2)', @arma21, [1 NaN 3 4 5]);
end
