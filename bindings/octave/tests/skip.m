function skip(template, varargin)
%SKIP End a test for want of what the text names. run_suites reports it.
error('tests:skipped', '%s', sprintf(template, varargin{:}));
end
