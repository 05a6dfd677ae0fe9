#!/bin/sh
# Runs each fuzz target for a time, since go test takes only one: fuzz.sh TIME [PACKAGE...]
set -eu

go=${GO:-go}
time=$1
shift
packages=$("$go" list "$@")
failed=
for package in $packages; do
	listed=$("$go" test -list '^Fuzz' "$package")
	for target in $(echo "$listed" | grep '^Fuzz'); do
		echo "== $package $target"
		"$go" test -run '^$' -fuzz "^$target\$" -fuzztime "$time" "$package" || failed="$failed $package:$target"
	done
done
if [ -n "$failed" ]; then
	echo "These targets failed:$failed" >&2
	exit 1
fi
