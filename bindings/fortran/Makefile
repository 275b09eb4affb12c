# make test LIBDIR=<folder of libmpencil.so> BUILD=<scratch folder>: tests the module under three sets of flags.
# The parts in src/, joined in order, are the mpencil.f90 that is installed.
# make sources: writes the two generated parts again, after a change to mpencil.h or generate/members.txt.

ROOT := ../..
LIBDIR ?= $(abspath $(ROOT)/target/release)
BUILD ?= $(abspath $(ROOT)/target/scratch/fortran)
ifeq ($(origin FC),default)
FC := gfortran
endif

# With these, as under -Ofast, a temporary would lie on the stack.
FLAGS_optimized = -O2 -fstack-arrays
FLAGS_integer8 = -fdefault-integer-8 -fcheck=all,no-array-temps
FLAGS_traps = -ffpe-trap=invalid,zero,overflow -finit-real=snan
VARIANTS := test-optimized test-integer8 test-traps
# One program has them all, as valgrind spends most of its time on starting one.
TESTS := $(filter-out tests/checks.f90,$(wildcard tests/*.f90))

OUT = $(BUILD)/$*
COMPILE = $(FC) -std=f2008 -pedantic -Wall -Wextra -Werror -g $(FFLAGS) $(FLAGS_$*) -J"$(OUT)"
# The tests compare bits, and gfortran takes the bounds of an unallocated array for uninitialized values.
TEST_FLAGS = -Wno-compare-reals -Wno-maybe-uninitialized
LINK = "$(OUT)/mpencil.o" $(LDFLAGS) -L"$(LIBDIR)" -Wl,-rpath,"$(LIBDIR)" -lmpencil
STOPS = ! "$(OUT)/tests" $(1) 2>"$(OUT)/stop.out" && grep -q '^mpencil: $(2)' "$(OUT)/stop.out"
BLOCK = awk -f $(ROOT)/packaging/fenced-block.awk
RUN_traps = $(if $(filter 1,$(MPENCIL_VALGRIND)),valgrind -q --error-exitcode=1 --leak-check=full --errors-for-leak-kinds=definite)

STRUCTS = awk -f $(ROOT)/packaging/header-items.awk $(ROOT)/include/mpencil.h | awk -f generate/structs.awk
TYPES = awk -f generate/types.awk generate/members.txt

.PHONY: test sources test-sources $(VARIANTS)
test: test-sources $(VARIANTS)

sources:
	$(STRUCTS) >src/0_structs.f90
	$(TYPES) >src/2_types.f90

test-sources:
	{ $(STRUCTS) | diff src/0_structs.f90 - && $(TYPES) | diff src/2_types.f90 -; } || \
		{ echo "The generated sources are stale: run make -C bindings/fortran sources" >&2; exit 1; }
	sh tests/members.sh

$(VARIANTS): test-%:
	@mkdir -p "$(OUT)"
	cat src/*.f90 >"$(OUT)/mpencil.f90"
	$(COMPILE) -Warray-temporaries -c "$(OUT)/mpencil.f90" -o "$(OUT)/mpencil.o"
	CC="$(CC)" FC="$(FC) $(FLAGS_$*)" sh tests/header.sh "$(OUT)"
	$(COMPILE) -c tests/checks.f90 -o "$(OUT)/checks.o"
	$(COMPILE) $(TEST_FLAGS) $(TESTS) "$(OUT)/checks.o" -o "$(OUT)/tests" $(LINK)
	$(RUN_$*) "$(OUT)/tests"
	ulimit -s 1024 && "$(OUT)/tests" large-arrays
	$(call STOPS,no-parameter,r is 0)
	$(call STOPS,no-such-block,mpencil_part: k must be)
	$(call STOPS,no-such-parameter,mpencil_branches: parameter is 3; it must be)
	$(BLOCK) -v language=fortran $(ROOT)/docs/fortran.md >"$(OUT)/example.f90"
	$(COMPILE) "$(OUT)/example.f90" -o "$(OUT)/example" $(LINK)
	"$(OUT)/example" >"$(OUT)/example.out"
	$(BLOCK) -v language=text $(ROOT)/docs/fortran.md | diff - "$(OUT)/example.out"
