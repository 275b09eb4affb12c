function tests = package_test()
% ARCHIVE is the package, and LIBDIR holds the library. Both package lists are scratch files.
tests = localfunctions();
end

function test_the_archive_installs_loads_solves_and_uninstalls()
[status, printed] = system('pkg-config --version 2>&1');
if status ~= 0 || isempty(printed), skip('a working pkg-config (its status is %d)', status); end
scratch = tempname();
mkdir(scratch);
unwind_protect
    root = fullfile(fileparts(mfilename('fullpath')), '..', '..', '..');
    file = fopen(fullfile(scratch, 'mpencil.pc'), 'w');
    fprintf(file, ['libdir=%s\nName: mpencil\nDescription: test\nVersion: 0\n' ...
                   'Cflags: -I%s\nLibs: -L${libdir} -lmpencil\n'], getenv('LIBDIR'), fullfile(root, 'include'));
    fclose(file);
    setenv('PKG_CONFIG_PATH', scratch);
    setenv('SCRATCH', scratch);
    in_scratch = @(code) run_octave(['cd(getenv("SCRATCH")); pkg("prefix", [pwd "/m"], [pwd "/arch"]); ' ...
        'pkg("local_list", [pwd "/local"]); pkg("global_list", [pwd "/global"]); ' code]);

    in_scratch('pkg("install", "-local", getenv("ARCHIVE"));');
    assert(numel(glob(fullfile(scratch, 'm', 'mpencil-*', 'private', 'mpencil_mex.mex'))), 1);
    assert(numel(glob(fullfile(scratch, 'm', 'mpencil-*', 'doc', 'options.md'))), 1);
    assert(in_scratch('pkg load mpencil; printf("%g ", mpencil(6, -2), exist("rect_multipareig"))'), '1 3 0 ');
    assert(in_scratch(['pkg load mpencil; addpath(fullfile(fileparts(which("mpencil")), "multipareig")); ' ...
                       'printf("%g ", rect_multipareig({6, -2}), multipareig({8, 2}))']), '3 4 ');
    in_scratch('pkg uninstall -local mpencil');
    assert(isempty(glob(fullfile(scratch, 'm', 'mpencil*'))));
unwind_protect_cleanup
    confirm_recursive_rmdir(false, 'local');
    rmdir(scratch, 's');
end_unwind_protect
end
