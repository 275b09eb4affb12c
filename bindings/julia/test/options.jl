# The options as the library receives them.
function received(; keywords...)
    seen = nothing
    MPencil.call_library(keywords) do options
        seen = options[]
        Int32(0)
    end
    return seen
end

@testset "an option takes any number that has its value" begin
    @test MPencil.solve(EXAMPLES[1]; memory_limit = 4e9).status == :ok
    @test received(memory_limit = 4e9).memory_limit == 4_000_000_000
    @test received(memory_limit = 0.5).memory_limit == 1
    @test received(memory_limit = Inf).memory_limit > 1e18
    @test received(memory_limit = Sys.total_memory()).memory_limit == Sys.total_memory()
    @test received(threads = 2.0).threads == 2
    @test received(seed = typemax(UInt64)).seed == -1
    @test received(tolerance = 1 // 8).tolerance == 0.125
    @test received(method = "homotopy").method == MPencil.MPENCIL_METHOD_HOMOTOPY
    @test received(threads = nothing).threads == 0
    shared = received(share = [2, 3.0])
    @test (shared.size, shared.share_index, shared.share_count) == (sizeof(shared), 1, 3)
    @test thrown_status(() -> MPencil.solve(EXAMPLES[1]; memory_limit = -0.5)) == :invalid_argument
end

@testset "a wrong option is named" begin
    for (option, text) in (
        (:tol => 1e-8, "there is no option tol; the options are method, threads, seed, tolerance"),
        (:user => 1, "there is no option user"),
        (:vectors => 0, "vectors is 0; it must be one of :right, :none, :both"),
        (:box => 0, "box is 0; it must be a pair (low, high) for each parameter"),
        (:time_limit => "1 s", "time_limit is \"1 s\"; it must be a real number"),
        (:method => 3, "method is 3; it must be one of :auto, :kronecker, :resultant, :homotopy"),
        (:threads => 1.5, "threads is 1.5; it must be a whole number"),
        (:threads => 2^40, "fits an Int32"),
        (:seed => "x", "seed is \"x\""),
        (:tolerance => 1im, "tolerance is 0 + 1im; it must be a real number"),
        (:memory_limit => "4 GB", "it must be a number of bytes"),
        (:memory_limit => NaN, "memory_limit is NaN"),
        (:progress => true, "progress is true; it must be a function of the fraction done"),
        (:progress => () -> false, "progress is a function; it must be a function of the fraction done"),
        (:below_normal_rank => :yes, "below_normal_rank is :yes"),
        (:share => 2, "share is 2; it must be (k, count)"),
        (:share => (3, 2), "share is (3, 2)"),
    )
        @test refuses(() -> MPencil.solve(EXAMPLES[1]; [option]...), ArgumentError, text)
    end
end

struct LaterOptions
    size::Int64
    number::Int64
    point::Ptr{ComplexF64}
    unused::Ptr{ComplexF64}
end

@testset "a new field is a keyword with no other edit" begin
    fields = MPencil.read_keywords(LaterOptions, pairs((number = 3, point = 2im)))
    options = MPencil.fill_struct(LaterOptions, fields)
    @test (options.size, options.number, options.unused) == (32, 3, C_NULL)
    @test (GC.@preserve fields unsafe_load(options.point)) == 2im
end

@testset "progress may yield, collect garbage and solve another problem" begin
    inner = Int[]
    progress = function (fraction)
        yield()
        isempty(inner) && GC.gc(false)
        push!(inner, MPencil.solve(EXAMPLES[1]).count)
    end
    @test MPencil.solve(generic(5, 4, 2); progress = progress).count == 10
    @test !isempty(inner) && all(==(6), inner)
end
