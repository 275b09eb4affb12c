function text = project_text(varargin)
%PROJECT_TEXT The contents of a file, by its path from the root of the project.
text = fileread(fullfile(fileparts(mfilename('fullpath')), '..', '..', '..', varargin{:}));
end
