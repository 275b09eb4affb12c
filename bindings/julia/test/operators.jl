# Each operator against its definition.

compressions(n::Int) = (Matrix(MPencil.transform(n, :U)), Matrix(MPencil.transform(n, :V)))

@testset "the transforms act on vec(Z) for n = $(n)" for n in (1, 2, 4)
    Z = generic(n, n, 0)[1]
    T = transpose(Z)
    lower, upper = (ComplexF64[M[i, j] for j in 1:n for i in (j + 1):n] for M in (Z, T))
    for (kind, expected) in (
        :K => vec(T), :H => vec(Z + T) / 2, :F => vec(Z - T) / 2, :SD => diag(Z), :SL => lower, :SU => upper,
        :V => [diag(Z); (lower + upper) / √2], :U => (lower - upper) / √2,
    )
        S = MPencil.transform(n, kind)
        @test S isa SparseMatrixCSC{Float64} && Matrix(S) * vec(Z) ≈ expected
    end
end

@testset "the commutators and their blocks, $(m) × $(n)" for (m, n) in ((4, 3), (2, 3), (1, 2))
    A0, A1 = generic(m, n, 1)
    (Um, Vm), (Un, Vn) = compressions(m), compressions(n)
    minus, plus = kron(A0, A1) - kron(A1, A0), kron(A0, A1) + kron(A1, A0)
    @test MPencil.commutator(A0, A1) ≈ minus
    @test MPencil.commutator(A0, A1; block = 12) ≈ Vm * minus * Un'
    @test MPencil.commutator(A0, A1; block = 21) ≈ Um * minus * Vn'
    @test MPencil.anticommutator(A0, A1) ≈ plus
    @test MPencil.anticommutator(A0, A1; block = 11) ≈ Vm * plus * Vn'
    @test MPencil.anticommutator(A0, A1; block = 22) ≈ Um * plus * Un'
end

@testset "the operator determinants are commutators, and the Kronecker determinants their compressions" begin
    A0, A1, A2 = generic(4, 3, 2)
    delta = [kron(B, C) - kron(C, B) for (B, C) in ((A1, A2), (A2, A0), (A0, A1))]
    @test MPencil.operator_determinants(A0, A1, A2) ≈ delta
    @test MPencil.kronecker_determinants(A0, A1, A2) ≈ [compressions(4)[1] * D * compressions(3)[2]' for D in delta]
end

@testset "real matrices give real operators" begin
    A = EXAMPLES[1]
    results = [MPencil.operator_determinants(A); MPencil.kronecker_determinants(A); [MPencil.commutator(A[1], A[2])]]
    @test results isa Vector{Matrix{Float64}}
end

@testset "a solution is a null vector of the Δi, and an eigenvector of the commuting matrices, r = $(r)" for r in 1:3
    A = generic(r + 1, 2, r)
    lambda, X = MPencil.solve(A)
    z = reduce(kron, fill(X[:, 1], r))
    delta = MPencil.operator_determinants(A)
    @test norm(lambda[1, 1] * delta[end] * z - lambda[end, 1] * delta[1] * z) < 1e-10
    x = MPencil.decompose(z, r)
    @test reduce(kron, fill(x, r)) ≈ z

    matrices, alpha = MPencil.commuting_matrices(A; seed = 3)
    gamma = MPencil.kronecker_determinants(A)
    @test matrices ≈ [sum(alpha .* gamma) \ G for G in gamma]
    scaled = lambda[end, :] ./ vec(transpose(alpha) * lambda)
    @test sort(eigvals(matrices[end]); by = real) ≈ sort(scaled; by = real)
end

@testset "the commuting matrices take alpha, the scaling and options" begin
    A = EXAMPLES[1]
    found = MPencil.commuting_matrices(A...; alpha = [1, 0, 0], scaling = :integer)
    gamma = MPencil.kronecker_determinants(A; scaling = :integer)
    @test found.alpha == [1, 0, 0] && found.matrices ≈ [gamma[1] \ G for G in gamma]
    @test refuses(() -> MPencil.commuting_matrices(A; alpha = [1, 1, 0]), MPencilError, "alpha makes Gamma singular")
    @test thrown_status(() -> MPencil.commuting_matrices(A; memory_limit = 100)) == :too_large
    @test thrown_status(() -> MPencil.commuting_matrices(EXAMPLES[2])) == :unsupported
end

@testset "decompose tells a Kronecker power from other vectors" begin
    @test MPencil.decompose([1, 2, 2, 4]) ≈ [1, 2]
    @test MPencil.decompose([1, 2, 2, 4.001]) === nothing
    @test MPencil.decompose([1, 2, 2, 4.001]; tolerance = 1e-2) ≈ [1, 2] atol = 1e-2
    @test refuses(() -> MPencil.decompose([1, 2, 3]), DimensionMismatch, "z has length 3; it must have length n^2")
end

@testset "the integer determinants are the printed ones" begin
    printed = [[-30 0 24; -12 0 0; 90 0 -96], [24 0 -12; 24 0 0; -72 0 84], [-6 0 0; -12 0 0; -6 0 0]]
    @test MPencil.kronecker_determinants(EXAMPLES[2]; scaling = :integer) == printed
end
