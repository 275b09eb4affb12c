function places = space_curve(command, pencil, r, varargin)
%SPACE_CURVE Real points of the curves of a pencil or a system, one a column, from this command of the gateway.
if is_system(pencil)
    [blocks, given] = stack_blocks(pencil);
    require(given == r, 'the blocks of opts.pencil must have r = %d parameters', r);
else
    blocks = struct('stack', stack_pencil(pencil), 'exponents', []);
    require(numel(pencil) == r + 1, 'opts.pencil must have r+1 = %d matrices', r + 1);
end
outcome = call_library(command, [], blocks, int64(r), varargin{:});
places = outcome.result.places;
end
