function [kept, noise, sure] = rank_by_gap(sizes, noise, ceiling)
%RANK_BY_GAP How many of these falling pivots are not zero, for a matrix of norm 1 with errors of the size noise.
%   The cut is at the widest gap that drops nothing above the ceiling. The noise grows to the largest pivot that is
%   dropped, and sure says that the gap is wide.
above = [1; sizes(:)];
below = max([sizes(:); 0], noise);
gaps = above ./ below;
gaps(below > max(ceiling, noise)) = 0;
[gap, cut] = max(gaps);
[kept, noise, sure] = deal(cut - 1, below(cut), gap >= 1e3);
end
