function warn_ignored(caller, opts, defaults)
%WARN_IGNORED Warn of each option that asks MultiParEig for another answer, unless it has its default.
%   Those that only choose its way there pass in silence, and so do fields that it does not know.
for name = fieldnames(defaults)'
    usual = defaults.(name{1});
    if ~isequal(option(opts, name{1}, usual), usual)
        warning('mpencil:ignoredOption', '%s: opts.%s is ignored: mpencil has no such setting', caller, name{1});
    end
end
end
