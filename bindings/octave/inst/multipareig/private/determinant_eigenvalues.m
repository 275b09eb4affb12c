function [points, multiplicity, sure] = determinant_eigenvalues(blocks)
%DETERMINANT_EIGENVALUES The finite eigenvalues of a singular square system, as MultiParEig defines them.
%   They are the lambda at which the pencils Delta_i - lambda_i * Delta_0 of the operator determinants fall below
%   their normal rank (Muhic and Plestenjak, "On the singular two-parameter eigenvalue problem"). That takes in some
%   points of the curves of solutions. points has a column [1; lambda] for each, and sure is that of regular_part.
Delta = operator_determinants(blocks);
part = regular_part(Delta(2:end), -Delta{1});
[multiplicity, sure] = deal(part.multiplicity, part.sure);
points = [ones(size(multiplicity)); part.values];
points = polished(blocks, points, multiplicity, part.errors);
end

function Delta = operator_determinants(blocks)
% Cramer's rule with Kronecker products, so that Delta{i+1} * z = lambda_i * Delta{1} * z.
A = cellfun(@balanced, blocks(:), 'UniformOutput', false);
A = vertcat(A{:});
Delta = cell(1, size(A, 2));
for i = 1:numel(Delta)
    Delta{i} = (-1) ^ (i - 1) * determinant(A(:, [1:i - 1, i + 1:end]));
end
end

function D = determinant(A)
D = A{1};
if isscalar(A), return; end
D = 0;
for j = 1:size(A, 2)
    D = D + (-1) ^ (j - 1) * kron(A{1, j}, determinant(A(2:end, [1:j - 1, j + 1:end])));
end
end
