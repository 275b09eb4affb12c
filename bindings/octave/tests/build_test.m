function tests = build_test()
% LIBDIR holds the library.
tests = localfunctions();
end

function folder = binding()
folder = fileparts(fileparts(mfilename('fullpath')));
end

function printed = in_scratch(code)
setenv('SCRATCH', tempname());
setenv('BINDING', binding());
mkdir(getenv('SCRATCH'));
unwind_protect
    for k = 1:numel(code)
        printed = run_octave(['cd(getenv("SCRATCH")); ' code{k}]);
    end
unwind_protect_cleanup
    confirm_recursive_rmdir(false, 'local');
    rmdir(getenv('SCRATCH'), 's');
end_unwind_protect
end

function test_the_built_folder_works_when_it_is_moved_and_the_library_is_gone()
% The static library is no library, so linking it would fail.
build = ['addpath(getenv("BINDING")); library = "lib $x; ''a''"; mkdir(library); ' ...
         'symlink([getenv("LIBDIR") "/libmpencil.so"], [library "/libmpencil.so"]); ' ...
         'file = fopen([library "/libmpencil.a"], "w"); fputs(file, "no"); fclose(file); before = pwd(); ' ...
         'build_mex(library, "out [1]"); assert(pwd(), before); ' ...
         'unlink([library "/libmpencil.so"]); rename("out [1]", "moved");'];
use = ['addpath("moved", "moved/multipareig"); printf("%g ", mpencil(6, -2), rect_multipareig({8, -2}), ' ...
       '!isempty(strfind(fileread("/proc/self/maps"), "moved/private/libmpencil.so")))'];
assert(in_scratch({build, use}), '1 3 4 1 ');
end

function test_a_folder_without_the_library_is_named_and_nothing_is_written()
printed = in_scratch({['addpath(getenv("BINDING")); try, build_mex("absent %s", "out"); ' ...
                       'catch failure, printf("%s %d", failure.message, isfolder("out")); end']});
assert(~isempty(regexp(printed, 'there is no libmpencil.so in absent %s\..* 0$', 'once')), 'it printed: %s', printed);
end

function test_matlab_gets_a_second_attempt_without_libut()
addpath(binding());
cleanup = onCleanup(@() rmpath(binding()));
for system = {'linux', 'macos', 'windows'}
    recipe = mex_recipe(system{1}, true);
    assert(cellfun(@(attempt) any(strcmp(attempt, '-lut')), recipe.attempts), [true false]);
    assert(all(ismember(recipe.kept, recipe.files(:, 2))));
    assert(~any(ismember([recipe.files{:, 1}], {'libmpencil.a', 'mpencil.lib'})));
end
end

function test_no_file_of_the_build_has_syntax_that_octave_flags_as_its_own()
files = glob(fullfile(binding(), '*.m'));
assert(numel(files), 2);
warning('error', 'Octave:language-extension', 'local');
cellfun(@__parse_file__, files);
end
