function colour = nth_colour(k)
%NTH_COLOUR The colour of the kth curve. Steps of the golden ratio keep the hues of any number of curves apart.
colour = hsv2rgb([mod(0.58 + (k - 1) * (sqrt(5) - 1) / 2, 1), 0.85, 0.8]);
end
