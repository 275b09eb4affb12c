% Runs the example of MultiParEig's that MPENCIL_PEER_FUNCTION names, up to where it sets its options. Prints the
% entries of its pencil P + chi Q + kappa R, as real and imaginary parts. The other block is the conjugate.
example = fileread(fullfile(getenv('MULTIPAREIG'), 'Examples', 'SingularMep', [getenv('MPENCIL_PEER_FUNCTION'), '.m']));
eval(example(1:regexp(example, '^opts', 'once', 'lineanchors') - 1));
entries = [P, Q, R](:).';
printf('result%s\n', sprintf(' %.17g', [real(entries); imag(entries)]));
