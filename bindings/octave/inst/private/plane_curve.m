function [places, cropped] = plane_curve(equation, limits)
%PLANE_CURVE The real branches of a plane curve within the limits, with a column of NaN after each.
%   If limits is empty, it gives the points that a view should hold, and whether they leave out distant turns.
outcome = call_library('plane_curve', [], as_integers(equation.exponents, 'equation.exponents'), ...
                       as_double(equation.coefficients, 'equation.coefficients'), limits);
places = outcome.result.places;
cropped = outcome.result.cropped;
end
