function tests = test_quiet_adapters()
tests = localfunctions();
end

function test_no_stand_in_warns_when_all_warnings_are_on()
% Each has a fresh Octave, which remarks on a file only as it first reads it. Every pencil has eigenvalues at infinity.
folder = fullfile(fileparts(which('mpencil')), 'multipareig');
setenv('ADAPTER', folder);
data = ['S = [1 2 0; 0 1 3; 1 0 1]; A = S * diag([1 1 2]); B = S * diag([1 1 0]); O = zeros(3);' ...
        'T = cos(reshape(1:72, 4, 3, 6) .^ 2); T(:, 1, 3:6) = 0; T = num2cell(T, [1 2])(:);' ...
        'two = {A, B, O, A, O, B}; three = {A, B, O, O, A, O, B, O, 1, 0, 0, 1};' ...
        'curve = {eye(2), diag([1 0.5]), zeros(2), diag([1 3]), diag([1 0]), diag([0 1])};'];
calls = {'twopareig', 'two{:}'
         'twopareig', 'curve{:}, struct("singular", 1)'
         'threepareig', 'three{:}'
         'multipareig', '{A, B}'
         'singtwopar', 'curve{:}'
         'twopareigs', 'two{:}, 2'
         'threepareigs', 'three{:}, 2'
         'twopareigs_si', 'two{:}, 2'
         'threepareigs_si', 'three{:}, 2'
         'twopareigs_jd', 'sparse(A), two{2:6}, 2'
         'threepareigs_jd', 'three{:}, 2'
         'singgep', 'pi * [A, A], [B, B]'
         'double_eig', 'A, B, struct("rankeps", 1e-8)'
         'arma11', 'cos((1:9) .^ 2)'
         'arma21', 'cos((1:9) .^ 2), struct("showrank", 1)'
         'lti2', 'cos((1:6) .^ 2)'
         'rect_multipareig', 'T(1:3)'
         'quad_twopareig', 'A, O, O, B, O, O, A, B, B, O, O, O'
         'rect_quad_twopareig', 'T{:}'
         'rect_quad_multipareig', 'T'};
assert(unique(strcat(calls(:, 1), '.m')), sort({dir(fullfile(folder, '*.m')).name}'));
for call = calls'
    printed = run_octave([data 'addpath(getenv("ADAPTER")); warning("on", "all"); before = warning();' ...
        sprintf('printed = evalc(''out = cell(1, nargout("%s")); [out{:}] = %s(%s);'');', call{[1 1 2]}) ...
        'after = warning(); warning("off", "all"); printf("%s%d %d", printed, isequal(before, after), ~isempty(out{1}))']);
    assert(strcmp(printed, '1 1'), '%s printed %s', call{1}, printed);
end
end
