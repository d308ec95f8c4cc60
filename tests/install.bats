#!/usr/bin/env bats
# Each way to install, tried in a scratch folder, with the sources gone before the program runs.

bats_require_minimum_version 1.5.0

setup_file() {
  export ARCHIVES=$BATS_FILE_TMPDIR/archives REPOSITORY=$BATS_FILE_TMPDIR/maxcore-clp.git
  make -s -C "$BATS_TEST_DIRNAME/.." dist BUILD="$ARCHIVES"
  mkdir "$REPOSITORY"
  tar -xf "$ARCHIVES"/*.tar.gz -C "$REPOSITORY" --strip-components=1
  git -C "$REPOSITORY" init -q
  git -C "$REPOSITORY" add .
  git -C "$REPOSITORY" -c user.name=test -c user.email= commit -qm 'The sources'
}

setup() {
  cd "$BATS_TEST_TMPDIR" || return
  MAKEFLAGS="-s -j$(nproc)"
  export MAKEFLAGS HOME=$PWD/home CFLAGS=-O0
  unset MAXCORE MAXCORE_BUILD XDG_DATA_HOME
  mkdir home
  printf '%s\n' '(STARTTERM (FUNCTIONSYMBOLS f)) (VAR x) (RULES' 'f(x) -> f(x - 1) :|: x > 0' ')' >a.koat
  echo 'void f(int n) { for (int i = 0; i < n; i++) for (int j = 0; j < i; j++) {} }' >b.c
}

program_works() {
  run -0 --separate-stderr "$1" --json a.koat b.c
  [ "$(jq -r .complexity <<<"$output" | xargs)" = 'O(n) O(n^2)' ]
  run -0 "$1" --toplevel a.koat <<<'cost([5], Cost).'
  [[ $output == *'Cost = 5'* ]]
}

# The goal makes library(maxcore) known.
library_works() {
  run -0 swipl -f none -g "$1" -g 'use_module(library(maxcore))' -t halt \
    -g "forall(member(File, ['a.koat', 'b.c']), (maxcore_analyse(File, R), get_dict(degree, R, K), writeln(K)))" </dev/null
  [ "${lines[*]}" = '1 2' ]
}

install_pack() {
  swipl -f none -t halt -g "pack_install('$1', [interactive(false), $2])" </dev/null
}

@test "from the archive, under a prefix; and uninstalling" {
  mkdir sources
  tar -xf "$ARCHIVES"/*.tar.gz -C sources --strip-components=1
  make -C sources install PREFIX="$PWD/my prefix"
  mv sources gone
  program_works 'my prefix/bin/maxcore-clp'
  library_works "pack_attach('my prefix/lib/maxcore-clp', [])"
  grep -q '^\.TH' 'my prefix/share/man/man1/maxcore-clp.1'
  bash -n 'my prefix/share/bash-completion/completions/maxcore-clp'
  make -C gone uninstall PREFIX="$PWD/my prefix"
  [ -z "$(find 'my prefix' -not -type d)" ]
}

@test "from a clone, staged with DESTDIR; and as a Debian package" {
  git clone -q "file://$REPOSITORY" clone
  make -C clone install DESTDIR="$PWD/stage"
  make -C clone deb
  mv clone/build/*.deb package.deb
  rm -rf clone
  program_works stage/usr/local/bin/maxcore-clp
  [[ $(dpkg-deb --field package.deb Depends) == *libgmp10*swi-prolog*libllvm*clang* ]]
  apt-get install --simulate ./package.deb
  dpkg-deb --extract package.deb root
  program_works root/usr/bin/maxcore-clp
}

@test "as a pack, from the archive" {
  cp "$ARCHIVES"/*.tgz .
  install_pack ./*.tgz 'silent(true)'
  rm ./*.tgz
  library_works true
}

@test "as a pack, from a git URL" {
  cp -R "$REPOSITORY" maxcore.git
  install_pack "file://$PWD/maxcore.git" 'git(true)'
  rm -rf maxcore.git
  library_works true
}
