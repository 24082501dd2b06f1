#!/usr/bin/env bash
# Records in testdata/release/COMMIT what a released program exports, prints and stores, for the
# tests that hold later versions to it. The folder inputs, which all releases share, is not written here.
#
# Usage: scripts/record-release.sh COMMIT [PROGRAM]    PROGRAM is the released pnn; by default it is built.
set -euo pipefail
readonly commit=${1:?name the released commit} first_release=0dc80a1
program=${2:+$(realpath "$2")}
cd "$(dirname "$0")/.."
root=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

git archive "$commit" | tar -x -C "$work"
if [[ -z $program ]]; then
	program=$work/pnn
	go build -C "$work" -trimpath -buildvcs=false -o "$program" ./cmd/pnn
fi
pnn() { "$program" "$@"; }

# record prints an entry of a txtar archive: a command line, and its output.
record() {
	echo "--$(printf ' %q' "$@" | sed 's/\\,/,/g') --"
	pnn "$@" 2>"$work/log" || { cat "$work/log" >&2; exit 1; }
}

# since_first runs a command that the first release did not have.
since_first() { if [[ $commit != "$first_release" ]]; then "$@"; fi; }

# keep_store leaves of a results folder what cannot be drawn again, and the tables.
keep_store() { rm -rf "$1"/figures "$1"/index.html "$1"/.*.lock; }

mkdir -p "$work/recorded/scenes"
cd "$work/recorded"
cp -r "$root/testdata/release/inputs" .

for command in "" $(pnn __complete "" 2>/dev/null | awk '/^[a-z]/ && $1 != "help" { print $1 }'); do
	record $command --help
done >help.txtar

{
	for name in cubic equal-radius quadratic quartic necklace uniform clustered disjoint lattice ring discrete gaussians polygons; do
		record generate $name --n 12 --seed 7
		record generate $name --n 12 --seed 18446744073709551615 --noise 0.01
	done
	for name in uniform clustered gaussians polygons; do
		record generate $name --n 6 --lambda 5 --scale 2 --clustering 3
	done
	record generate disjoint --n 6 --seed 2 --lambda 20 --scale 0.5
	record generate discrete --n 6 --seed 2 --k 3 --rho 10 --scale 2 --clustering 3
	record generate polygons --n 6 --seed 2 --corners 7 --fatness 2 --disjoint
	record generate necklace --n 12 --lambda 30
	record generate light-weights --n 82
	record generate light-weights --n 82 --eps 0.06 --noise 0.01 --seed 7
	for name in cubic-boxes cubic-pairs quadratic-squares rosette discrete-ring shared ellipses; do
		since_first record generate $name --n 12 --seed 7
	done
} >generate.txtar

for name in uniform gaussians discrete polygons $(since_first echo ellipses); do
	for ending in json csv json.gz; do
		pnn generate $name --n 8 --seed 3 --scale 3 -o scenes/$name.$ending
	done
done

{
	for method in montecarlo montecarlo-stored discretize; do
		size=(--rounds 200)
		if [[ $method == discretize ]]; then size=(--samples 20); fi
		for scene in scenes/*.json inputs/mixed.json inputs/certain.csv $(since_first echo inputs/shapes.json); do
			record query "$scene" --queries inputs/places.csv --method $method --seed 11 "${size[@]}"
		done
	done
	for scene in inputs/globe.csv inputs/fixes.csv; do
		record query $scene --at 179.9,-16.9 --method montecarlo --seed 11 --rounds 200
	done
	record query inputs/certain.csv --at 2,1 --method montecarlo --ties strict --eps 0.1
	record query scenes/discrete.json --at 2,1 --method montecarlo --all-queries --eps 0.2 --top 2
	record query inputs/mixed.json --queries inputs/places.csv --method nonzero
	record query scenes/discrete.json --queries inputs/places.csv
	record compare scenes/discrete.json --methods montecarlo --eps 0.1 --random 20 --seed 11
	record diagram scenes/uniform.json
	record bounds cubic --n 8
	since_first record query inputs/shapes.json --queries inputs/places.csv --nearest 2 --within 3
	since_first record query scenes/uniform.json --uncertain-queries scenes/gaussians.json --seed 11 --rounds 200
	since_first record query inputs/areas.json --at 10.2,50.1 --method montecarlo --seed 11 --rounds 200
	since_first record query inputs/areas.json --at 10.2,50.1
	since_first record query scenes/uniform.json --at 2,1 --method mine --eps 0.2 --external 'mine=python3 inputs/sampler.py'
	since_first record compare scenes/uniform.json --methods mine --eps 0.2 --random 5 --external 'mine=python3 inputs/sampler.py'
	since_first record diagram scenes/ellipses.json --view 0,0,3,3 --local
} >answers.txtar

if [[ $commit != "$first_release" ]]; then
	pnn query inputs/shapes.json --at 2,1 --method mine --external 'mine=python3 inputs/listener.py' >/dev/null
	pnn run inputs/sweep.toml --out shard-1 --shard 1/2 --jobs 1
	pnn run inputs/sweep.toml --out shard-2 --shard 2/2 --jobs 1
	keep_store shard-1
	keep_store shard-2
fi

pnn run inputs/sweep.toml --out finished --jobs 1
keep_store finished

# A limit on the size of files stops the run in the middle of a line, as a full disk does.
if (ulimit -f 6 && pnn run inputs/sweep.toml --out interrupted --jobs 1 2>&1) | cat; then
	echo "the run was not interrupted" >&2
	exit 1
fi
keep_store interrupted

pnn reproduce --quick --out quick >"$work/ledger.csv"

{
	record query inputs/mixed.json --at 2,1 --method adaptive --json
	record query inputs/globe.csv --at 179.9,-16.9 --method montecarlo --rounds 20 --json
	record compare scenes/discrete.json --methods spiral,montecarlo,nonzero --eps 0.1 --random 5 --json
	record diagram scenes/discrete.json --kind apollonius --validate --json
	record diagram inputs/globe.csv --json
	record bounds cubic --n 8 --json
	record generate uniform --n 3 -o scratch.csv --json
	record figure figure-1-density -o scratch.svg --json
	record run inputs/sweep.toml --out scratch --json
	record plot finished --out scratch-plot --json
	record version --json
	since_first record query scenes/uniform.json --at 2,1 --nearest 2 --within 3 --json
	since_first record query scenes/uniform.json --uncertain-queries scenes/gaussians.json --rounds 20 --json
	since_first record diagram scenes/ellipses.json --view 0,0,3,3 --local --json
	since_first record inspect inputs/globe.csv --json
	since_first record compare scenes/uniform.json --methods mine --eps 0.2 --random 5 --external 'mine=python3 inputs/sampler.py' --json
} | sed "s|$work/recorded/||g" >json.txtar

touch "$work/address"
"$program" explore --no-browser >"$work/address" 2>&1 &
server=$!
trap 'kill $server; rm -rf "$work"' EXIT
until address=$(grep -o -m1 'http://[0-9a-z.]*:[0-9]*' "$work/address"); do kill -0 $server && sleep 0.1; done
while read -r route body; do
	echo "-- $route $body --"
	# The tests compare only the keys of a picture.
	curl -sS --fail-with-body -H 'Content-Type: application/json' -d "$body" "$address/api/v1/$route" |
		sed -E 's/"(picture|legend|svg)":"([^"\\]|\\.)*"/"\1":""/g; s/^"\\u003c.*"$/""/'
	echo
done <inputs/requests.txt >routes.txtar

keep_store quick
find quick/tables -type f ! -name ledger.csv -delete
gzip -9n quick/trials.jsonl quick/manifest.json
rm -rf inputs scratch* "$root/testdata/release/$commit"
cp -r . "$root/testdata/release/$commit"
go test -C "$root" ./internal/release -run '^TestAPIKeepsTheRelease$' -count=1 -record "$work" -commit "$commit"
