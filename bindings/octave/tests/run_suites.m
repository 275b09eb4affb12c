function run_suites(varargin)
%RUN_SUITES Run the local functions of each of the named files, and exit with 1 if any fails.
%   A warning of the binding's that a test does not expect is a failure. So is a skip, with MPENCIL_NO_SKIP=1.
for id = {'incomplete', 'atInfinity', 'notIsolated', 'notDrawn', 'ignoredOption', 'unresolved'}
    warning('error', ['mpencil:' id{1}]);
end
passed = 0;
failed = 0;
lacks = {};
for suite = varargin
    for test = feval(suite{1})(:)'
        name = func2str(test{1});
        if ~startsWith(name, 'test_'), continue; end
        randn('state', 1);
        try
            test{1}();
            passed += 1;
        catch caught
            if strcmp(caught.identifier, 'tests:skipped')
                lacks{end + 1} = caught.message;
                continue
            end
            failed += 1;
            where = arrayfun(@(frame) sprintf('%s:%d', frame.name, frame.line), caught.stack, 'UniformOutput', false);
            printf('FAILED %s\n  %s\n  %s\n', name, caught.message, strjoin(where', ' < '));
        end
    end
end
for lack = unique(lacks)
    printf('octave: skipped %d for want of %s\n', nnz(strcmp(lacks, lack{1})), lack{1});
end
printf('octave: %d passed, %d failed, %d skipped\n', passed, failed, numel(lacks));
forbidden = ~isempty(lacks) && strcmp(getenv('MPENCIL_NO_SKIP'), '1');
if forbidden, printf('MPENCIL_NO_SKIP=1 allows no skip\n'); end
exit(failed > 0 || forbidden || passed + numel(lacks) == 0);
end
