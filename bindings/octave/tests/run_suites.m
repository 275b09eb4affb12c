function run_suites(varargin)
%RUN_SUITES Run the local functions of each of the named files, and exit with 1 if any fails.
%   A warning of the binding's that a test does not expect is a failure.
for id = {'incomplete', 'atInfinity', 'notIsolated', 'notDrawn', 'ignoredOption'}
    warning('error', ['mpencil:' id{1}]);
end
passed = 0;
failed = 0;
for suite = varargin
    for test = feval(suite{1})(:)'
        name = func2str(test{1});
        if ~startsWith(name, 'test_'), continue; end
        randn('state', 1);
        try
            test{1}();
            passed += 1;
        catch caught
            failed += 1;
            where = arrayfun(@(frame) sprintf('%s:%d', frame.name, frame.line), caught.stack, 'UniformOutput', false);
            printf('FAILED %s\n  %s\n  %s\n', name, caught.message, strjoin(where', ' < '));
        end
    end
end
printf('octave: %d passed, %d failed\n', passed, failed);
exit(failed > 0 || passed == 0);
end
