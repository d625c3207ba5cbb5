#!/bin/sh
# Numba reads its cache only from a folder that it could write to, so the image's is copied.
set -eu
export NUMBA_CACHE_DIR="${TMPDIR:-/tmp}/lockdownlab-kernels"
mkdir -p "$NUMBA_CACHE_DIR"
cp -R "$(dirname "$0")/kernels/." "$NUMBA_CACHE_DIR"
exec lockdownlab serve
