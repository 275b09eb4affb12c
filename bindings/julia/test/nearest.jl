@testset "the nearest few are the first of all by distance" begin
    A = generic(7, 6, 2)
    values = MPencil.solve(A).values
    for (target, parameter) in ((nothing, nothing), (0.3 - 0.2im, 2), (2, 1))
        order = sortperm(abs.(values[something(parameter, 2) + 1, :] .- something(target, 0)))
        options = (wanted = 3, target = target, target_parameter = parameter)
        @test MPencil.solve(A; options...).values ≈ values[:, order[1:3]]
        @test MPencil.sweep([A, A]; options...)[2].values ≈ values[:, order[1:3]]
    end
end

@testset "a bad option for the nearest few is named" begin
    for (option, type, text) in (
        (:wanted => -1, MPencilError, "wanted is -1"),
        (:wanted => 1.5, ArgumentError, "wanted is 1.5"),
        (:target_parameter => 3, MPencilError, "target_parameter is 3"),
        (:target => NaN, MPencilError, "it must be finite"),
        (:target => "1", ArgumentError, "it must be a number, or a point"),
        (:target => [1], DimensionMismatch, "target has 1 coordinate; a point has r = 2"),
        (:share => (1, 2), MPencilError, "wanted is set for a share"),
    )
        @test refuses(() -> MPencil.solve(EXAMPLES[1]; wanted = 1, [option]...), type, text)
    end
end
