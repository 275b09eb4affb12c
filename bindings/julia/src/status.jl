# The library's statuses, as errors and warnings.

const STATUSES = Dict{Int,Symbol}(
    MPENCIL_OK => :ok,
    MPENCIL_INCOMPLETE => :incomplete,
    MPENCIL_INVALID_ARGUMENT => :invalid_argument,
    MPENCIL_NOT_FINITE => :not_finite,
    MPENCIL_TOO_LARGE => :too_large,
    MPENCIL_OUT_OF_MEMORY => :out_of_memory,
    MPENCIL_CANCELLED => :cancelled,
    MPENCIL_NO_CONVERGENCE => :no_convergence,
    MPENCIL_UNSUPPORTED => :unsupported,
    MPENCIL_INTERNAL => :internal,
)

"""
    MPencilError

An error of the library. `status` is a symbol such as `:not_finite`, and `message` names the cause.
"""
struct MPencilError <: Exception
    status::Symbol
    message::String
end

Base.showerror(io::IO, e::MPencilError) = print(io, "MPencilError(:", e.status, "): ", e.message)

# How a call ended.
struct Outcome
    code::Int
    message::String
end

status_name(outcome::Outcome) = get(STATUSES, outcome.code, :unknown)
failure(outcome::Outcome) = MPencilError(status_name(outcome), outcome.message)

# The message belongs to the thread, so this must follow the call with no yield between them.
function last_outcome(status::Int32)
    status == MPENCIL_OK && return Outcome(status, "")
    return Outcome(status, unsafe_string(mpencil_last_error()))
end

# For a status whose own message is not kept.
function general_outcome(status::Int32)
    status == MPENCIL_OK && return Outcome(status, "")
    return Outcome(status, unsafe_string(mpencil_status_message(status)))
end

function warn_if_incomplete(outcome::Outcome)
    outcome.code > 0 && @warn "The answer may be incomplete: $(outcome.message)" _id = :mpencil_incomplete
    return nothing
end

# Whether the doubt is the one that `skip_count` asks for. In a batch or a sweep, it follows the name of its problem.
function is_uncounted(outcome::Outcome)
    return occursin(r"^(\w+ \d+ \(counted from 1\): )?nearer ones may exist", outcome.message)
end
