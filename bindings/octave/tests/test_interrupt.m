function tests = test_interrupt()
% An interactive Octave gets a real SIGINT during a solve that would take minutes, and needs about 300 MB.
tests = localfunctions();
end

function test_sigint_stops_a_large_solve_and_leaks_nothing()
assert_interruptible('struct("threads", 2)');
end

function test_sigint_inside_the_progress_function_does_the_same()
assert_interruptible('struct("threads", 2, "progress", @linger)');
end

function test_sigint_stops_a_sweep_too()
assert_interruptible('struct("threads", 2)', 'mpencil_sweep({A, A}, opts)');
end

function assert_interruptible(opts, call = 'mpencil(A, opts)')
flags = {'--norc', '--no-history', '--quiet', '--interactive', '--no-line-editing', '--path', path()};
[child.input, child.output, child.pid] = popen2(program_invocation_name(), flags);
unwind_protect
    ask(child, ['PS1(""); A = random_pencil(62, 60, 3); opts = ' opts ';'], '0');
    % Once the solver's thread is there, this stays in the progress function until it is interrupted.
    idle = thread_count(child.pid);
    ask(child, sprintf(['function stop = linger(~), stop = false; ' ...
                        'while numel(glob("/proc/self/task/*")) > %d, pause(0.01); end, end'], idle), '0');
    used = zeros(1, 5);
    for k = 1:numel(used)
        send(child, ['lambda = ' call ';']);
        wait_until(@() thread_count(child.pid) > idle, 'the solve to start');
        kill(child.pid, SIG().INT);
        wait_until(@() thread_count(child.pid) == idle, 'the solve to stop');
        used(k) = ask(child, '', 'heap_in_use()');
    end
    % A leak of the least that a call holds, its copy of one matrix, would be 60 kB a round.
    assert(min(diff(used)) < 1e4, 'the heap grows by %d bytes an interrupt', min(diff(used)));
    assert(ask(child, '', 'exist("lambda") + numel(lasterr())'), 0);
    assert(ask(child, '', 'columns(mpencil(paper_example(1)))'), 6);
unwind_protect_cleanup
    kill(child.pid, SIG().KILL);
    waitpid(child.pid);
    fclose(child.input);
    fclose(child.output);
end_unwind_protect
end

function count = thread_count(pid)
count = numel(glob(sprintf('/proc/%d/task/*', pid)));
end

function send(child, line)
fputs(child.input, [line "\n"]);
fflush(child.input);
end

function value = ask(child, statements, expression)
send(child, statements);
send(child, ['printf("\nanswer %d\n", ' expression '); fflush(stdout);']);
value = wait_until(@() read_answer(child), expression){1};
end

function answer = read_answer(child)
fclear(child.output);
answer = num2cell(sscanf(num2str(fgetl(child.output)), 'answer %f'));
end

function value = wait_until(probe, what)
% The limit only turns a hang into a failure.
started = tic();
while isempty(value = probe()) || isequal(value, false)
    assert(toc(started) < 300, 'waited in vain for %s', what);
    pause(0.01);
end
end
