# shellcheck shell=bash
# Sourced by the other scripts. Each `need_*` function installs one tool if it is missing, says so
# first, and puts it on PATH. Tools go under SPAREWISE_TOOLS, except for system packages.

cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit
tools="${SPAREWISE_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/sparewise}"
export PATH="$tools/tools/bin:$PWD/node_modules/.bin:$PATH"

TRUNK_VERSION=0.21.14
WASM_TARGET=wasm32-unknown-unknown

say() { echo "sparewise: $*" >&2; }
fail() { say "$*" && exit 1; }
has() { command -v "$1" >/dev/null; }

# Installs Debian packages, through sudo unless run as root.
apt_install() {
    local run=(env DEBIAN_FRONTEND=noninteractive)
    [[ $(id -u) == 0 ]] || run=(sudo "${run[@]}")
    say "installing the system packages: $*"
    "${run[@]}" apt-get update -qq >&2
    "${run[@]}" apt-get install -y -qq --no-install-recommends "$@" >&2
}

has_wasm_target() {
    has rustc && [[ -d $(rustc --print target-libdir --target "$WASM_TARGET") ]]
}

need_rust() {
    [[ ! -e $tools/rust/ready ]] || export PATH="$tools/rust/bin:$PATH"
    has_wasm_target && return
    if has rustup; then
        say "adding the $WASM_TARGET target with rustup"
        rustup target add "$WASM_TARGET" && return
    fi
    has apt-get || fail "install Rust 1.88 or later with rustup, then run this again"
    say "rustup cannot add the target; building a toolchain from Debian's packages in $tools/rust"
    scripts/debian-toolchain "$tools/rust"
    export PATH="$tools/rust/bin:$PATH"
}

# No registry has these tools ready-made. Unoptimised builds with no debug information and no
# network code compile several times faster, and run fast enough.
need_crate() {
    local program=$1 crate=$2 version=$3
    shift 3
    [[ $("$program" --version 2>/dev/null) == *" $version" ]] && return
    say "compiling $crate $version into $tools/tools"
    CARGO_PROFILE_DEV_DEBUG=false CARGO_INCREMENTAL=0 cargo install --debug --force --no-default-features \
        --root "$tools/tools" --version "$version" --bin "$program" "$@" "$crate"
}

# Installs the packages of package.json, unless the program named first is there and up to date.
need_npm() {
    local program=$1
    shift
    has npm || fail "install Node.js 20 or later, then run this again"
    [[ -x node_modules/.bin/$program && node_modules/.package-lock.json -nt package-lock.json ]] && return
    say "installing packages of package.json in node_modules"
    npm ci --no-audit --no-fund "$@" >&2
}

need_node_packages() {
    need_npm playwright --include=dev
}

need_build_tools() {
    need_rust
    need_npm wasm-opt --omit=dev
    # The command must be the very version of the crate.
    need_crate wasm-bindgen wasm-bindgen-cli "$(sed -n '/^name = "wasm-bindgen"$/{n;s/[^"]*"\(.*\)"/\1/p;}' Cargo.lock)"
    need_crate trunk trunk "$TRUNK_VERSION" --locked
    # A panic names its source file. These keep the folders of the machine that builds the page out of that name.
    local crates="${CARGO_HOME:-$HOME/.cargo}/registry/src" sysroot
    sysroot=$(rustc --print sysroot)
    export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS="--remap-path-prefix=$crates=crates --remap-path-prefix=$sysroot=rust"
}

# Exports the variable named first as the path of a browser, unless it is set already.
need_browser() {
    local variable=$1 package=$2 candidate
    shift 2
    for candidate in "${!variable:-}" "$package" "$@"; do
        if has "$candidate"; then
            export "$variable=$(command -v "$candidate")"
            return
        fi
    done
    has apt-get || fail "install $package, or set $variable to its path"
    apt_install "$package"
    export "$variable=$(command -v "$package")"
}

need_chromium() {
    need_browser CHROMIUM chromium chromium-browser google-chrome \
        "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"
}

need_firefox() {
    need_browser FIREFOX firefox-esr firefox /Applications/Firefox.app/Contents/MacOS/firefox
}

need_python_packages() {
    export PATH="$tools/python/bin:$PATH"
    cmp -s scripts/requirements.txt "$tools/python/requirements.txt" && return
    say "installing scripts/requirements.txt in $tools/python"
    python3 -m venv "$tools/python" || fail "install Python 3.11 or later with its venv module"
    "$tools/python/bin/pip" install --quiet -r scripts/requirements.txt >&2
    cp scripts/requirements.txt "$tools/python/requirements.txt"
    # The shell still remembers the python3 that made the environment.
    hash -r
}
