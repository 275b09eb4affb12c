# Lists the items of include/mpencil.h that the C++ and Fortran bindings must have, one a line:
#   constant NAME VALUE | struct NAME | field STRUCT NAME TYPE | function NAME
# TYPE is that of a number, or "pointer", or "callback".

# These are conveniences for C: a binding may pass real matrices as complex ones, and three as any number.
/^[a-z].*mpencil_(solve2|[a-z_]+_real)\(/ { next }

/^#define MPENCIL_[A-Z0-9_]+ / { print "constant", $2, $3 }
/^}/ { struct = "" }
struct && /;$/ && !/^ *\/?\*/ {
    name = $0
    sub(/\)\(.*|;/, "", name)  # a callback's name is in its first parentheses
    sub(/.*[ *]/, "", name)
    print "field", struct, name, (/\(/ ? "callback" : /\*/ ? "pointer" : $1)
}
/^typedef struct mpencil_.*\{/ && $3 != "mpencil_complex" { print "struct", struct = $3 }
/^[a-z]/ && match($0, /mpencil_[a-z0-9_]+\(/) { print "function", substr($0, RSTART, RLENGTH - 1) }
