@testset "an oscillator loses and regains stability" begin
    # x″ + 0.1x′ + x = -0.5x(t - τ), so |1 - ω² + 0.1iω| = 0.5 at a crossing.
    ω = sqrt.(0.995 .+ [1, -1] * sqrt(0.995^2 - 0.75))
    τ = @. mod2pi(-angle(ω^2 - 1 - 0.1im * ω)) / ω
    found = MPencil.delay_margins([0 1; -1 -0.1], [0 0; -0.5 0])
    @test found.status == :ok && found.margin ≈ τ[1]
    @test found.frequency ≈ ω && found.delay ≈ τ && found.direction == [1, -1]
    @test first.(found.intervals) ≈ [0, τ[2]] && last.(found.intervals) ≈ τ[1] .+ [0, 2π / ω[1]]
    @test cells(shown(found), 2) == ["frequency", "delay", "direction"]
end

@testset "numbers and multiples of I are systems too" begin
    @test MPencil.delay_margins(0, -1).margin ≈ π / 2
    weak = MPencil.delay_margins([-2 1; 0 -3], I)
    @test (weak.margin, weak.delay, weak.intervals) == (Inf, [], [(0, Inf)])
    @test shown(weak) == "DelayMargins (ok): margin Inf, 0 crossings\n  Stable from 0 to Inf"
end

@testset "a bad system gets no margins" begin
    @test refuses(() -> MPencil.delay_margins(1, -0.5), MPencilError, "without delay")
    @test refuses(() -> MPencil.delay_margins([-1 0; 0 -1], [0, 1]), DimensionMismatch, "pass -B * K")
    @test refuses(() -> MPencil.delay_margins(-1, 1im), ArgumentError, "it must be a Real")
end
