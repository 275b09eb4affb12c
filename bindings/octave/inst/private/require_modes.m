function require_modes(modes)
%REQUIRE_MODES Raise mpencil:invalidArgument unless these are modes from mpencil_modes.
require(ismatrix(modes) && all(isfield(modes, {'interval', 'points', 'values'})), ...
        'modes must be the second result of mpencil_modes, or a part of it');
end
