function older = verLessThan(varargin)
% The peer asks whether MATLAB is older than some release, which Octave cannot answer.
older = false;
end
