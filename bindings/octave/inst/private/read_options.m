function options = read_options(opts)
%READ_OPTIONS The user's options, checked, in the classes that the gateway takes. 0 is the library's default.
given = with_defaults(opts, struct('method', 'auto', 'threads', 0, 'seed', 0, 'tolerance', 0, ...
    'memory_limit', 0, 'progress', [], 'below_normal_rank', false, 'share', [1 1]));

options.method = as_text(given.method, 'opts.method');
for name = {'threads', 'seed', 'memory_limit', 'below_normal_rank'}
    label = ['opts.' name{1}];
    options.(name{1}) = as_integers(given.(name{1}), label);
    require(isscalar(given.(name{1})), '%s must be one number', label);
end
require(abs(options.threads) < 2^31, 'opts.threads is %d, which is out of range', options.threads);

options.tolerance = as_double(given.tolerance, 'opts.tolerance');
require(isscalar(options.tolerance) && isreal(options.tolerance), 'opts.tolerance must be one real number');

share = as_integers(given.share, 'opts.share');
require(numel(share) == 2 && 1 <= share(1) && share(1) <= share(2), ...
        'opts.share must be [k, count], with k from 1 to count');
options.share_index = share(1) - 1;
options.share_count = share(2);

if ~isempty(given.progress)
    progress = given.progress;
    require(isa(progress, 'function_handle'), 'opts.progress must be a function handle');
    options.progress = @(fraction) ask(progress, fraction);
end
end

function answer = ask(progress, fraction)
% Whether to cancel, or the error that the user's function raised: it must not unwind through the library.
try
    answer = progress(fraction);
    require(isscalar(answer) && (islogical(answer) || isnumeric(answer)), ...
            'opts.progress must return true to cancel, or false to go on');
    answer = full(answer ~= 0);
catch caught
    answer = struct('message', caught.message, 'identifier', caught.identifier);
end
end
