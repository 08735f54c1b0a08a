# shellcheck shell=bash
# Shared by the scripts: the checkout's root, and installing what a job needs.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)

fail() {
  echo "$(basename "$0"): $*" >&2
  exit 2
}

# install_packages JOB...: installs the missing packages that packages.txt lists for those jobs.
install_packages() {
  local job package wanted=() missing=() as_root=()
  while read -r job package; do
    if [[ " $* " == *" $job "* ]]; then wanted+=("$package"); fi
  done <"$root/scripts/packages.txt"

  if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
    echo "This system has no apt. Install its equivalents of these Debian packages:" >&2
    printf '  %s\n' "${wanted[@]}" >&2
    return
  fi
  for package in "${wanted[@]}"; do
    if [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) != installed ]]; then
      missing+=("$package")
    fi
  done
  ((${#missing[@]})) || return 0

  if ((EUID != 0)); then
    command -v sudo >/dev/null || fail "as root, run: apt-get install ${missing[*]}"
    as_root=(sudo)
  fi
  echo "Installing ${missing[*]}"
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}"
}

# Configures build/, once. Warnings are errors only with the compiler whose warnings we know.
configure() {
  local werror=OFF
  if [[ $("${CXX:-c++}" -dumpversion 2>/dev/null) == 12 ]]; then werror=ON; fi
  [[ -f $root/build/build.ninja ]] || cmake -S "$root" -B "$root/build" -G Ninja -DTEXSIM_WERROR="$werror"
}

# build_sanitized TARGET: builds it in build-sanitize/, with clang, which libFuzzer needs.
build_sanitized() {
  [[ -f $root/build-sanitize/build.ninja ]] ||
    CC=clang-19 CXX=clang++-19 cmake -S "$root" -B "$root/build-sanitize" -G Ninja \
      -DTEXSIM_SANITIZE=ON -DCMAKE_BUILD_TYPE=None
  cmake --build "$root/build-sanitize" --parallel "$(nproc)" --target "$1"
}
