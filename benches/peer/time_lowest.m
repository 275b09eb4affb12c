% Times a solver of MultiParEig for a few eigenvalues, on the matrices in MPENCIL_PEER_INPUT. MPENCIL_PEER_FUNCTION is
% the function and their number. Prints the least seconds, and the sizes of the last parameter in ascending order.
% The settings are those of the peer's own examples for these equations.
addpath(getenv('MULTIPAREIG'));
[name, count] = strtok(getenv('MPENCIL_PEER_FUNCTION'));
count = str2double(count);
A = cellfun(@real, read_matrices(), 'UniformOutput', false);
A = reshape(A, ceil(sqrt(numel(A))), []);
r = columns(A);
if nnz(A{1}) < numel(A{1}) / 100, A = cellfun(@sparse, A, 'UniformOutput', false); end
% The peer has the first matrix on the other side, and needs it regular, which a shift of the first parameter gives.
for k = 1:r, A{1, k} = 5 * A{2, k} - A{1, k}; end
rounding = eps * max(cellfun(@(a) norm(a, 1), A(1, :)));

opts = struct('showinfo', 0);
switch name
  case 'twopareigs_si'
    opts = struct('showinfo', 0, 'lowrank', count, 'window', count, 'softlock', 0, 'delta', rounding);
  case 'twopareigs_jd'
    opts = struct('showinfo', 0, 'extraction', 'minmu', 'innersteps', -1, 'maxmaxsize', 20, 'maxsteps', 500, ...
                  'delta', rounding, 'forcereal', 1, 'refine', 3);
  case 'threepareigs_jd'
    opts = struct('showinfo', 0, 'extraction', 'mineta', 'innersteps', 0, 'minsize', 3, 'maxsize', 6, 'maxmaxsize', 9, ...
                  'maxsteps', 100, 'delta', rounding, 'switcheps', 1e6 * rounding, 'forcereal', 1, 'target', [0 0 0], ...
                  'M1', inv(A{1, 1}), 'M2', inv(A{1, 2}), 'M3', inv(A{1, 3}));
  case 'threepareigs_si'
    opts = struct('showinfo', 0, 'maxsteps', 6, 'arnsteps', 0, 'lowrank', 6, 'window', 100, 'switcheps', 1e-2, ...
                  'svdfilter', 1e-5, 'maxdetsize', 1000, 'refine1', 1, 'refine2', 3);
    for k = 1:r, A(:, k) = cellfun(@(a) A{1, k} \ a, A(:, k), 'UniformOutput', false); end
end

outputs = cell(1, 2 * r);
seconds = Inf;
all_runs = tic;
while toc(all_runs) < 1
  one_run = tic;
  [outputs{:}] = feval(name, A{:}, count, opts);
  seconds = min(seconds, toc(one_run));
end
sizes = sort(abs(outputs{r}));
printf('\nresult %.6e%s\n', seconds, sprintf(' %.12e', sizes(1:min(end, count))));
