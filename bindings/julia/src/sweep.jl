# Sweeps, and their branches as a table.

function step_list(steps::Any, expected::String)
    steps isa Union{AbstractVector,Tuple,Base.Generator} || refuse("steps", steps, expected)
    list = vec(collect(Any, steps))
    isempty(list) && throw(ArgumentError("a sweep must have at least one step"))
    return list
end

step_name(k::Int) = "step $(k)"

function call_with_steps(systems::Vector{Vector{AnyBlock}}, keywords::Any)
    r = check_alike(parameters ∘ first, "parameter", systems, step_name)
    block_count = check_alike(length, "block", systems, step_name)
    check_selection(keywords, r)
    list = of_one_kind(reduce(vcat, systems))
    solver = list isa Vector{SparseBlock} ? mpencil_sweep_sparse : mpencil_sweep
    return GC.@preserve list begin
        views = map(library_view, list)
        call_for_solutions(length(systems), keywords) do options, solutions, statuses
            solver(r, block_count, length(systems), views, options, solutions, statuses)
        end
    end
end

"""
    sweep(steps; options...) -> Vector{Union{Solution,MPencilError}}

Solve problems that differ a little from one to the next, each from the answers before it. `steps` is a vector or a
generator of pencils or of polynomials `A => powers`, or an m × n × (r+1) × steps array. A solution's `branch` says
which eigenvalue continues which, and [`branches`](@ref) makes a table of them. A step that fails has its error in
place of its solution, as in [`solve_batch`](@ref).
"""
function sweep(steps::Any; keywords...)
    given = steps isa AbstractArray{<:Any,4} ? eachslice(steps; dims = 4) : steps
    list = step_list(given, "a vector of pencils, or an array of four dimensions")
    systems = Vector{AnyBlock}[AnyBlock[pack_block(step, step_name(k))] for (k, step) in enumerate(list)]
    return call_with_steps(systems, keywords)
end

"""
    sweep_system(steps; options...) -> Vector{Union{Solution,MPencilError}}

[`sweep`](@ref) for steps that are each the blocks of [`solve_system`](@ref).
"""
function sweep_system(steps::Any; keywords...)
    list = step_list(steps, "a vector with the blocks of each step")
    systems = Vector{AnyBlock}[first(pack_blocks(step, step_name(k))) for (k, step) in enumerate(list)]
    return call_with_steps(systems, keywords)
end

# A Solution that a program has made has no fields of the C struct.
branch_numbers(solution::Solution) = get(solution.c_fields, :branch, nothing)

"""
    branches(solutions, parameter = 1) -> Matrix{ComplexF64}

One of λ1 to λr in a [`sweep`](@ref), with a row for each step and a column for each branch. It is `NaN` where the
branch is absent or at infinity.
"""
function branches(solutions::Any, parameter::Any = 1)
    is_step = s -> s isa MPencilError || s isa Solution && branch_numbers(s) !== nothing
    solutions isa AbstractVector && all(is_step, solutions) || refuse("solutions", solutions, "the result of a sweep")
    i = whole(Int, parameter, "parameter")
    solved = Solution[s for s in solutions if s isa Solution]
    # Any r serves where no step was solved.
    r = isempty(solved) ? max(i, 1) : solved[1].r
    1 <= i <= r || refuse("parameter", i, "from 1 to r, which is $(r)")
    fits = s -> size(s.values) == (r + 1, length(s.branch))
    all(fits, solved) || refuse("solutions", solutions, "the result of one sweep")
    counts = Int64[s isa Solution ? length(s.branch) : 0 for s in solutions]
    values = ComplexF64[value for s in solved for value in s.values]
    numbers = Int64[branch - 1 for s in solved for branch in s.branch]
    rows, columns = Ref{Int64}(0), Ref{Int64}(0)
    fill = (table, capacity) -> call_library() do _
        mpencil_branch_table(r, length(counts), counts, values, numbers, i, table, capacity, rows, columns)
    end
    fill(C_NULL, 0)
    table = allocate(ComplexF64, (rows[], columns[]), "the table of branches"; copies = 2)
    fill(table, length(table))
    return table
end
