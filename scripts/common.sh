# shellcheck shell=bash
# Sourced by the other scripts: moves to the workspace, and puts the installed tools on PATH.

set -euo pipefail

tools=${TESSERA_TOOLS:-$HOME/.local/share/tessera}
[[ $tools == /* ]] || tools=$PWD/$tools
export TESSERA_TOOLS=$tools
# Only wrappers are in bin/, so no conda or Python environment leaks into a build.
export PATH=$tools/bin:$PATH:${CARGO_HOME:-$HOME/.cargo}/bin
cd "$(dirname "${BASH_SOURCE[0]}")/.."

say() {
    echo "==> $*" >&2
}

fail() {
    echo "error: $*" >&2
    exit 1
}

has() {
    command -v "$1" >/dev/null
}

need_rust() {
    has cargo || fail "cargo was not found: install Rust with rustup"
    # Debian's own Rust is too old even to say so: it cannot read the manifest.
    local oldest
    oldest=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
    printf '%s\n' "$oldest" "$(rust_version)" | sort -V -C ||
        fail "Rust is $(rust_version), and must be $oldest or later: install it with rustup"
}

# Rust's name for one of the targets of scripts/build. Both ARMs are the Cortex-A9 of the Zynq-7000
# and the Cyclone V: under Linux, and with no system.
triple() {
    case $1 in
        armv7) echo armv7-unknown-linux-gnueabihf ;;
        armv7-none) echo armv7a-none-eabihf ;;
        riscv32im) echo riscv32im-unknown-none-elf ;;
    esac
}

has_rust_library() {
    [[ -d $(rustc --print target-libdir --target "$(triple "$1")") ]]
}

rust_version() {
    rustc --version | cut -d ' ' -f 2
}

# The folder of a compiler that has the source of Rust's library, if scripts/setup made one.
rust_with_source() {
    echo "$tools/rust-$(rust_version)"
}

# shellcheck disable=SC2034
gl_packages=(--package tessera-egl --package tessera-glesv1-cm)

# install_gl_libraries FROM TO gives them the names that the loader and the linker look for.
install_gl_libraries() {
    install -D "$1/libtessera_egl.so" "$2/libEGL.so.1"
    install -D "$1/libtessera_glesv1_cm.so" "$2/libGLESv1_CM.so.1"
    ln -sf libEGL.so.1 "$2/libEGL.so"
    ln -sf libGLESv1_CM.so.1 "$2/libGLESv1_CM.so"
    say "built $2"
}

# install_c_library FROM TO puts the driver for C, and its header, in a folder.
install_c_library() {
    install -D -p -m 644 "$1/libtessera_c.a" "$2/libtessera_driver.a"
    install -p -m 644 software/c/include/tessera_driver.h "$2"
    say "built $2"
}

# Prints the comment at the top of the script for --help, and refuses any other argument.
take_no_arguments() {
    case ${1-} in
        '') ;;
        -h | --help) sed -n '1d; /^#/!q; s/^# \{0,1\}//p' "scripts/${0##*/}" && exit ;;
        *) fail "unknown argument $1; see --help" ;;
    esac
}
