# src/header.jl against mpencil.h. Names are compared here. Values, offsets and types become static assertions, which
# the C compiler judges.

const C_TYPES = Dict(
    Int32 => "int32_t",
    Int64 => "int64_t",
    Float64 => "double",
    ComplexF64 => "double _Complex",
    Cvoid => "void",
    Cstring => "char *",
)

c_type(T::Type) = T <: Ptr ? c_type(eltype(T)) * " *" : get(() -> String(nameof(T)), C_TYPES, T)
c_type(T::Union{Symbol,Expr}) = c_type(Core.eval(MPencil, T))
c_name(field::Symbol) = rstrip(String(field), '_')
has_type(expression::String, type::String) = "_Generic($(expression), $(type): 1, default: 0)"

# The names in a list of C declarations. That of a pointer to a function is in parentheses.
function declared_names(list::AbstractString, separator::Char)
    parts = filter(part -> !(part in ("", "void")), strip.(split(list, separator)))
    return [something(match(r"\(\*(\w+)\)", part), match(r"(\w+)$", part))[1] for part in parts]
end

# Each constant, struct and function, with the names of its fields or parameters.
function declarations_of_c(header::String)
    code = replace(header, r"/\*.*?\*/"s => "")
    found = Dict{String,Vector{String}}(m[1] => [] for m in eachmatch(r"#define (MPENCIL_\w+) +\S", code))
    for m in eachmatch(r"struct (mpencil_\w+) \{(.*?)\}"s, code)
        m[1] == "mpencil_complex" || (found[m[1]] = declared_names(m[2], ';'))
    end
    for m in eachmatch(r"(mpencil_\w+)\((.*?)\);"s, code)
        found[m[1]] = declared_names(m[2], ',')
    end
    return found
end

# The same for the package, and what must then hold in C.
function declarations_of_julia()
    found, claims = Dict{String,Vector{String}}(), String[]
    for name in names(MPencil; all = true)
        if startswith(String(name), "MPENCIL_")
            found[String(name)] = []
            push!(claims, "$(name) == $(getfield(MPencil, name))")
        elseif startswith(String(name), "mpencil_") && getfield(MPencil, name) isa Type
            T = getfield(MPencil, name)
            found[String(name)] = [c_name(field) for field in fieldnames(T)]
            push!(claims, "sizeof($(name)) == $(sizeof(T))")
            for (k, field) in enumerate(found[String(name)])
                type = field == "progress" ? "int32_t (*)(void *, double)" : c_type(fieldtype(T, k))
                push!(claims, "offsetof($(name), $(field)) == $(fieldoffset(T, k))")
                push!(claims, has_type("(($(name) *)0)->$(field)", type))
            end
        end
    end
    for signature in MPencil.SIGNATURES
        (name, arguments...), result = signature.args[1].args, signature.args[2]
        found[String(name)] = [c_name(argument.args[1]) for argument in arguments]
        types = isempty(arguments) ? "void" : join((c_type(argument.args[2]) for argument in arguments), ", ")
        push!(claims, has_type("&$(name)", "$(c_type(result)) (*)($(types))"))
    end
    return found, claims
end

# What the package and this text of the header disagree on; empty if nothing.
function disagreements(header::String, (in_julia, claims)::Tuple)
    in_c = declarations_of_c(header)
    differs = name -> get(in_c, name, nothing) != get(in_julia, name, nothing)
    by_name = filter(differs, union(keys(in_c), keys(in_julia)))
    isempty(by_name) || return "these are missing or differ: $(join(by_name, ", "))"
    return mktempdir() do folder
        probe, messages = joinpath(folder, "probe.c"), joinpath(folder, "messages")
        # Julia's pointers have no const.
        preamble = "#include <stddef.h>\n#include <stdint.h>\n#define const\n"
        write(probe, preamble, header, join("\n_Static_assert($(claim), \"$(claim)\");" for claim in claims))
        compiler = `$(CC) -std=c11 -fsyntax-only $(probe)`
        success(pipeline(compiler; stderr = messages)) ? "" : "the compiler says: " * read(messages, String)
    end
end

@testset "the declarations are those of the header" begin
    header, declared = read(joinpath(ROOT, "include", "mpencil.h"), String), declarations_of_julia()
    @test disagreements(header, declared) == ""
    @testset "a header with $(repr(last(change))) is noticed" for (change, culprit) in (
        ("#define MPENCIL_OK 0" => "#define MPENCIL_OK 0\n#define MPENCIL_NEW 9", "MPENCIL_NEW"),
        ("#define MPENCIL_OK 0" => "#define MPENCIL_OK 2", "MPENCIL_OK == 0"),
        ("} mpencil_options;" => "int64_t added; } mpencil_options;", "mpencil_options"),
        ("} mpencil_models;" => "} mpencil_models; struct mpencil_new { int64_t m; };", "mpencil_new"),
        ("mpencil_version(void);" => "mpencil_version(void); int32_t mpencil_new(void);", "mpencil_new"),
        ("int32_t threads;" => "int64_t threads;", "offsetof(mpencil_options, seed)"),
        ("double tolerance;" => "int64_t tolerance;", "->tolerance"),
        ("mpencil_arma11(int64_t length" => "mpencil_arma11(int32_t length", "&mpencil_arma11"),
        ("mpencil_transform(int64_t n" => "mpencil_transform(int64_t m", "mpencil_transform"),
    )
        @test occursin(culprit, disagreements(replace(header, change), declared))
    end
end

@testset "the package uses every function and constant that it declares" begin
    files = filter(file -> basename(file) != "header.jl", readdir(dirname(pathof(MPencil)); join = true))
    words = Set(m.match for file in files for m in eachmatch(r"mpencil_\w+"i, read(file, String)))
    # mpencil_solve does the work of mpencil_solve2, mpencil_h2_reduce_mimo that of its special case, and the
    # package draws no curves.
    needed = filter(!contains(r"_curve_|^mpencil_points"), keys(first(declarations_of_julia())))
    @test setdiff(needed, words) == Set(["mpencil_solve2", "mpencil_h2_reduce_state_space"])
end
