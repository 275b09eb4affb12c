function assert_no_growth(action)
%ASSERT_NO_GROWTH Repeating the action leaves the heap as it was.
%   Caches fill at first, so the least growth over several spells counts: a leak shows in all of them.
rounds = 20;
smallest_block = 32;  % of glibc's malloc
used = zeros(1, 5);
for spell = 1:numel(used)
    for k = 1:rounds, action(); end
    used(spell) = heap_in_use();
end
growth = min(diff(used)) / rounds;
assert(growth < smallest_block / 2, '%s leaks %g bytes a call', func2str(action), growth);
end
