# (s + 4) / (s^4 + 19 s^3 + 113 s^2 + 245 s + 150).
const COMPANION = (A = [-19 -113 -245 -150; 1 0 0 0; 0 1 0 0; 0 0 1 0], B = [1, 0, 0, 0], C = [0 0 1 4], D = 3)
# In discrete time it has two local minima of order 1, one near each pole.
const SAMPLED = (A = [0.9 0; 0 -0.9], B = ones(2, 1), C = [1 0.9], D = fill(0.5, 1, 1))

# With the fields of ControlSystems.jl's types.
struct Continuous end
struct Discrete
    Ts::Float64
end
struct StateSpace
    A::Any
    B::Any
    C::Any
    D::Any
    timeevol::Any
end

function has_its_coefficients(model::NamedTuple)
    ratio(s) = evalpoly(s, reverse(model.numerator)) / evalpoly(s, reverse(model.denominator))
    return all(s -> only(model.C * ((s * I - model.A) \ model.B) + model.D) ≈ ratio(s), (0.3im, 2 + im, 5.0im))
end

@testset "the companion form has the reference error at order $(order)" for order in 1:2
    A, B, C, D = COMPANION
    models = MPencil.h2_reduce(sparse(A), B, vec(C), order)
    best, direct = first(models), first(MPencil.h2_reduce(A, B, C, D, order))
    @test models.is_global && models.complete === false
    @test best.relative_cost ≈ [0.426825, 0.0392904][order] rtol = 1e-5
    @test models.lower_bound <= best.cost <= 1.0001 * models.lower_bound
    @test map(size, (best.A, best.B, best.C, best.D)) == ((order, order), (order, 1), (1, order), (1, 1))
    @test (only(best.D), only(direct.D), direct.A, direct.cost, best.Ts) == (0, 3, best.A, best.cost, 0)
    @test has_its_coefficients(best) && has_its_coefficients(direct)
end

@testset "each discrete model has the transfer function of its coefficients" begin
    models = MPencil.h2_reduce(SAMPLED..., 1; Ts = 0.1)
    @test models.is_global && [sign(only(model.A)) for model in models] == [1, -1]
    @test all(model -> model.Ts == 0.1 && has_its_coefficients(model), models)
    @test cells(shown(models), 2) == ["Ts", "numerator", "denominator", "cost", "relative_cost"]
end

@testset "several inputs and outputs keep their places" begin
    A, B, C, D = COMPANION.A, real(generic(4, 2, 0)[1]), imag(generic(3, 4, 0)[1]), [1 2; 3 4; 5 6]
    models = MPencil.h2_reduce(A, B, C, D, 1)
    best = first(models)
    @test models.is_global && best.D == D && map(size, (best.B, best.C)) == ((1, 2), (3, 1))
    gramian = lyap(Matrix{Float64}([A zeros(4); zeros(1, 4) best.A]), [B; best.B] * [B; best.B]')
    @test best.cost ≈ sqrt(tr([C -best.C] * gramian * [C -best.C]'))
    ratios = [evalpoly(2im, reverse(own)) for own in best.numerator] / evalpoly(2im, reverse(best.denominator))
    @test ratios ≈ best.C * ((2im * I - best.A) \ best.B) + D
    @test first(MPencil.h2_reduce(A, B, C, 1)).D == zeros(3, 2)
end

@testset "a system gives the models of its matrices, in its own time" begin
    for (system, matrices, Ts) in (
        (StateSpace(COMPANION..., Continuous()), COMPANION, nothing),
        (StateSpace(SAMPLED..., Discrete(0.1)), SAMPLED, 0.1),
        ((; COMPANION..., E = I, Ts = 0.0), COMPANION, 0),
        ((; SAMPLED..., E = [1 0; 0 1], Ts = -1), SAMPLED, -1),
    )
        @test MPencil.h2_reduce(system, 1) == MPencil.h2_reduce(matrices..., 1; Ts = Ts)
    end
end

@testset "a transfer function has a complete list and a bound" begin
    models = MPencil.h2_reduce([1, 4], [1, 19, 113, 245, 150], 1)
    @test models.complete === true && 0 < models.lower_bound <= models[1].cost
end

@testset "a bad plant is refused in words" begin
    for (change, T, text) in (
        ((A = ones(2, 3),), DimensionMismatch, "A is 2 × 3; it must be square"),
        ((B = ones(1, 2),), DimensionMismatch, "it must have 2 rows, as A has, and a column for each input"),
        ((B = ones(2, 2),), DimensionMismatch, "it must be 1 × 2, for C's outputs and B's inputs"),
        ((C = ones(2, 1),), DimensionMismatch, "it must have 2 columns, as A has, and a row for each output"),
        ((D = [1, 2],), DimensionMismatch, "it must be 1 × 1"),
        ((A = [1im 0; 0 0],), ArgumentError, "of A is 0 + 1im; it must be a Real"),
        ((C = [1im 1],), ArgumentError, "of C is 0 + 1im"),
        ((D = NaN,), MPencilError, "(:not_finite): D is NaN"),
        ((E = 2I,), ArgumentError, "descriptor"),
        ((Tau = [1.0],), ArgumentError, "delays"),
        ((Ts = -2,), ArgumentError, "Ts is -2"),
        ((Ts = NaN,), ArgumentError, "Ts is NaN"),
        ((Ts = 0,), MPencilError, "not stable"),
    )
        @test refuses(() -> MPencil.h2_reduce((; SAMPLED..., Ts = 1, change...), 1), T, text)
    end
    @test refuses(() -> MPencil.h2_reduce(SAMPLED, 1), ArgumentError, "neither timeevol nor Ts")
    @test refuses(() -> MPencil.h2_reduce((; SAMPLED..., Ts = 1), 1; Ts = 0), ArgumentError, "has its own")
    @test refuses(() -> MPencil.h2_reduce([1], [1, 3, 2]), ArgumentError, "h2_reduce(numerator, denominator, order)")
    @test thrown_status(() -> MPencil.h2_reduce(COMPANION..., 1; progress = _ -> true)) == :cancelled
end
