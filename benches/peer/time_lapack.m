% Times eig(B \ A) alone, with eigenvectors, on Gaussian matrices. MPENCIL_PEER_FUNCTION has their order, and then 1 if they
% are complex. A solver by operator determinants must do at least that, in any language. Prints the least seconds.
given = sscanf(getenv('MPENCIL_PEER_FUNCTION'), '%d');
randn('state', 1);
draw = @() randn(given(1)) + given(2) * 1i * randn(given(1));
[A, B] = deal(draw(), draw());
seconds = Inf;
all_runs = tic;
while toc(all_runs) < 1
  one_run = tic;
  [vectors, values] = eig(B \ A);
  seconds = min(seconds, toc(one_run));
end
printf('result %.6e\n', seconds);
