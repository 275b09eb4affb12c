@testset "arguments of the wrong size never reach the library" begin
    A = EXAMPLES[1]
    @test_throws DimensionMismatch MPencil.solve(ones(3, 2), ones(2, 2))
    @test_throws DimensionMismatch MPencil.refine(A, [1, 2])
    @test_throws DimensionMismatch MPencil.refine(A, [1, 2, 3], [1, 2])
    @test_throws DimensionMismatch MPencil.solve_polynomial(A, [0 1])
    @test_throws DimensionMismatch MPencil.merge_shares(A, [ones(2, 3)])
    @test_throws ArgumentError MPencil.solve([1, 2, 3])
    @test_throws ArgumentError MPencil.solve(A; method = :qz)
    @test_throws ArgumentError MPencil.solve(A; share = (0, 2))
end

@testset "each status has its symbol" begin
    A = generic(5, 3, 3)
    @test thrown_status(() -> MPencil.solve(A; threads = -1)) == :invalid_argument
    @test thrown_status(() -> MPencil.solve(fill(NaN, 2, 2, 2))) == :not_finite
    @test thrown_status(() -> MPencil.solve(A; memory_limit = 100)) == :too_large
    @test thrown_status(() -> MPencil.solve(A; method = :resultant)) == :unsupported
    @test thrown_status(() -> MPencil.solve(A; progress = fraction -> true)) == :cancelled
    @test thrown_status(() -> MPencil.refine(generic(8, 2, 2), [1, 0, 0])) == :no_convergence
end

@testset "progress rises, and what it throws reaches the caller" begin
    A = generic(7, 6, 2)
    fractions = Float64[]
    @test MPencil.solve(A; progress = fraction -> push!(fractions, fraction)).status == :ok
    @test length(fractions) > 1 && issorted(fractions)
    @test_throws DomainError MPencil.solve(A; progress = fraction -> sqrt(-1.0))
    @test_throws InterruptException MPencil.solve(A; progress = fraction -> throw(InterruptException()))
    @test MPencil.solve(A).status == :ok
end
