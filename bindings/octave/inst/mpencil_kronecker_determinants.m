function Gamma = mpencil_kronecker_determinants(A, scaling)
%MPENCIL_KRONECKER_DETERMINANTS Form the Kronecker determinants of a pencil.
%   Gamma = mpencil_kronecker_determinants({A0, ..., Ar}, scaling) is the cell
%   array {Gamma0, ..., Gammar}, each nchoosek(m, r) x nchoosek(n+r-1, r). For
%   every solution there is a y with lambda_i*Gamma_j*y = lambda_j*Gamma_i*y.
%
%   scaling is 'orthogonal', the default, or 'integer', which keeps integer
%   matrices integer and gives the matrices printed in the paper.
%
%   See also mpencil.
require(nargin >= 1, 'call it as mpencil_kronecker_determinants(A, scaling)');
if nargin < 2, scaling = 'orthogonal'; end
outcome = call_library('kronecker_determinants', [], stack_pencil(A), as_text(scaling, 'scaling'));
Gamma = outcome.result;
end
