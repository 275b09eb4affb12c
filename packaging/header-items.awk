# Lists the items of include/mpencil.h that the C++ and Fortran bindings must have, one a line:
#   constant NAME | struct NAME | field STRUCT NAME | function NAME

# The C++ and Fortran bindings pass real matrices as complex ones and three as any number, and of the paper's
# operators they offer the Kronecker determinants only.
/mpencil_(solve2|[a-z_]+_real|commutator|operator_determinants|commuting_matrices|transform|decompose)\(/ { next }
/^#define MPENCIL_(COMMUTATOR|ANTICOMMUTATOR|TRANSFORM)/ { next }

/^#define MPENCIL_[A-Z0-9_]+ / { print "constant", $2 }
/^}/ { struct = "" }
struct && /;$/ && !/^ *\/?\*/ {
    name = $0
    sub(/\)\(.*|;/, "", name)  # a callback's name is in its first parentheses
    sub(/.*[ *]/, "", name)
    print "field", struct, name
}
/^typedef struct mpencil_.*\{/ && $3 != "mpencil_complex" { print "struct", struct = $3 }
/^[a-z]/ && match($0, /mpencil_[a-z0-9_]+\(/) { print "function", substr($0, RSTART, RLENGTH - 1) }
