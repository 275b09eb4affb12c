function A = read_matrices()
% The matrices in MPENCIL_PEER_INPUT, a file of doubles. Each has m, n, and its entries as real and imaginary parts.
file = fopen(getenv('MPENCIL_PEER_INPUT'));
A = {};
while ~isempty(shape = fread(file, [1, 2], 'double'))
  parts = fread(file, [2, prod(shape)], 'double');
  A{end + 1} = reshape(parts(1, :) + 1i * parts(2, :), shape);
end
fclose(file);
end
