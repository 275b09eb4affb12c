% Times MultiParEig on the matrices in MPENCIL_PEER_INPUT, asking for eigenvalues only. MPENCIL_PEER_FUNCTION is the
% function and then its options, each as name=number. Prints the least seconds and the number of finite eigenvalues.
addpath(getenv('MULTIPAREIG'));
A = read_matrices();
words = strsplit(getenv('MPENCIL_PEER_FUNCTION'));
name = words{1};
opts = struct();
for word = words(2:end)
  [field, value] = strtok(word{1}, '=');
  opts.(field) = str2double(value(2:end));
end

if any(strcmp(name, {'twopareig', 'singtwopar', 'multipareig'}))
  % Each of the k blocks has k + 1 matrices, and the peer has the first on the other side.
  A = reshape(A, ceil(sqrt(numel(A))), []);
  A(1, :) = cellfun(@uminus, A(1, :), 'UniformOutput', false);
end
if any(strcmp(name, {'multipareig', 'rect_quad_multipareig'})), A = {A.'}; end
outputs = cell(1, 1 + 3 * strcmp(name, 'arma11'));  % its fourth result has the complex points too

seconds = Inf;
all_runs = tic;
while toc(all_runs) < 1
  one_run = tic;
  [outputs{:}] = feval(name, A{:}, opts);
  seconds = min(seconds, toc(one_run));
end
printf('result %.6e %d\n', seconds, nnz(all(isfinite(outputs{end}), 2)));
