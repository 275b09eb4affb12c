function copies = finite_copies(caller, info, solver)
%FINITE_COPIES How often to list each eigenvalue of a solve with finite_only. Warns of the sets that are left out.
%   solver is the function that the warning refers to, if not mpencil.
if nargin < 3, solver = 'mpencil'; end
if ~isempty(info.components)
    warning('mpencil:notIsolated', '%s: a set of solutions of dimension %d is left out; %s returns it', ...
            caller, max([info.components.dimension]), solver);
end
% An incomplete answer may have a multiplicity of 0, for unknown.
copies = max(info.multiplicity, 1);
end
