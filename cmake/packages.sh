# shellcheck shell=bash disable=SC2034
# The Debian and Ubuntu packages that Milne needs, and how they are installed.

build_packages=(g++ cmake ninja-build python3 gnuplot-nox libbenchmark-dev libboost-dev libcli11-dev
  libeigen3-dev libfmt-dev libhwy-dev nlohmann-json3-dev doctest-dev)
test_packages=(python3-pytest python3-jsonschema python3-numpy python3-pandas python3-matplotlib)

say() {
  echo "${0##*/}: $*" >&2
}

is_installed() {
  # Any build of gnuplot will do, and installing ours would remove the user's.
  if [[ $1 == gnuplot-nox ]] && command -v gnuplot >/dev/null; then return 0; fi
  [[ $(dpkg-query --show --showformat='${db:Status-Status}\n' "$1" 2>/dev/null) =~ (^|$'\n')installed ]]
}

install_missing() {
  if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    say "this is not Debian or Ubuntu. If the build fails, install your system's equivalents of: $*"
    return
  fi
  local package missing=() as_root=()
  for package in "$@"; do
    is_installed "$package" || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      say "there is no sudo. If the build fails, have root run: apt-get install ${missing[*]}"
      return
    fi
    as_root=(sudo)
  fi
  say "installing ${missing[*]}"
  local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq
    -o DPkg::Lock::Timeout=300 -o Acquire::Retries=3 -o Dpkg::Use-Pty=0)
  "${apt[@]}" update >&2 || say "could not refresh the package lists; trying with those at hand"
  if ! "${apt[@]}" install --yes --no-install-recommends "${missing[@]}" >/dev/null; then
    say "could not install ${missing[*]}"
    exit 1
  fi
}
