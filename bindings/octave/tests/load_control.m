function unload = load_control()
%LOAD_CONTROL Load the control package for as long as the result is kept, or skip the test.
try
    pkg load control
    norm(ss(-1, 1, 1), 2);
catch caught
    skip('the package control (octave-control on Debian): %s', caught.message);
end
unload = onCleanup(@() pkg('unload', 'control'));
end
