# Writes src/2_types.f90 from members.txt: each type, and the subroutine that copies it to or from its C struct.
BEGIN {
    spelling["integer"] = spelling["index"] = "integer"
    spelling["int64"] = "integer(c_int64_t)"
    spelling["real"] = "real(c_double)"
    spelling["complex"] = "complex(c_double_complex)"
    spelling["logical"] = "logical"
    spelling["progress"] = "procedure(mpencil_progress), pointer, nopass"
    spelling["component"] = "type(mpencil_component)"
    spelling["step"] = "type(mpencil_step)"
    spelling["text"] = "character(:), allocatable"
    zero["logical"] = "= .false."
    zero["progress"] = "=> null()"
}

function declare(line) { declarations[type] = declarations[type] "    " line "\n" }
function copy(line) { copies[type] = copies[type] "    " line "\n" }

function array(    i, first, last, shown) {
    first = $4 ~ /:/ ? substr($4, 1, index($4, ":") - 1) : 1
    for (i = 4; i <= NF; i++) shown = shown (i > 4 ? ", " : "") $i
    last = shown
    sub(/^.*:/, "", last)
    gsub(/(c|owner)%|_c_int64_t/, "", shown)
    declare(spelling[kind] ", allocatable :: " name "(:" substr(", :, :", 1, 3 * (NF - 4)) ")" " ! (" shown ")")
    if (type == "options") return  # src/3_calls.f90 passes these
    # take_solution fills the components and the steps.
    if (kind == "component" || kind == "step") copy("allocate (f%" name "(" last "))")
    else if (NF == 6) copy("call copy_array(c%" name ", &\n                    " last ", f%" name ")")
    else copy("call copy_array(c%" name ", " first ", " last ", f%" name ")")
    if (kind == "index") copy("f%" name " = f%" name " + 1")
}

function text() {
    declare(spelling[kind] " :: " name)
    copy("call copy_text(c%" name ", f%" name ")")
}

function scalar() {
    declare(spelling[kind] " :: " name " " ($4 == "=" ? "= " $5 : kind in zero ? zero[kind] : "= 0"))
    if (type == "options") {
        if (kind != "progress") copy("call pass_option(f%" name ", c%" name ")")  # prepare passes the callback
    } else if (kind == "logical") copy("f%" name " = c%" name " /= 0")
    else if (kind == "integer") copy("f%" name " = int(c%" name ")")
    else copy("f%" name " = c%" name)
}

/^#/ || !NF { next }
{
    if ($1 != type) types[++count] = type = $1
    name = $2
    kind = $3
    if (!(kind in spelling)) {
        print "members.txt: " name " has the unknown type " kind >"/dev/stderr"
        failed = 1
    }
    if (NF > 3 && $4 != "=") array()
    else if (kind == "text") text()
    else scalar()
}

END {
    print "\n! The types that programs see, generated from generate/members.txt by `make sources`. mpencil.h says what"
    print "! their components mean. After any call, even one that failed, every array of a result is allocated."
    print "module mpencil_types\n  use mpencil_basics\n  implicit none"
    for (k = 1; k <= count; k++) {
        type = types[k]
        print "\n  type" (type ~ /^(solution|models|delays)$/ ? ", extends(outcome)" : "") " :: mpencil_" type
        print declarations[type] "  end type"
    }
    print "\ncontains"
    for (k = 1; k <= count; k++) {
        type = types[k]
        outward = type == "options"
        print "\n  subroutine copy_" type "(c, " (type == "component" ? "owner, " : "") "f)"
        print "    type(c_" type "), intent(" (outward ? "inout" : "in") ") :: c"
        if (type == "component") print "    type(c_solution), intent(in) :: owner"
        print "    type(mpencil_" type "), intent(" (outward ? "in), target" : "inout)") " :: f\n"
        print copies[type] "  end subroutine"
    }
    print "end module mpencil_types"
    exit failed
}
