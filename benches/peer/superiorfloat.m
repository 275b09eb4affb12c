function name = superiorfloat(varargin)
% MultiParEig calls this MATLAB function, which Octave lacks. All input here is double.
name = 'double';
end
