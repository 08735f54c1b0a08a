# shellcheck shell=bash
# Builds a testbench of this folder with Verilator, in a scratch folder $work. Set $here first.

# Verilator's makefiles cannot work in a folder whose name has spaces.
work=$(mktemp -d /tmp/texsim-testbench.XXXXXX)
trap 'rm -rf "$work"' EXIT

# build_simulator TESTBENCH OPTIMISATION VERILATOR_ARGUMENT...: makes $work/simulator.
build_simulator() {
  rm -rf "$work/objects"
  verilator --binary --assert --x-initial unique --top-module "$1" --Mdir "$work/objects" --no-MMD \
    -o ../simulator "${@:3}" "+incdir+${here:?}" "$here/tex_test_memory.sv" "$here/$1.sv" \
    -MAKEFLAGS "-s VM_PARALLEL_BUILDS=0 OPT_FAST=$2 OPT_GLOBAL=-O0 OBJCACHE=$(command -v ccache || true)" \
    >/dev/null
}
