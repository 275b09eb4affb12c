function output = run_octave(code)
%RUN_OCTAVE What a fresh Octave prints for this code, which must succeed.
script = [tempname() '.m'];
file = fopen(script, 'w');
fputs(file, code);
fclose(file);
[input, printed, pid] = popen2(program_invocation_name(), {'--norc', '--no-history', '--quiet', script}, true);
fclose(input);
output = fread(printed, Inf, 'char=>char')';
fclose(printed);
[~, status] = waitpid(pid);
delete(script);
assert(status == 0, 'the script failed after printing: %s', output);
end
