function [margin, intervals, crossings, info] = mpencil_delay_margins(A, B, opts)
%MPENCIL_DELAY_MARGINS Find the delays at which a system is stable.
%   [margin, intervals, crossings, info] = mpencil_delay_margins(A, B, opts) takes
%
%       x'(t) = A*x(t) + B*x(t - tau)
%
%   with real n x n matrices. A + B must be stable. opts is optional, as for mpencil.
%
%   margin is the least delay at which the system is not stable, or Inf. intervals
%   has a row [from, to] for each interval of delays in which it is stable.
%   crossings is a struct array, by ascending delay:
%     frequency   an omega > 0 at which roots reach the imaginary axis
%     delay       the least delay at which they do; it recurs every 2*pi/omega
%     direction   the pairs of roots that become unstable there as the delay
%                 grows, less those that become stable; 0 where they only touch
%
%   If crossings or intervals may be missing, the warning mpencil:incomplete is
%   raised, and info.status and info.message say so.
%
%   See also mpencil_zeros, mpencil.
require(nargin >= 2, 'call it as mpencil_delay_margins(A, B, opts)');
if nargin < 3, opts = []; end
A = as_real_matrix(A, 'A');
B = as_real_matrix(B, 'B');
require(~isempty(A) && size(A, 1) == size(A, 2), 'A is %d x %d; it must be square and not empty', size(A));
require(isequal(size(B), size(A)), 'B is %d x %d; it must be %d x %d, as A is', size(B), size(A));
outcome = call_library('delay_margins', opts, A, B);
found = outcome.result;
margin = found.margin;
intervals = found.intervals.';
crossings = struct('frequency', num2cell(found.frequency), 'delay', num2cell(found.delay), ...
                   'direction', num2cell(found.direction));
info = struct('status', outcome.status, 'message', outcome.message);
end
