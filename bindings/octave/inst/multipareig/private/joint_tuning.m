function defaults = joint_tuning(varargin)
%JOINT_TUNING The options that decide MultiParEig's ranks and clusters, with their defaults, and these further ones.
defaults = struct('epscluster', 1e-6, 'epsshape', 1e-6, 'rrqr', 0, 'rankeps', 1e-12, 'fixedrank', -1, 'initialnorm', 0, ...
    'ranksequence', [], 'mingap', 1, varargin{:});
end
