#!/bin/sh
# Puts V8's headers in DIR/include and its libraries in DIR/lib, where v8bridge
# looks for them. It uses an installed libnode-dev, or else unpacks Debian's
# packages there. It needs no root, and installs and removes nothing.
# With V8_PREFIX it links to the Node installation there, in place of what DIR has.
#
# Usage: [V8_PREFIX=NODE] scripts/get-v8.sh [DIR]    (default: .v8 at the root of the repository)
set -eu

dir=${1:-$(dirname "$0")/../.v8}
prefix=${V8_PREFIX:-}
if [ -e "$dir/include/v8.h" ] && [ -e "$dir/lib/libnode.so" ]; then
	[ -n "$prefix" ] || exit 0
	[ "$(realpath "$dir/include")" != "$(realpath -m "$prefix/include/node")" ] || exit 0
fi

fail() {
	cat >&2 <<MESSAGE
get-v8: $1.
sealjs embeds the V8 of libnode, version 10.2 to 13. Either install a libnode-dev
that has one, as Debian 12 does, or set V8_PREFIX to a Node up to 24 that has
include/node and lib/libnode.so*, as conda-forge's does.
MESSAGE
	exit 1
}

installed() {
	[ "$(dpkg-query -W -f '${db:Status-Status}\n' "$1" 2>/dev/null | head -n 1)" = installed ]
}

use_installed() {
	files=$(dpkg -L libnode-dev)
	header=$(echo "$files" | grep '/include/node/v8\.h$' | head -n 1)
	library=$(echo "$files" | grep '/libnode\.so$' | head -n 1)
	[ -e "$header" ] && [ -e "$library" ] || return 1
	ln -s "$(dirname "$header")" "$work/include"
	ln -s "$library" "$work/lib/libnode.so"
}

use_prefix() {
	[ -e "$prefix/include/node/v8.h" ] || fail "$prefix has no include/node/v8.h"
	prefix=$(realpath "$prefix")
	library=
	for found in "$prefix"/lib/libnode.so* "$prefix"/lib64/libnode.so* "$prefix"/lib/*/libnode.so*; do
		[ ! -e "$found" ] || library=${library:-$found}
	done
	[ -n "$library" ] || fail "$prefix has no lib/libnode.so, so its Node was built without a shared library"
	ln -s "$prefix/include/node" "$work/include"
	ln -s "$library" "$work/lib/libnode.so"
	# It is loaded by its full name, and may need newer libraries than the system has.
	{
		printf '%s\n' "$(dirname "$library")"/libnode.so.*
		ldd "$library" 2>/dev/null | sed -En 's/^\s*\S+ => (.*) \(0x.*/\1/p'
	} | while read -r needed; do
		case $needed in "$prefix"/*) [ ! -e "$needed" ] || ln -sf "$needed" "$work/lib/" ;; esac
	done
	[ ! -e "$work/lib/libstdc++.so.6" ] || ln -s libstdc++.so.6 "$work/lib/libstdc++.so"
	for licence in "$prefix/LICENSE" "$prefix/share/doc/node/LICENSE"; do
		[ ! -e "$licence" ] || cp "$licence" "$work/licenses/node.txt"
	done
}

check_version() {
	version=$(sed -En 's/^#define V8_(MAJOR|MINOR)_VERSION +([0-9]+).*/\2/p' "$work/include/v8-version.h" | paste -sd. -)
	case $version in
	10.[2-9] | 1[123].*) ;;
	*) fail "${prefix:-the libnode-dev of this system} has V8 $version" ;;
	esac
}

# Runs an apt program on the package lists in $lists.
apt_run() {
	program=$1
	shift
	"$program" -q -o "Dir::State::Lists=$lists" -o "Dir::Cache=$work/cache" \
		-o Debug::NoLocking=true -o "APT::Sandbox::User=$(id -un)" "$@"
}

# Lists the shared libraries that a package needs and the machine lacks.
missing_libraries() {
	for package in $(apt_run apt-cache depends --important "$1" | sed -En 's/^ *Depends: ((lib|zlib)[^ :]*).*/\1/p'); do
		installed "$package" || echo "$package"
	done
}

download() {
	runtime=$(apt_run apt-cache depends libnode-dev 2>/dev/null | sed -En 's/^ *Depends: (libnode[0-9][^ :]*).*/\1/p' | head -n 1)
	[ -n "$runtime" ] || return 1
	# shellcheck disable=SC2046 # one word for each package
	(cd "$work/debs" && apt_run apt-get download libnode-dev "$runtime" $(missing_libraries "$runtime")) >&2
}

unpack() {
	for deb in "$work"/debs/*.deb; do
		dpkg -x "$deb" "$work/root"
	done
	[ -e "$work/root/usr/include/node/v8.h" ] || fail "libnode-dev has no v8.h"
	cp -RL "$work/root/usr/include/node" "$work/include"
	find "$work/root" -name 'lib*.so*' ! -type d -exec mv {} "$work/lib" \;
	# This copy is ours, so it can be made to load faster.
	(cd "$(dirname "$0")" && go run ./prelink "$(realpath "$work/lib/libnode.so")")
	# The licences, for whoever passes the libraries on.
	for licence in "$work"/root/usr/share/doc/*/copyright; do
		cp "$licence" "$work/licenses/$(basename "$(dirname "$licence")").txt"
	done
}

[ -n "$prefix" ] || { command -v dpkg && command -v apt-get; } >/dev/null || fail "this system has no apt to get V8 with"
mkdir -p "$dir"
dir=$(cd "$dir" && pwd)
work=$(mktemp -d "$dir/work.XXXXXX")
trap 'rm -rf "$work"' EXIT
trap 'exit 1' INT TERM
mkdir -p "$work/lib" "$work/licenses" "$work/debs" "$work/cache/archives/partial" "$work/lists/partial"

if [ -n "$prefix" ]; then
	use_prefix
elif ! { installed libnode-dev && use_installed; }; then
	echo "get-v8: unpacking libnode into $dir" >&2
	lists=/var/lib/apt/lists
	if ! download; then
		# The machine's lists are absent or stale, and only root may refresh them.
		lists=$work/lists
		apt_run apt-get update >&2 || echo "get-v8: some package lists could not be fetched" >&2
		download || fail "apt could not download libnode-dev"
	fi
	unpack
fi

[ -e "$work/lib/libnode.so" ] || fail "libnode-dev has no libnode.so"
check_version
rm -rf "${dir:?}/include" "${dir:?}/lib" "${dir:?}/licenses"
mv "$work/include" "$work/licenses" "$work/lib" "$dir"
