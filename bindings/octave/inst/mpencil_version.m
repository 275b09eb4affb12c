function number = mpencil_version()
%MPENCIL_VERSION The version of the library in use.
%   number = mpencil_version() is text of the form 'major.minor.patch'.
%
%   See also mpencil.
outcome = call_library('version', []);
number = outcome.result;
end
