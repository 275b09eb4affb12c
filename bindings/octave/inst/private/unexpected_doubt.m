function doubt = unexpected_doubt(outcome, options)
%UNEXPECTED_DOUBT The message of an incomplete outcome, or '' if it says only what skip_count has asked for.
doubt = outcome.message;
if ~(isfield(options, 'skip_count') && isequal(options.skip_count, 1)), return; end
if isempty(regexp(doubt, '^(\w+ \d+ \(counted from 1\): )?nearer ones may exist', 'once')), return; end
doubt = '';
if ~iscell(outcome.result), return; end
% The message of a batch or a sweep is that of its first member in doubt, and a later one may have fared worse.
for k = 1:numel(outcome.result)
    member = outcome.result{k};
    if strcmp(member.status, 'ok'), continue; end
    if ~strcmp(member.status, 'incomplete') || sum(max(member.result.multiplicity, 1)) < options.wanted
        doubt = sprintf('%s %d (counted from 1): %s', strtok(outcome.message), k, member.message);
        return
    end
end
end
