# Lists the items of include/mpencil.h that the C++ and Fortran bindings must have, one a line:
#   constant NAME VALUE | struct NAME | field STRUCT NAME TYPE [reserved] | function NAME
# TYPE is that of a number, or "pointer", or "callback". A reserved field keeps its place, and is not offered.

# These are conveniences for C: a binding may pass real matrices as complex ones, and three as any number.
/^[a-z].*mpencil_(solve2|[a-z_]+_real)\(/ { next }
# These serve only the bindings that plot.
/^[a-z].*mpencil_([a-z]+_curve_[a-z]+|points_free)\(/ || /^typedef struct mpencil_points / { next }

/^#define MPENCIL_[A-Z0-9_]+ / { print "constant", $2, $3 }
/^}/ { struct = "" }
/^ +\* Reserved:/ { mark = " reserved" }
struct && /;$/ && !/^ *\/?\*/ {
    name = $0
    sub(/\)\(.*|;/, "", name)  # a callback's name is in its first parentheses
    sub(/.*[ *]/, "", name)
    print "field", struct, name, (/\(/ ? "callback" : /\*/ ? "pointer" : $1) mark
    mark = ""
}
/^typedef struct mpencil_.*\{/ && $3 != "mpencil_complex" { print "struct", struct = $3 }
/^[a-z]/ && match($0, /mpencil_[a-z0-9_]+\(/) { print "function", substr($0, RSTART, RLENGTH - 1) }
