#!/bin/sh
# Builds an unoptimised wheel from the sdist, installs it in a new environment outside the checkout,
# and runs every test and lint of the Python package. Needs Rust and Python 3.11 or later ($PYTHON).
set -eu

cd "$(dirname "$0")"
package=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
trap 'exit 130' INT TERM

"${PYTHON:-python3}" -m venv "$scratch/env"
export PATH="$scratch/env/bin:$PATH"
export CARGO_TARGET_DIR="${CARGO_TARGET_DIR:-$package/target}"
export PYTHONDONTWRITEBYTECODE=1
unset PYTHONPATH
pip install --quiet --disable-pip-version-check --no-compile --requirement requirements-dev.txt

cargo fmt --check
cargo clippy --quiet --no-deps -- -D warnings
ruff check --no-cache .
ruff format --no-cache --check .
mypy --cache-dir "$scratch/mypy"

cd "$scratch"
maturin build --quiet --profile dev --sdist --manifest-path "$package/Cargo.toml" --out dist
pip install --quiet --disable-pip-version-check --no-index "$scratch"/dist/*.whl

python -m mypy.stubtest --concise bmatch._native
pytest --quiet -p no:cacheprovider "$package/tests"
