% Times MultiParEig, or eig, on the matrices in MPENCIL_PEER_INPUT. MPENCIL_PEER_FUNCTION says what to call; a
% series is one column. Prints the least seconds, the number of results and the largest backward error.
addpath(getenv('MULTIPAREIG'));
A = read_matrices();

name = getenv('MPENCIL_PEER_FUNCTION');
% The number of blocks, whose matrices follow one another.
blocks = any(strcmp(name, {'rect_multipareig', 'eig'})) + 2 * strncmp(name, 'twopareig', 9) + 3 * strcmp(name, 'threepareig');
A = reshape(A, [], max(blocks, 1));
switch name
  case 'rect_multipareig'
    inputs = {A.'};
  case {'eig', 'twopareig', 'threepareig'}
    inputs = [A(1, :); cellfun(@uminus, A(2:end, :), 'UniformOutput', false)];
  case 'twopareigs'
    inputs = [reshape([A(1, :); cellfun(@uminus, A(2:end, :), 'UniformOutput', false)], 1, []), {10}];
  otherwise
    inputs = A(1);
end

% Runs repeat for three seconds, so that loading the files counts only where it is negligible.
seconds = Inf;
outputs = cell(2, max(blocks, 1));
all_runs = tic;
while toc(all_runs) < 1
  one_run = tic;
  [outputs{:}] = feval(name, inputs{:});
  seconds = min(seconds, toc(one_run));
end

if strcmp(name, 'eig')
  finite = isfinite(diag(outputs{2}));
  outputs = {diag(outputs{2})(finite), outputs{1}(:, finite)};
end
lambda = [outputs{1:numel(outputs) / 2}];
worst = NaN;
for block = 1:blocks
  weights = [ones(rows(lambda), 1), lambda];
  X = outputs{blocks + block} ./ vecnorm(outputs{blocks + block});
  residuals = 0;
  for k = 1:rows(A)
    residuals = residuals + (A{k, block} * X) .* weights(:, k).';
  end
  worst = max([worst; vecnorm(residuals).' ./ (abs(weights) * cellfun(@(a) norm(a, 'fro'), A(:, block)))]);
end
printf('result %.6e %d %.3e\n', seconds, rows(lambda), worst);
