function recipe = mex_recipe(system, in_matlab)
%MEX_RECIPE What build_mex does on 'linux', 'macos' or 'windows', in MATLAB or else in Octave.
%   files        a row for each file to link with: the names that it may have, and the one that it gets
%   kept         those that go beside the MEX file, where the loader is told to look
%   environment  a row for each variable that the compiler gets
%   attempts     the arguments of mex, until one list succeeds
arguments_of_mex = {'-I.', 'mpencil_mex.cpp', '-L.', '-lmpencil'};
recipe.environment = cell(0, 2);
switch system
    case 'linux'
        % The installed library asks to be loaded by its soname, and cargo's by the name that it was linked with.
        recipe.files = {{'libmpencil.so'}, 'libmpencil.so'; {'libmpencil.so'}, 'libmpencil.so.0'};
        recipe.kept = {'libmpencil.so', 'libmpencil.so.0'};
        if in_matlab
            recipe.environment = {'LD_RUN_PATH', '$ORIGIN'};
        else
            recipe.environment = {'LDFLAGS', [octave_link_flags() ' -Wl,-rpath,\$ORIGIN']};
        end
    case 'macos'
        recipe.files = {{'libmpencil.dylib'}, 'libmpencil.dylib'};
        recipe.kept = {'libmpencil.dylib'};
        if in_matlab
            arguments_of_mex{end + 1} = 'LDFLAGS=$LDFLAGS -Wl,-rpath,@loader_path';
        else
            recipe.environment = {'LDFLAGS', [octave_link_flags() ' -Wl,-rpath,@loader_path']};
        end
    case 'windows'
        % cargo's mpencil.lib is the static library. Either import library serves MSVC and MinGW under that name.
        recipe.files = {{'mpencil.dll'}, 'mpencil.dll'; {'mpencil.dll.lib', 'libmpencil.dll.a'}, 'mpencil.lib'};
        recipe.kept = {'mpencil.dll'};
end
recipe.attempts = {arguments_of_mex};
if in_matlab
    % libut tells of Ctrl-C. MathWorks does not document it, so the gateway does without it where it cannot be linked.
    plain = [{'-R2018a'}, arguments_of_mex];
    recipe.attempts = {[plain, {'-DMPENCIL_HAS_LIBUT', '-lut'}], plain};
end
end

function flags = octave_link_flags()
flags = strtrim(mkoctfile('-p', 'LDFLAGS'));
end
