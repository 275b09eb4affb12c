# Finding the library.

const LIBRARY = Ref{Ptr{Cvoid}}(C_NULL)
# An older library has the same soname, but its results lack fields that header.jl reads.
const OLDEST_LIBRARY = v"0.3.0"

function library_name(kernel::Symbol)
    Sys.iswindows(kernel) && return "mpencil.dll"
    return Sys.isapple(kernel) ? "libmpencil.dylib" : "libmpencil.so.0"
end

function open_library(chosen::AbstractString, kernel::Symbol = Sys.KERNEL)
    name = isempty(chosen) ? library_name(kernel) : chosen
    advice = "Install libmpencil, or set the environment variable MPENCIL_LIBRARY to its file."
    isdir(name) && error("cannot load $(name): it is a folder\n$(advice)")
    handle = try
        Libdl.dlopen(name)
    catch thrown
        thrown isa ErrorException || rethrow()
        thrown
    end
    # The loader's reason follows a line that repeats the name.
    handle isa Ptr || error("cannot load $(name): $(last(split(handle.msg, '\n'; limit = 2)))\n$(advice)")
    teller = Libdl.dlsym(handle, :mpencil_version; throw_error = false)
    found = teller === nothing ? nothing : VersionNumber(unsafe_string(ccall(teller, Cstring, ())))
    names = [signature.args[1].args[1] for signature in SIGNATURES]
    absent = filter(name -> Libdl.dlsym(handle, name; throw_error = false) === nothing, names)
    found !== nothing && found >= OLDEST_LIBRARY && isempty(absent) && return handle
    Libdl.dlclose(handle)
    found === nothing && error("cannot load $(name): it is some other library, without mpencil_version\n$(advice)")
    found < OLDEST_LIBRARY || error("cannot load $(name): it is older than the package, without $(absent[1])\n$(advice)")
    error("cannot load $(name): it is version $(found), and the package needs $(OLDEST_LIBRARY) or later\n$(advice)")
end

function __init__()
    LIBRARY[] = open_library(get(ENV, "MPENCIL_LIBRARY", ""))
    return nothing
end

entry(name::Symbol) = Libdl.dlsym(LIBRARY[], name)

"""
    version() -> VersionNumber

The version of the library in use.
"""
version() = VersionNumber(unsafe_string(mpencil_version()))
