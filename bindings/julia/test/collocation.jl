@testset "collocation gives the modes of an equation" begin
    # x² y″ + x y′ + λ y = 0 with y(1) = 0 and y′(e) = 0 has y = sin(π/2 log x).
    interval = (1, exp(1))
    x = MPencil.collocation_points(24, interval)
    @test length(x) == 24 && (x[1], x[end]) == interval
    coefficients, boundary = zeros(24, 3, 2), zeros(2, 2, 2)
    coefficients[:, 2, 1], coefficients[:, 3, 1], coefficients[:, 1, 2] = x, x .* x, ones(24)
    boundary[1, 1, 1] = boundary[2, 2, 1] = 1
    lambda, y = MPencil.solve(MPencil.collocation_block(interval, coefficients, boundary); wanted = 1)
    @test lambda[2] ≈ π^2 / 4 && MPencil.collocation_tail(y[:, 1]) < 1e-10
    @test MPencil.collocation_interpolate(interval, y[:, 1], [2])[1] / y[end] ≈ sinpi(log(2) / 2)
    @test isempty(MPencil.collocation_interpolate(interval, y[:, 1], Float64[]))
    for (action, type, text) in (
        (() -> MPencil.collocation_points(2, interval), MPencilError, "there are 2 points"),
        (() -> MPencil.collocation_points(5, (0, 1, 2)), ArgumentError, "its two ends"),
        (() -> MPencil.collocation_block(interval, boundary, boundary), DimensionMismatch, "it must be 2 × 3 × 2"),
        (() -> MPencil.collocation_block(interval, coefficients, ones(2, 2, 1)), DimensionMismatch, "boundary is"),
        (() -> MPencil.collocation_interpolate(interval, x, [3]), MPencilError, "place 1 (counted from 1) is 3"),
    )
        @test refuses(action, type, text)
    end
end
