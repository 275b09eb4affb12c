#!/bin/sh
# Every field of mpencil.h's options and results reaches programs, as a component of a type or as the bound of one.
set -eu

awk -f ../../packaging/header-items.awk ../../include/mpencil.h | awk '
    NR == FNR {
        known["mpencil_" $1, $2]
        for (i = 4; i <= NF; i++) if (sub(/^.*c%/, "", $i)) known["mpencil_" $1, $i]
        next
    }
    # The module sets size, user and the lengths itself.
    $1 == "field" && $2 ~ /_(options|component|step|solution|models|delays)$/ &&
    $3 !~ /^(size|user|target_length|indices_length)$/ && $5 != "reserved" {
        checked++
        if (!(($2, $3) in known)) { print "generate/members.txt lacks " $3 " of " $2; failed = 1 }
    }
    END { exit failed || !checked }' generate/members.txt -
