# Turns the forces on one blade's sector into the whole runner's result. Allrun calls it with
# system/parameters, then the force and moment files.
#
# A result is the mean over the last half round. It has settled when it differs from the mean over
# the half round before by less than the tolerance, and swings by less than five times that.

FILENAME ~ /parameters$/ { given[$1] = $2 + 0; next }
/^#/ { next }
{ gsub(/[()]/, " ") }
# A run that was stopped may have left half a line.
NF < 10 { next }
tolower($4) ~ /nan|inf/ { broken = 1 }
FILENAME ~ /\/duct\// { duct[$1 + 0] = $4 + 0; has_duct = 1; next }
FILENAME ~ /\/force[^\/]*$/ { force[$1 + 0] = $4 + 0; next }
{ moment[$1 + 0] = $4 + 0; if ($1 + 0 > last) last = $1 + 0 }

function size(x) { return x < 0 ? -x : x }
function larger(a, b) { return a > b ? a : b }

function mean(series, end,    i, sum) {
    for (i = end - window + 1; i <= end; i++) sum += series[i]
    return sum / window
}

# How far a series still moves, as a share of its mean, or of `floor` where the mean is near zero.
function unrest(series, floor,    i, now, most) {
    now = mean(series, last)
    most = size(now - mean(series, last - window))
    for (i = last - window + 1; i <= last; i++) most = larger(most, size(series[i] - now) / 5)
    return most / larger(size(now), floor)
}

END {
    window = int(given["iterationsPerRound"] / 2)
    if (broken || window < 1 || last < 2 * window) exit 1

    pi = atan2(0, -1)
    speed = given["flowSpeed"]; radius = given["tipRadius"]; blades = given["blades"]
    omega = size(given["angularSpeed"])
    tsr = omega * radius / speed
    unit_force = given["density"] / 2 * speed ^ 2 * pi * radius ^ 2

    thrust = blades * mean(force, last)
    torque = blades * given["rotationSense"] * mean(moment, last)
    ct = thrust / unit_force
    cq = torque / (unit_force * radius)
    if (size(ct) > 100) exit 1
    floor = 0.1 * unit_force / blades
    change = larger(unrest(force, floor), unrest(moment, floor * radius / larger(tsr, 1)))
    if (has_duct) change = larger(change, unrest(duct, larger(floor, size(thrust) / blades)))

    printf "  iteration %d: Cp %.4f, Ct %.4f\n", last, cq * tsr, ct
    printf "{\n  \"cp\": %.5g,\n  \"ct\": %.5g,\n  \"cq\": %.5g,\n", cq * tsr, ct, cq > out
    printf "  \"power\": %.5g,\n  \"torque\": %.5g,\n", torque * omega, torque > out
    printf "  \"thrust\": %.5g,\n", thrust > out
    if (has_duct) {
        on_duct = blades * mean(duct, last)
        printf "  \"ct_duct\": %.5g,\n", on_duct / unit_force > out
        printf "  \"duct_thrust\": %.5g,\n", on_duct > out
    }
    printf "  \"speed\": %.6g,\n  \"rpm\": %.6g,\n", speed, omega * 30 / pi > out
    printf "  \"tsr\": %.6g,\n", tsr > out
    printf "  \"cells\": %d,\n  \"ranks\": %d,\n  \"iterations\": %d,\n", cells, ranks, last > out
    printf "  \"change\": %.2g,\n", change > out
    printf "  \"settled\": %s\n}\n", (change < given["settlingTolerance"] ? "true" : "false") > out
}
