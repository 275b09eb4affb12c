function build_mex(library, destination)
%BUILD_MEX Build mpencil's MEX file, in MATLAB or Octave, on Linux, macOS or Windows.
%   build_mex() takes the library that `cargo build --release` has made in this checkout.
%   build_mex(library) takes it from that folder, such as '/usr/local/lib'.
%   build_mex(library, destination) puts the functions there, and leaves the checkout as it is.
%
%   The folder that it names at the end holds all that is needed, a copy of the library included. Add it to the path.
here = fileparts(mfilename('fullpath'));
root = fileparts(fileparts(here));
if nargin < 1 || isempty(library), library = fullfile(root, 'target', 'release'); end
if nargin < 2, destination = fullfile(here, 'inst'); end
recipe = mex_recipe(system_name(), exist('OCTAVE_VERSION', 'builtin') == 0);

% The compiler sees only a scratch folder and names of ours. So it cannot pick the static library, and no path needs quotes.
scratch = tempname();
mkdir(scratch);
before = pwd();
saved = cellfun(@getenv, recipe.environment(:, 1), 'UniformOutput', false);
cleanup = onCleanup(@() restore(before, scratch, [recipe.environment(:, 1), saved]));
for k = 1:size(recipe.files, 1)
    copy(first_present(char(library), recipe.files{k, 1}), fullfile(scratch, recipe.files{k, 2}));
end
copy(fullfile(root, 'include', 'mpencil.h'), fullfile(scratch, 'mpencil.h'));
copy_folder(fullfile(here, 'src'), scratch);
for k = 1:size(recipe.environment, 1)
    setenv(recipe.environment{k, :});
end
cd(scratch);
compile(recipe.attempts);
cd(before);

destination = char(destination);
if nargin > 1, copy_folder(fullfile(here, 'inst'), destination); end
for name = [recipe.kept, {['mpencil_mex.' mexext()]}]
    copy(fullfile(scratch, name{1}), fullfile(destination, 'private', name{1}));
end
fprintf('mpencil is built. Add this folder to the path: %s\n', destination);
end

function name = system_name()
name = 'linux';
if ispc(), name = 'windows'; end
if ismac(), name = 'macos'; end
end

function compile(attempts)
for k = 1:numel(attempts)
    try
        % Octave's mex returns a failure, where MATLAB's raises it.
        if exist('OCTAVE_VERSION', 'builtin') == 0
            mex(attempts{k}{:});
        elseif mex(attempts{k}{:}) ~= 0
            error('mpencil:build', 'build_mex: the compiler failed; its messages are above');
        end
        return
    catch failure
        if k == numel(attempts), rethrow(failure); end
    end
end
end

function file = first_present(folder, names)
for name = names
    file = fullfile(folder, name{1});
    if exist(file, 'file'), return; end
end
error('mpencil:build', 'build_mex: there is no %s in %s. Run `cargo build --release`, or name the folder of the library', ...
      strjoin(names, ' or '), folder);
end

% Octave's copyfile takes names as patterns and runs a shell, and MATLAB's keeps a file read-only.
function copy(from, to)
[source, reason] = fopen(from, 'r');
if source < 0, error('mpencil:build', 'build_mex: cannot read %s: %s', from, reason); end
bytes = fread(source, Inf, '*uint8');
fclose(source);
% A library that is loaded must be replaced, and not written over.
if exist(to, 'file') && exist('OCTAVE_VERSION', 'builtin')
    unlink(to);
elseif exist(to, 'file')
    delete(to);
end
[target, reason] = fopen(to, 'w');
if target < 0, error('mpencil:build', 'build_mex: cannot write %s: %s', to, reason); end
written = fwrite(target, bytes);
if fclose(target) ~= 0 || written < numel(bytes), error('mpencil:build', 'build_mex: cannot write all of %s', to); end
end

function copy_folder(from, to)
if ~isfolder(to), mkdir(to); end
for entry = dir(from)'
    if entry.name(1) == '.', continue; end
    if entry.isdir
        copy_folder(fullfile(from, entry.name), fullfile(to, entry.name));
    elseif endsWith(entry.name, {'.m', 'pp'})
        copy(fullfile(from, entry.name), fullfile(to, entry.name));
    end
end
end

function restore(folder, scratch, environment)
cd(folder);
for k = 1:size(environment, 1)
    setenv(environment{k, :});
    if isempty(environment{k, 2}) && exist('OCTAVE_VERSION', 'builtin'), unsetenv(environment{k, 1}); end
end
if exist('OCTAVE_VERSION', 'builtin'), confirm_recursive_rmdir(false, 'local'); end
rmdir(scratch, 's');
end
