# shellcheck shell=bash
# Finds a Yosys that reads SystemVerilog, which Debian 12's does not. Source common.sh first.

# Sets YOSYS: to itself, to the one on the PATH, or to conda-forge's, installed in build/yosys.
find_yosys() {
  local own=${root:?}/build/yosys candidate
  for candidate in "${YOSYS:-yosys}" "$own/bin/yosys"; do
    if "$candidate" -p 'help read_slang' 2>/dev/null | grep keep-hierarchy >/dev/null; then
      export YOSYS=$candidate
      return
    fi
    [[ -z ${YOSYS:-} ]] || fail "YOSYS is $YOSYS, which is no Yosys with read_slang"
  done
  command -v micromamba >/dev/null ||
    fail "needs Yosys 0.69 or later, with read_slang: set YOSYS to it, or install micromamba"
  echo "Installing conda-forge's Yosys in build/yosys" >&2
  micromamba create -y -q -p "$own" -c conda-forge 'yosys>=0.69' >&2
  export YOSYS=$own/bin/yosys
}
