@testset "H2 reduction to order $(order) has the reference error" for order in 1:3
    models = MPencil.h2_reduce([1, 4], [1, 19, 113, 245, 150], order)
    best = first(models)
    @test models.is_global
    @test best.relative_cost ≈ [0.426825, 0.0392904, 0.00130472][order] rtol = 1e-5
    @test (length(best.numerator), length(best.denominator), best.denominator[1]) == (order, order + 1, 1)
end

@testset "the ARMA(1,1) series has three stationary points" begin
    y = [2.4130, 1.0033, 1.2378, -0.72191, -0.81745, -2.2918, 0.18213, 0.073557, 0.55248, 2.0180, 2.6593, 1.1791]
    models = MPencil.arma11(y)
    @test length(models) == 3 && models.is_global
    @test [models[1].alpha, models[1].gamma, models[1].cost] ≈ [-0.523358, 0.0476192, 13.850842] atol = 1e-5
end

@testset "an ARMA($(p), $(q)) fit has the cost of its coefficients" for (p, q) in ((2, 1), (1, 2), (2, 0))
    y = cumsum(real(generic(30, 1, 0)[1][:]))
    models = MPencil.arma(y, p, q)
    best = first(models)
    @test models.is_global && (length(best.alpha), length(best.gamma)) == (p, q)
    taps(c) = [get([reverse(c); 1], j - i + 1, 0.0) for i in 1:(30 - p), j in 1:(30 - p + length(c))]
    @test best.cost ≈ sum(abs2, taps(best.gamma) \ (taps(best.alpha) * y))
    @test refuses(() -> MPencil.arma(y, p, 3), MPencilError, "0, 1 or 2")
end

@testset "the realization series has eleven stationary points" begin
    y = [0.69582, 0.68195, -0.24647, 0.50437, -0.23207, 0.34559, -0.19628, 0.20553, -0.17737, 0.11543]
    models = MPencil.realize2(y)
    @test length(models) == 11 && issorted([model.cost for model in models])
    @test [models[1].alpha1, models[1].alpha2, models[1].cost] ≈ [0.600768, -0.265716, 0.0399131] atol = 1e-5
end

@testset "an unstable system is refused" begin
    @test thrown_status(() -> MPencil.h2_reduce([1], [1, 0, -1], 1)) == :invalid_argument
end
