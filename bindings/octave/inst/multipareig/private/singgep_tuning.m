function defaults = singgep_tuning(varargin)
%SINGGEP_TUNING The defaults of MultiParEig's options for its perturbed pencils, and these further ones.
defaults = struct('method', 'project', 'tau', 1e-2, 'sepinf', 100 * eps, 'infgap', 0.95, 'fingap', 0.01, 'DA', [], ...
    'DB', [], 'SA', [], 'SB', [], 'fast_inv', 0, 'cplx_rnd', 0, 'rank_est', 3, varargin{:});
end
