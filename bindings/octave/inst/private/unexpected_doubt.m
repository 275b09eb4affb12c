function doubt = unexpected_doubt(outcome, options)
%UNEXPECTED_DOUBT The message of an incomplete outcome, or '' if it says only what skip_count has asked for.
doubt = outcome.message;
skipped = isfield(options, 'skip_count') && isequal(options.skip_count, 1);
if skipped && ~isempty(regexp(doubt, '^(\w+ \d+ \(counted from 1\): )?nearer ones may exist', 'once')), doubt = ''; end
end
