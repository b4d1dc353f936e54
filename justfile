# `cargo install just` runs these. Each is a few plain commands that also work without it.

bmatch := "cargo run --release --"

# The sweeps that put the paper on trial, and need only Rust
trials := "ratio size epsilon beta constants field reach"

# List the recipes
default:
    @{{just_executable()}} --list --unsorted

# Run a sweep and write its report, such as `just sweep configs/beta.toml`
[positional-arguments]
sweep config *flags:
    {{bmatch}} sweep "$@"

# Put each of the paper's claims on trial, and write reports/README.md
reproduce:
    for name in {{trials}}; do {{bmatch}} sweep "configs/$name.toml" || exit; done
    {{bmatch}} report reports

# Measure shipped configs afresh into reports/published, such as `just publish beta size`
[positional-arguments]
publish +names=trials:
    for name in "$@"; do {{bmatch}} sweep "configs/$name.toml" --fresh --out "reports/published/$name" || exit; done
    {{bmatch}} report reports/published

# Install the other solvers at their pinned versions (needs Python)
install-peers:
    experiments/peers/install

# Race bmatch against the other solvers
peers: install-peers
    {{bmatch}} sweep configs/peers.toml
    {{bmatch}} report reports

# Run the Rust tests
test:
    cargo test --workspace

# Test the LP and the command with HiGHS, built unoptimised (needs cmake, a C++ compiler and libclang)
test-highs:
    CMAKE_TOOLCHAIN_FILE="$PWD/scripts/highs-unoptimised.cmake" cargo test --workspace --features bmatch-cli/highs --lib --test solvers --test highs

# Package the crates, and check them and the build's id as a registry would hold them
test-package:
    scripts/test-package

# Check formatting, lints and API docs of the Rust code
lint:
    cargo fmt --all --check
    cargo clippy --workspace --all-targets -- -D warnings
    RUSTDOCFLAGS="-D warnings" cargo doc --workspace --no-deps
    cargo fmt --manifest-path fuzz/Cargo.toml --check
    cargo clippy --manifest-path fuzz/Cargo.toml --target-dir target --no-default-features -- -D warnings

# Check that the code compiles for Windows, and for macOS on ARM
check-platforms:
    rustup target add x86_64-pc-windows-gnu aarch64-apple-darwin
    cargo check --workspace --target x86_64-pc-windows-gnu --target aarch64-apple-darwin

# Run the criterion benchmarks, or those whose names match a filter
[positional-arguments]
bench *filter:
    cargo bench -p bmatch -p bmatch-io --bench "*" -- "$@"

# Time the default algorithm without each of its heuristics
ablation *heuristics:
    cargo bench -p bmatch-gen --bench ablation -- {{ heuristics }}

# Search random mixes for problems that take the default algorithm far longer than their neighbours
cliffs seeds="100" first="0" edges="1e5":
    cargo bench -p bmatch-gen --bench cliffs -- {{seeds}} {{first}} {{edges}}

# Build the Python package, install it elsewhere, and test and lint it
test-python:
    crates/bmatch-py/check.sh

# Test the peers' adapters and the tutorial's script, and lint all Python outside the package
test-scripts: install-peers
    scripts/check-python
    ${BMATCH:-cargo run --quiet --} sweep examples/own-solver/script.toml --out target/script --fresh | grep '^supported '

# Open a fresh report and the published ones in headless Chromium
test-reports:
    ${BMATCH:-cargo run --quiet --} sweep configs/smoke.toml --out target/smoke --fresh
    experiments/browser/check_report.py target/smoke/report.html reports/published/report.html reports/published/*/report.html
    python3 -B -m unittest discover experiments/browser

# Compile exported figures and tables with LaTeX (needs TeX Live and poppler)
test-export:
    scripts/test-export

# Test sharded sweeps on a one-node Slurm (Debian; installs it with apt)
test-slurm:
    scripts/test-slurm ${BMATCH:-}
