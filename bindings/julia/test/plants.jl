# Transfer matrices, and the zeros of plants.

response(plant::Any, s::Number, E::Any = I) = plant.C * ((s * E - plant.A) \ plant.B) + plant.D

@testset "a transfer matrix keeps its entries in state space, and shares its poles" begin
    numerators = permutedims(reshape([[1], [2, 1], [0], [3], [1, 0], [4]], 3, 2))
    plant = MPencil.state_space(numerators, [1, 2])
    @test size(plant.A) == (2, 2)
    @test response(plant, 1im) ≈ [1 1+2im 0; 3 1im 4] / (2 + 1im)
    @test response(MPencil.state_space(2, (1, 3, 2)), 1) ≈ [1 / 3]
    @test refuses(() -> MPencil.state_space([1, 0, 0], [1, 2]), MPencilError, "not proper")
    @test refuses(() -> MPencil.state_space([1 3], [1, 2]), ArgumentError, "a matrix of such vectors")
    @test refuses(() -> MPencil.state_space(numerators, fill([1, 2], 3, 2)), DimensionMismatch, "must be 2 × 3")
end

@testset "planted zeros come with their directions" for E in (Matrix(1.0I, 5, 5), triu(ones(5, 5), 1))
    M, V = real(generic(8, 7, 0)[1]), imag(generic(7, 2, 0)[1])
    M += ([E * V[1:5, :] * Diagonal([-2, 0.5]); zeros(3, 2)] - M * V) * pinv(V)
    plant = (A = M[1:5, 1:5], B = M[1:5, 6:7], C = M[6:8, 1:5], D = M[6:8, 6:7])
    found = MPencil.plant_zeros(plant...; E = E == I ? nothing : E)
    @test found.status == :ok && found.values ≈ [-2, 0.5] && found.multiplicity == [1, 1]
    for (k, s) in enumerate(found.values)
        x, u, y = found.state_directions[:, k], found.input_directions[:, k], found.output_directions[:, k]
        @test M * [x; u] ≈ [s * E * x; zeros(3)]
        @test norm(y' * response(plant, s, E)) < 1e-10 * norm(y)
    end
    dual = MPencil.plant_zeros((A = plant.A', B = plant.C', C = plant.B', D = plant.D', E = E'); box = (0, Inf))
    @test dual.values ≈ [0.5] && size(dual.input_directions) == (3, 1)
end

@testset "zeros print, and may be none or have no directions" begin
    double = MPencil.plant_zeros(MPencil.state_space([1, 6, 9], [1, 0, 0, 1]); vectors = :none)
    @test cells(shown(double), 3) == ["1", "-3", "2"]
    @test double.state_directions === double.input_directions === double.output_directions === nothing
    none = MPencil.plant_zeros([-3 -2; 1 0], [1, 0], [1 0; 0 1]; E = 2I)
    @test shown(none) == "PlantZeros (ok): 0 distinct zeros" && size(none.output_directions) == (2, 0)
end

@testset "a bad plant gets no zeros" begin
    plant = (A = [-3 -2; 1 0], B = [1, 0], C = [1 3], D = 0)
    @test refuses(() -> MPencil.plant_zeros(plant; E = ones(3, 3)), DimensionMismatch, "must be 2 × 2, as A is")
    @test refuses(() -> MPencil.plant_zeros((; plant..., E = I); E = I), ArgumentError, "its own E")
    @test refuses(() -> MPencil.plant_zeros([1, 3]), ArgumentError, "state_space(numerator, denominator)")
    @test refuses(() -> MPencil.plant_zeros([1, 3], [1, 3, 2]), ArgumentError, "plant_zeros(A, B, C[, D])")
end
