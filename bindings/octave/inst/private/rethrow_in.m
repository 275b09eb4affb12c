function rethrow_in(place, caught)
%RETHROW_IN Raise an error again. That of an invalid argument then begins with the place where it lies.
if ~strcmp(caught.identifier, 'mpencil:invalidArgument'), rethrow(caught); end
require(false, '%s: %s', place, regexprep(caught.message, '^mpencil: ', ''));
end
