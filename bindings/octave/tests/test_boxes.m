function tests = test_boxes()
tests = localfunctions();
end

function blocks = lattice()
% The lines lambda1 = 1, 2, 7, and the lines lambda2 = -1, 4.
blocks = {{[1 1 0; 0 2 1; 0 0 7], -eye(3), zeros(3)}, {[-1 3; 0 4], zeros(2), -eye(2)}};
end

function test_a_box_has_its_edge_and_may_lack_ends()
blocks = lattice();
thin = cellfun(@(A) cellfun(@sparse, A, 'UniformOutput', false), blocks, 'UniformOutput', false);
for box = {[2 -3; Inf 0], int8([2 -3; 100 0]), single([2 -Inf; 7 0]), sparse([2 -3; 8 0])}
    opts = struct('box', box);
    for lambda = [{mpencil_system(blocks, opts), mpencil_system(thin, opts)}, mpencil_sweep({blocks, blocks}, opts)]
        assert(lambda{1}, [1 1; 2 7; -1 -1], 1e-12);
    end
end
end

function test_a_box_lists_the_real_ones_of_all()
A = {randn(7, 6), randn(7, 6), randn(7, 6)};
whole = mpencil(A);
expected = whole(:, all(imag(whole) == 0));
assert(0 < columns(expected) && columns(expected) < 21);
opts = struct('box', [-Inf -Inf; Inf Inf]);
assert(mpencil(A, opts), expected, 1e-9);
assert(mpencil_batch({A}, opts){1}, expected, 1e-9);
assert(mpencil_merge(A, {whole}, opts), expected, 1e-9);
% (lambda - 2) * (lambda^2 + 1). In one parameter the box may be a row.
assert(mpencil_polynomial({-2, 1, -2, 1}, 0:3, struct('box', [-5 5])), [1; 2], 1e-13);
end

function test_every_function_checks_the_shape_of_the_box()
blocks = lattice();
A = paper_example(1);
calls = {@mpencil, {A}; @mpencil, {{sparse(1), 2, 3}}; @mpencil_polynomial, {{1}, [1; 2]}; @mpencil_system, {blocks}
         @mpencil_batch, {{A}}; @mpencil_sweep, {{A}}; @mpencil_merge, {A, {[]}}; @mpencil_merge, {blocks, {[]}}
         @mpencil_critical_points, {blocks{1}, 1}; @mpencil_refine, {A, 1:3, []}; @mpencil_refine, {blocks, 1:3, []}};
for call = calls'
    for box = {[0; 1], [0 1 0 1], [0 0 0; 1 1 1]}
        assert_raises('mpencil:invalidArgument', sprintf('opts.box is %d x %d; it must be 2 x 2', size(box{1})), ...
                      call{1}, call{2}{:}, struct('box', box));
    end
end
end

function test_bad_ends_are_refused()
for row = {'NaN', [0 NaN; 1 1]; 'box', [0 2; 1 1]; 'real numbers', [0 0; 1 1i]; 'real numbers', 'wide'
           'real numbers', {{0, 1}}; 'real numbers', ones(2, 1, 2)}'
    assert_raises('mpencil:invalidArgument', row{1}, @mpencil, paper_example(1), struct('box', row{2}));
end
end
