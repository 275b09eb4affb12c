function [A, B, C, D] = realize_transfer(numerators, denominators)
%REALIZE_TRANSFER A transfer matrix in state space, from two cell arrays of its coefficients by descending powers.
terms = max(cellfun(@numel, [numerators(:); denominators(:)]));
outcome = call_library('state_space', [], padded(numerators, terms, 'a numerator'), ...
                       padded(denominators, terms, 'a denominator'));
[outputs, inputs] = size(numerators);
n = size(outcome.result, 1) - outputs;
parts = mat2cell(outcome.result, [n outputs], [n inputs]);
[A, C, B, D] = parts{:};
end

function array = padded(entries, terms, name)
array = zeros([terms, size(entries)]);
for k = 1:numel(entries)
    array(terms - numel(entries{k}) + 1:terms, k) = as_real_vector(entries{k}, name);
end
end
