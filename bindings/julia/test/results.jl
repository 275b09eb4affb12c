@testset "an equation takes r+1 coordinates and no other number" begin
    equation = only(MPencil.solve(EXAMPLES[2]).components).equation
    @test equation([3, 5, 7]) == equation((3, 5, 7)) == equation(3, 5, 7) ≈ 7
    @test refuses(() -> equation([2]), DimensionMismatch, "(λ0 to λ2) has length 1; it must have length 3")
    @test refuses(() -> equation([5, 7]), DimensionMismatch, "has length 2")
    @test refuses(() -> equation(2), ArgumentError, "a vector of numbers")
    # The powers of whole numbers do not overflow.
    @test MPencil.Equation([3 0; 0 3], [1, 0])([10^7, 0]) ≈ 1e21
end

@testset "a result has the fields of its C struct" begin
    s = MPencil.solve(EXAMPLES[2])
    @test (s.m, s.n, s.r, s.count, s.closest_eigenvalue) == (3, 2, 2, 1, nothing)
    @test s.eigenvalues === s.values && s.eigenvectors === s.vectors
    @test fieldnames(MPencil.mpencil_solution) ⊆ propertynames(s)
    @test fieldnames(MPencil.mpencil_component) ⊆ propertynames(only(s.components))
    @test refuses(() -> s.lambda, ArgumentError, "Solution has no field lambda; it has values, vectors")
    models = MPencil.h2_reduce([1, 4], [1, 19, 113, 245, 150], 1)
    @test setdiff(fieldnames(MPencil.mpencil_models), propertynames(models)) == [:global_]
    @test models.cost == [model.cost for model in models]
end

@testset "a result can be built from the fields of version 0.1" begin
    s, models = MPencil.solve(EXAMPLES[2]), MPencil.h2_reduce([1], [1, 3, 2], 1)
    for (T, result, count) in ((MPencil.Solution, s, 13), (MPencil.Component, s.components[1], 6))
        @test shown(T((getfield(result, k) for k in 1:count)...)) == shown(result)
    end
    @test shown(MPencil.Models(models.list, true, "")) == shown(models)
end

@testset "a solution prints as a short table" begin
    text = shown(MPencil.solve(EXAMPLES[1]))
    @test startswith(text, "Solution (ok): 6 isolated eigenvalues\n") && count("\n", text) == 7
    @test cells(text, 2) == ["λ0", "λ1", "λ2", "multiplicity", "backward", "error"]
    @test cells(text, 4)[1:5] == ["2", "1", "-1", "0", "1"]
    @test occursin(r"^-0\.862\d\d-0\.101\d\dim$", cells(text, 5)[3])
    @test length(unique(length.(split(text, '\n')[2:end]))) == 1

    large = MPencil.solve(generic(7, 4, 4))
    @test endswith(shown(large), "… and 25 more") && count("\n", shown(large)) == 12
    @test maximum(length, split(shown(large, :limit => true, :displaysize => (24, 60)), '\n')) == 60
    @test endswith(shown([large]), "\n Solution(ok, isolated: 35, components: 0)")
end

@testset "the table tells of curves, misses and doubt" begin
    @test endswith(shown(MPencil.solve(EXAMPLES[2])), "Component(dimension 1, degree 1, nullity 1: λ2 = 0)")
    @test startswith(shown(MPencil.solve(generic(2, 3, 2))), "Solution (ok): every λ\n")
    @test occursin(r"0 isolated eigenvalues\n  ClosestMiss\(λ = \[", shown(MPencil.solve(generic(6, 2, 2))))
    share = @test_logs INCOMPLETE MPencil.solve(EXAMPLES[1]; share = (1, 2))
    @test startswith(shown(share), "Solution (incomplete)") && occursin(share.message, shown(share))
    equation = MPencil.Equation([2 1 1 0; 0 1 0 2; 0 0 1 0], [-1, 0.5im, 1e-17, -0.25 + 1e-17im])
    @test repr(equation) == "-λ0^2 + (0+0.5im) λ0 λ1 - 0.25 λ1^2 = 0"
end

@testset "models print as a table, and say whether the first is the optimum" begin
    text = shown(MPencil.h2_reduce([1, 4], [1, 19, 113, 245, 150], 1))
    @test startswith(text, "1 model: the first is the global optimum\n")
    @test cells(text, 2) == ["numerator", "denominator", "cost", "relative_cost"]
    @test parse(Float64, last(cells(text, 3))) ≈ 0.426825 rtol = 1e-4
    @test shown(MPencil.Models([], false, "some are missing")) == "0 models: some are missing"
end
