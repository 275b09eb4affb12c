# Compiled with the package, so that the first solve and its table come sooner.

precompile(solve, (Matrix{Float64}, Matrix{Float64}, Matrix{Float64}))
precompile(pack, (Any, String))
precompile(call_library, (Function, Any, Vector{Ptr{mpencil_solution}}, Function))
precompile(copy_solution, (mpencil_solution, Outcome, Asked))
precompile(show, (IOContext{Base.TTY}, MIME"text/plain", Solution))
