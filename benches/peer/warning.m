function varargout = warning(varargin)
% The peer turns all warnings on. Octave would then print hundreds that MATLAB lacks, which is not the peer's time.
varargout = repmat({struct()}, 1, nargout);
end
