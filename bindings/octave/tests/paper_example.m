function A = paper_example(number)
%PAPER_EXAMPLE {A0, A1, A2} of the paper's example 1, 2 or 3.
examples = {
    {[2 3 1; 2 2 2; 4 4 3; 5 5 4], [3 3 1; 1 2 2; 2 3 3; 4 2 4], [3 1 2; 3 3 3; 3 4 4; 4 4 5]}
    {[1 0; 4 0; 7 0], [2 0; 5 0; 8 0], [3 0; 0 6; 9 0]}
    {[2 4; 6 0; 0 2; 6 0], [1 0; 0 1; 0 0; 0 0], [0 0; 2 0; 0 2; 2 0]}
};
A = examples{number};
end
