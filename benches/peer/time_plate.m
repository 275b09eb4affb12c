% Times the solvers that are published with a plate, in the folder above MULTIPAREIG. MPENCIL_PEER_FUNCTION is
% Water or Teflon. Prints the mean seconds for one frequency with and without eigenvectors; then the first and the
% last frequency, n, the number of outside waves and their speeds; and then the entries of the matrices.
addpath(genpath(fileparts(canonicalize_file_name(getenv('MULTIPAREIG')))));
beside = getenv('MPENCIL_PEER_FUNCTION');
plate = load(['matrices_brass', beside, '.mat']);
solid = strcmp(beside, 'Teflon');
band = 2 * pi * (4 + 3 * solid) * [0.1, 1];
frequencies = linspace(band(1), band(2), 5);
seconds = Inf(2, numel(frequencies));
for pass = 1:2
  for k = 1:numel(frequencies)
    omega = frequencies(k);
    for row = 1:2
      outputs = cell(1, 4 - row);
      start = tic;
      if solid
        [outputs{:}] = eig_Leaky_all(plate.E0, plate.E1, -plate.E2, plate.M, plate.R, 'S', omega ./ plate.c, omega, []);
      else
        [outputs{:}] = eig_Leaky_single(plate.E0, plate.E1, -plate.E2, plate.M, plate.R{1}, omega / plate.c, omega);
      end
      seconds(row, k) = min(seconds(row, k), toc(start));
    end
  end
end
matrices = full([-plate.E2, plate.M, plate.E1, plate.E0, plate.R{:}]);
printf('result%s\n', sprintf(' %.17g', mean(seconds, 2), band, rows(plate.M), numel(plate.c), plate.c, matrices));
