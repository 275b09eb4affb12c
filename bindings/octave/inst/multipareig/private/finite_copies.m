function copies = finite_copies(caller, info)
%FINITE_COPIES How often to list each eigenvalue of a solve with finite_only. Warns of the sets that are left out.
if ~isempty(info.components)
    warning('mpencil:notIsolated', '%s: a set of solutions of dimension %d is left out; mpencil returns it', ...
            caller, max([info.components.dimension]));
end
% An incomplete answer may have a multiplicity of 0, for unknown.
copies = max(info.multiplicity, 1);
end
