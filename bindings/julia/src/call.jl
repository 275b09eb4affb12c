# The one way into the library.

release(solution::Ptr{mpencil_solution}) = mpencil_solution_free(solution)
release(models::Ptr{mpencil_models}) = mpencil_models_free(models)
release(delays::Ptr{mpencil_delays}) = mpencil_delays_free(delays)

# Calls `action` with the options, and throws or warns by the status that it returns.
#
# `owned` is where the call puts what it allocates. `copy_out` gets the outcome and gives the result, and then all
# of `owned` is released, with no chance of an interrupt between.
function call_library(
    @nospecialize(action::Function),
    @nospecialize(keywords::Any = ()),
    owned::Vector = [],
    @nospecialize(copy_out::Function = identity),
)
    fields = read_keywords(mpencil_options, keywords)
    monitor = Monitor(get(fields, :progress, nothing))
    fields[:progress], fields[:user] = callback(), pointer_from_objref(monitor)
    options = Ref(fill_struct(mpencil_options, fields))
    outcome, result = GC.@preserve fields hold_interrupts(monitor) do
        try
            ended = last_outcome(action(options))
            return ended, ended.code < 0 ? nothing : copy_out(ended)
        finally
            foreach(release, owned)
        end
    end
    outcome.code < 0 && throw(failure(outcome))
    get(fields, :skip_count, 0) == 1 && is_uncounted(outcome) || warn_if_incomplete(outcome)
    return result
end

# For a call that allocates one T. `action` gets the options and a place for it, and `copy_out` the T and the outcome.
function call_for(@nospecialize(action::Function), ::Type{T}, copy_out::Function, keywords::Any) where {T}
    place = [Ptr{T}(C_NULL)]
    copy_result = outcome -> copy_out(unsafe_load(place[1]), outcome)
    return call_library(options -> action(options, place), keywords, place, copy_result)
end
