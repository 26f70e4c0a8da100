# Reduces a pgTAP script's output to its failures and a verdict, so that the expected file stays
# the same when an assertion is added. Under pg_regress it keeps the whole as results/NAME.tap.

BEGIN {
    name = ENVIRON["PGAPPNAME"]
    if (sub(/^pg_regress\//, "", name))
        copy = "results/" name ".tap"
}

copy { print > copy }

/^1\.\.[0-9]+$/ { finished = 1 }
/^not ok / { failed = showing = 1; print; next }
showing && /^#/ { print; next }
{ showing = 0 }

END {
    if (!finished)
        print "the script did not reach finish()"
    else if (!failed)
        print "all assertions passed"
}
