# awk -v language=NAME: prints the first block of a Markdown page that is fenced as NAME. Fails if there is none.
inside && /^```/ { exit }
inside { print }
$0 == "```" language { inside = 1 }
END { exit !inside }
