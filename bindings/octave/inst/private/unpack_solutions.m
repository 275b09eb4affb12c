function [lambda, X, info] = unpack_solutions(outcome)
%UNPACK_SOLUTIONS The results of a batch or a sweep: lambda{k}, X{k} and info(k) are those of problem k.
[lambda, X, info] = cellfun(@unpack_solution, outcome.result, 'UniformOutput', false);
info = [info{:}];
end
