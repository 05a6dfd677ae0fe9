#!/bin/sh
# Verifies orders.c, repairs a copy of it and verifies again: demo.sh PATH-TO-FLOYD
set -eu

floyd=$(cd "$(dirname "$1")" && pwd)/$(basename "$1")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cp "$(dirname "$0")/orders.c" "$scratch"
cd "$scratch"
export FLOYD_CACHE="$scratch/cache"

# verify STATUS runs Floyd, which must end with that exit status.
verify() {
	printf '\n$ floyd verify orders.c\n'
	status=0
	"$floyd" verify --solver=builtin orders.c || status=$?
	[ "$status" -eq "$1" ]
}

verify 1

printf '\nThe repair:\n'
sed 's|return queue->next;.*|return rest;|' orders.c >repaired.c
diff orders.c repaired.c | grep '^[<>]'
mv repaired.c orders.c

verify 0
