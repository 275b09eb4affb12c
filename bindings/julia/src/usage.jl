# A call with the wrong number of arguments is told the right ones.

for (name, expected) in (
    :solve_polynomial => "[A1, A2, …], powers",
    :solve_batch => "[pencil1, pencil2, …]",
    :merge_shares => "[A0, A1, …], shares",
    :solve_system => "[block1, block2, …]",
    :merge_system => "[block1, block2, …], shares",
    :sweep => "[pencil1, pencil2, …]",
    :sweep_system => "[blocks1, blocks2, …]",
    :branches => "solutions[, parameter]",
    :parts => "[block1, block2, …], vectors",
    :left_parts => "[block1, block2, …], left_vectors",
    :collocation_points => "n, (a, b)",
    :collocation_block => "(a, b), coefficients, boundary",
    :collocation_interpolate => "(a, b), values, places",
    :collocation_tail => "values",
    :refine => "[A0, A1, …], value[, vector]",
    :null_space => "[A0, A1, …], value",
    :refine_system => "[block1, block2, …], value[, vector]",
    :null_space_system => "[block1, block2, …], value",
    :critical_points => "[A0, A1, A2][, parameter]",
    :derivatives => "[A0, A1, …], [dA0, dA1, …], values",
    :derivatives_system => "[block1, block2, …], [change1, change2, …], values",
    :h2_reduce => "numerator, denominator, order), h2_reduce(system, order) or h2_reduce(A, B, C[, D], order",
    :plant_zeros => "system) or plant_zeros(A, B, C[, D]",
    :state_space => "numerator, denominator",
    :delay_margins => "A, B",
    :arma => "series, p, q",
    :arma11 => "series",
    :realize2 => "series",
    :commutator => "A0, A1",
    :anticommutator => "A0, A1",
    :transform => "n, kind",
    :decompose => "z[, r]",
)
    @eval function $(name)(arguments::Any...; keywords...)
        throw(ArgumentError(string($("the call is $(name)($(expected)), but "), counted(length(arguments), "argument"),
            length(arguments) == 1 ? " was given" : " were given")))
    end
end
