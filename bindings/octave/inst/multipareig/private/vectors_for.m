function name = vectors_for(sides)
%VECTORS_FOR The library's option vectors: none below 1 side, the right ones at 1, and both from 2 on.
names = {'none', 'right', 'both'};
name = names{1 + (sides >= 1) + (sides >= 2)};
end
