function restore = enter()
%ENTER Begin the work of a stand-in, which lasts as long as the result is kept.
%   MultiParEig switches all warnings on. Octave then remarks on each broadcast, and on the style of its own functions.
restore = quietly('Octave:language-extension', 'Octave:array-as-logical', 'Octave:array-to-scalar', ...
    'Octave:array-to-vector', 'Octave:imag-to-real', 'Octave:missing-semicolon', 'Octave:neg-dim-as-zero', ...
    'Octave:separator-insert', 'Octave:single-quote-string', 'Octave:str-to-num', 'Octave:mixed-string-concat', ...
    'Octave:variable-switch-label');
if exist('mpencil_system', 'file') == 0  % only the stand-ins are on the path
    addpath(fileparts(fileparts(fileparts(mfilename('fullpath')))), '-end');
end
end
