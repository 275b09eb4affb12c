# Keyword options, and the progress callback that also lets Ctrl-C in.
#
# Nothing may unwind through the library. So Ctrl-C is held back except inside the callback, which keeps
# whatever is thrown in it and cancels. It is thrown again when the library has returned.

const METHODS = Dict{Int,Symbol}(
    MPENCIL_METHOD_AUTO => :auto,
    MPENCIL_METHOD_KRONECKER => :kronecker,
    MPENCIL_METHOD_RESULTANT => :resultant,
    MPENCIL_METHOD_HOMOTOPY => :homotopy,
)

mutable struct Monitor
    progress::Any
    thrown::Any
end

function report(user::Ptr{Cvoid}, fraction::Float64)::Int32
    monitor = unsafe_pointer_to_objref(user)::Monitor
    try
        stop = reenable_sigint() do
            monitor.progress !== nothing && monitor.progress(fraction) === true
        end
        return stop ? 1 : 0
    catch thrown
        monitor.thrown = thrown
        return 1
    end
end

# Calls `action` with the options, and returns the outcome of the status that it returns, or throws.
function call_library(
    action::Function;
    method::Symbol = :auto,
    threads::Integer = 0,
    seed::Integer = 0,
    tolerance::Real = 0.0,
    memory_limit::Integer = 0,
    progress::Any = nothing,
    below_normal_rank::Bool = false,
    share::Tuple{Integer,Integer} = (1, 1),
)
    if !(1 <= share[1] <= share[2])
        throw(ArgumentError("share is $(share); it must be (k, count), with k from 1 to count"))
    end
    monitor = Monitor(progress, nothing)
    options = mpencil_options(
        sizeof(mpencil_options),
        code_of(METHODS, method, "method"),
        threads,
        seed,
        tolerance,
        memory_limit,
        @cfunction(report, Int32, (Ptr{Cvoid}, Float64)),
        pointer_from_objref(monitor),
        below_normal_rank,
        share[1] - 1,
        share[2],
    )
    # `progress` may yield, and the call must go on on the thread where it began.
    task = current_task()
    was_sticky = task.sticky
    task.sticky = true
    outcome = try
        GC.@preserve monitor disable_sigint(() -> last_outcome(action(Ref(options))))
    finally
        task.sticky = was_sticky
    end
    monitor.thrown === nothing || throw(monitor.thrown)
    return check(outcome)
end

# For a call that allocates one object. `action` gets the options and a place for it; `convert_result` copies it.
function call_for(action::Function, convert_result::Function, ::Type{T}; keywords...) where {T}
    place = Ref{Ptr{T}}(C_NULL)
    try
        outcome = call_library(options -> action(options, place); keywords...)
        return convert_result(unsafe_load(place[]), outcome)
    finally
        release(place[])
    end
end
