function [values, X, info] = solve_pencil(pencil, tolerance, rounding, sep, nrank, sides)
%SOLVE_PENCIL The work of singgep: its options as those of the library. The results are as from mpencil.
%   rounding is the relative error of exact data, and sep is [] unless the caller gave it. Only a regular pencil is
%   sure to get the vectors that sides asks for.
X = [];
settings = struct('below_normal_rank', true, 'vectors', vectors_for(sides * (size(pencil{1}, 1) == size(pencil{1}, 2))));
is_exact = rounding == eps && isempty(sep) && nrank < 0 && all(cellfun(@has_few_digits, pencil));
if is_exact && length(pencil{1}) <= 128
    [values, X, info] = mpencil(pencil, settings);
    return;
end
if tolerance == 0, tolerance = 1e-10; end  % as in the library
[even, rows, columns] = balanced(pencil);
sizes = at_general_lambda(even);
noise = noise_for_rank(sizes, max([rounding, sep / 64]), nrank);  % the library's zero is 64 times the noise
is_regular = numel(rows) == numel(columns) && sizes(end) > max(64 * noise, 1e-9);
if ~is_regular, [values, info] = values_by_norms(even, noise, tolerance); end
if is_regular || all(size(pencil{1}) == info.normal_rank)
    % A regular pencil is taken at its word.
    settings.tolerance = tolerance;
    [values, X, info] = mpencil(pencil, settings);
    return;
end
finite = @(values, info) sum(info.multiplicity(values(1, :) ~= 0));
if ~strcmp(info.status, 'ok') && noise < tolerance / 64
    % A pencil of full rank may have noise that only the tolerance tells of. Allowing for it must lose nothing.
    [again, its] = values_by_norms(even, tolerance / 64, tolerance);
    same_rank = all([its.normal_rank, info.normal_rank] == min(size(pencil{1})));
    if strcmp(its.status, 'ok') && same_rank && finite(again, its) >= finite(values, info)
        [values, info] = deal(again, its);
    end
end
sure = strcmp(info.status, 'ok');
spread = max(rows) / min(rows) * max(columns) / min(columns);
if spread > 64 && tolerance < 1e-2
    % Balancing has magnified the noise in the small rows and columns.
    [more, wider] = values_by_norms(even, noise, min(100 * spread * tolerance, 1e-2));
    new = not_among(more, values) & more(1, :) ~= 0 & wider.normal_rank == info.normal_rank;
    for j = find(new)
        [new(j), clear_case] = within_callers_norm(pencil, more(2, j), info.normal_rank, tolerance);
        sure = sure && clear_case;
    end
    values = [values, more(:, new)];
    [~, order] = sortrows([-values(1, :); real(values(2, :)); imag(values(2, :))].');
    values = values(:, order);
    for field = {'multiplicity', 'nullity'}
        both = [info.(field{1}), wider.(field{1})(1, new)];
        info.(field{1}) = both(1, order);
    end
end
if ~sure
    warning('mpencil:incomplete', 'singgep: a rank decision was close, so eigenvalues may be missing or spurious');
end
end

function [values, info] = values_by_norms(pencil, noise, tolerance)
[values, ~, info] = by_norms({pencil}, noise, 'tolerance', tolerance, 'vectors', 'none');
end

function yes = has_few_digits(matrix)
% Whether the entries are integers of at most 20 bits, in some unit. They cannot hold noise below the default tolerance.
digits = matrix / 2 ^ nextpow2(max(abs(matrix(:)))) * 2 ^ 20;
yes = isequal(digits, round(digits));
end

function noise = noise_for_rank(sizes, noise, wanted)
% The noise at which the normal rank is the one wanted, if these singular values are near to having it. The one that
% is dropped shows only a part of the noise.
if ~any(wanted == 1:numel(sizes)), return; end
[kept, dropped] = deal(sizes(wanted), max([0, sizes(wanted + 1:end).']));
if kept > 10 * eps && dropped <= max(64 * noise, 1e-3 * kept)
    noise = max([eps, dropped, min(max(noise, 32 * dropped), kept / 250)]);
end
end

function [yes, sure] = within_callers_norm(pencil, lambda, r, tolerance)
% The backward error in the caller's units counts too, if it is far below that of a general lambda, and unless every
% lambda is far within the tolerance.
own = singular_values(pencil, [1; lambda]);
general = at_general_lambda(pencil);
yes = own(r) <= min(tolerance, general(r) / 100) && general(r) >= tolerance / 100;
sure = ~yes || own(r) <= general(r) / 1e4;
end

function sizes = at_general_lambda(pencil)
sizes = singular_values(pencil, [1; exp(1i)] ./ norms_of(pencil));
end

function sizes = singular_values(pencil, point)
sizes = svd(point(1) * pencil{1} + point(2) * pencil{2}) / (abs(point).' * norms_of(pencil));
end

function norms = norms_of(pencil)
norms = max(cellfun(@(matrix) norm(matrix, 1), pencil(:)), realmin);
end
