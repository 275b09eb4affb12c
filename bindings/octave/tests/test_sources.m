function tests = test_sources()
% The gateway takes its struct layouts from the header itself. What can drift is what it leaves out.
tests = localfunctions();
end

function found = matches(text, pattern)
found = cellfun(@(tokens) tokens{1}, regexp(text, pattern, 'tokens'), 'UniformOutput', false);
assert(~isempty(found), 'nothing matches %s', pattern);
end

function text = gateway(file)
text = project_text('bindings', 'octave', 'src', file);
end

function test_each_constant_of_the_header_has_its_name()
constants = matches(project_text('include', 'mpencil.h'), '#define MPENCIL_(\w+) -?\d');
names = gateway('names.hpp');
for constant = constants
    word = regexprep(constant{1}, '^METHOD_|^VECTORS_|^SCALING_|^TRANSFORM_|_', '');
    assert(upper(matches(names, ['\{MPENCIL_' constant{1} ', "(\w+)"\}'])), {word});
end
end

function test_each_field_of_the_header_is_set_or_returned()
header = regexprep(project_text('include', 'mpencil.h'), '/\*\*\s+\* Reserved:[^;]*;', '');
header = regexprep(header, '/\*.*?\*/', '');
code = [gateway('call.hpp'), gateway('blocks.hpp'), gateway('results.hpp')];
for body = matches(header, 'typedef struct mpencil_(?!complex)\w+ \{(.*?)\}')
    fields = matches(body{1}, '(\w+)(?:\)\([^)]*\))?;');
    assert(setdiff(fields, matches(code, '\w\.(\w+)')), cell(1, 0));
end
end

function test_each_function_of_the_header_is_called()
declared = matches(regexprep(project_text('include', 'mpencil.h'), '/\*.*?\*/', ''), '(mpencil_\w+)\(');
code = [gateway('mpencil_mex.cpp'), gateway('operators.hpp'), gateway('views.hpp'), gateway('local.hpp'), ...
        gateway('collocation.hpp'), gateway('control.hpp'), gateway('call.hpp'), gateway('results.hpp')];
% Three matrices go to mpencil_solve as any number do, and one input and one output to mpencil_h2_reduce_mimo. A reduced
% plant is in state space alone.
assert(setdiff(declared, matches(code, '(mpencil_\w+)')), ...
       {'mpencil_h2_reduce_state_space', 'mpencil_solve2', 'mpencil_transfer_function'});
end

function test_the_package_has_the_version_of_the_library()
assert(matches(project_text('bindings', 'octave', 'DESCRIPTION'), 'Version: (\S+)'), {mpencil_version()});
end

function test_no_file_has_syntax_that_octave_flags_as_its_own()
folder = fileparts(which('mpencil'));
files = glob({fullfile(folder, '*.m'), fullfile(folder, '*', '*.m'), fullfile(folder, '*', '*', '*.m')});
assert(numel(files) > 0);
warning('error', 'Octave:language-extension', 'local');
cellfun(@__parse_file__, files);
end

function test_each_function_has_help_and_is_in_the_manual()
manual = project_text('docs', 'octave.md');
folder = fileparts(which('mpencil'));
for file = dir(fullfile(folder, '*.m'))'
    name = file.name(1:end - 2);
    assert(~isempty(strfind(get_help_text(name), [name '('])), '%s has no usage in its help', name);
    assert(~isempty(strfind(manual, [name '('])), '%s is not in the manual', name);
end
end

function test_the_examples_of_the_manual_print_what_it_says()
manual = [project_text('docs', 'octave.md'), project_text('docs', 'multipareig.md')];
examples = regexp(manual, '```matlab\n([^`]*)```\s*```text\n([^`]*)```', 'tokens');
assert(~isempty(examples));
for example = examples
    assert(evalc(example{1}{1}), example{1}{2});
end
end
