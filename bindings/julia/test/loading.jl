@testset "a library that cannot be loaded is reported with the reason" begin
    mktempdir() do folder
        path(name) = joinpath(folder, name)
        refused(name, reason) = refuses(() -> MPencil.open_library(path(name)), ErrorException, reason)
        write(path("text.so"), "no library"^20)
        write(path("other.c"), "const char *other(void) { return \"0.1.0\"; }\n")
        compile = `$(CC) -shared -fPIC $(path("other.c"))`
        run(`$(compile) -o $(path("libother.so"))`)
        run(`$(compile) -o $(path("needy.so")) -Wl,--no-as-needed -L$(folder) -lother`)
        run(`$(compile) -o $(path("old.so")) -Dother=mpencil_version`)
        write(path("early.c"), "const char *mpencil_version(void) { return \"$(MPencil.version())\"; }\n")
        run(`$(CC) -shared -fPIC $(path("early.c")) -o $(path("early.so"))`)

        @test refused("absent.so", "No such file")
        @test refused("text.so", "invalid ELF header")
        @test refused("needy.so", "libother.so: cannot open shared object file")
        @test refused("libother.so", "some other library")
        @test refused("old.so", "it is version 0.1.0, and the package needs $(MPencil.OLDEST_LIBRARY)")
        @test refused("early.so", "it is older than the package, without mpencil_")
        @test refused(".", "it is a folder")

        process, output = child(`-e 'using MPencil'`, "MPENCIL_LIBRARY" => path("text.so"))
        @test !success(process) && occursin("invalid ELF header", output) && occursin("MPENCIL_LIBRARY", output)
    end
end

@testset "each system is asked for the name that the library has there" begin
    @test MPencil.library_name(:Linux) == "libmpencil.so.0"
    for (kernel, name) in [:NT => "mpencil.dll", :Darwin => "libmpencil.dylib"]
        @test refuses(() -> MPencil.open_library("", kernel), ErrorException, "cannot load $(name):")
    end
end

@testset "the library has the version of the package" begin
    project = read(joinpath(@__DIR__, "..", "Project.toml"), String)
    @test occursin("version = \"$(MPencil.version())\"", project)
    @test MPencil.OLDEST_LIBRARY == Base.thisminor(MPencil.version())
end
