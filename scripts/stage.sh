#!/usr/bin/env bash
# Lays out a copy of sealjs that runs wherever its folder is moved: the program,
# the libraries of .v8, completions, types and the licences of all that it carries.
# With --all-libraries it also carries what V8 takes from this machine, short of
# the C and C++ runtimes.
#
# Usage: scripts/stage.sh DIR VERSION [--all-libraries]
set -euo pipefail

mkdir -p "$1"
dir=$(cd "$1" && pwd)
version=$2
all=${3:-}
cd "$(dirname "$0")/.."

libraries=$dir/lib/sealjs
licences=$dir/share/doc/sealjs/licenses
# The program would find the libraries of an earlier copy before the new ones.
rm -rf "$libraries" "$dir/share/doc/sealjs"
mkdir -p "$dir/bin" "$libraries" "$licences"

go build -trimpath -tags relocatable,precompiled -ldflags "-s -w -X main.version=$version" -o "$dir/bin/sealjs" ./cmd/sealjs

copy_system_library() {
	local package
	package=$(dpkg -S "*/$(basename "$(realpath "$1")")" | head -n 1 | cut -d: -f1)
	install -m 644 "$1" "$libraries/"
	install -m 644 "/usr/share/doc/$package/copyright" "$licences/$package.txt"
}

LD_LIBRARY_PATH=$PWD/.v8/lib ldd "$dir/bin/sealjs" | sed -En 's/^\s*\S+ => (.*) \(0x.*/\1/p' | while read -r library; do
	case $library in
	"$PWD"/.v8/*) install -m 644 "$library" "$libraries/" ;;
	*/libc.so* | */libm.so* | */libdl.so* | */libpthread.so* | */libresolv.so* | */libstdc++.so* | */libgcc_s.so*) ;;
	*) [ -z "$all" ] || copy_system_library "$library" ;;
	esac
done
[ ! -d .v8/licenses ] || find .v8/licenses/ -type f -exec install -m 644 {} "$licences/" \;
# Debian's notices name the common licences instead of quoting them.
for licence in /usr/share/common-licenses/*; do
	if grep -rqsF "$licence" "$licences"; then install -m 644 "$licence" "$licences/"; fi
done

install -m 644 "$(go env GOROOT)/LICENSE" "$licences/go.txt"
go list -deps -f '{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}' ./cmd/sealjs | sort -u | while read -r module folder; do
	find "$folder" -type f \( -iname 'LICEN[CS]E*' -o -iname 'COPYING*' -o -iname 'NOTICE*' \) -exec cat {} + >"$licences/${module//\//_}.txt"
done

install -D -m 644 -t "$dir/share/sealjs" sealjs.d.ts sealjs.schema.json
cp -R README.md CONTRIBUTING.md docs examples "$dir/share/doc/sealjs/"

completion() {
	mkdir -p "$(dirname "$dir/share/$2")"
	"$dir/bin/sealjs" completion "$1" >"$dir/share/$2"
}
completion bash bash-completion/completions/sealjs
completion zsh zsh/site-functions/_sealjs
completion fish fish/vendor_completions.d/sealjs.fish
