# Builds and tests on Linux, macOS and Windows, and keeps the files for PyPI. This workflow has not been run.
name: systems

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        include:
          - {runner: ubuntu-latest, target: x86_64-unknown-linux-gnu, library: libmpencil.so}
          - {runner: macos-latest, target: aarch64-apple-darwin, library: libmpencil.dylib}
          - {runner: windows-latest, target: x86_64-pc-windows-msvc, library: mpencil.dll}
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 60
    defaults:
      run:
        shell: bash
    env:
      CARGO_BUILD_TARGET: ${{ matrix.target }}
      MPENCIL_LIBRARY: ${{ github.workspace }}/target/${{ matrix.target }}/release/${{ matrix.library }}
      PYTHONUTF8: "1"
    steps:
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - name: The library, and its tests in Rust and C
        run: cargo build --release --locked && cargo test --release --locked
      - name: Python, from its wheel
        run: |
          python -m pip install build -r bindings/python/requirements-test.txt
          python -m build --wheel --outdir dist bindings/python
          python -m pip install dist/*.whl
          env -u MPENCIL_LIBRARY python -I -X utf8 bindings/python/tests/installed.py
          cd bindings/python && MPLBACKEND=agg python -m pytest -q
      - uses: julia-actions/setup-julia@v2
      - name: Julia
        run: julia --project=bindings/julia -e 'using MPencil; @assert length(first(MPencil.solve([6;;], [-2;;]))) == 2'
      - uses: matlab-actions/setup-matlab@v2
      - name: MATLAB
        uses: matlab-actions/run-command@v2
        with:
          command: >-
            addpath('bindings/octave'); build_mex(fileparts(getenv('MPENCIL_LIBRARY')), 'built'); addpath('built');
            assert(norm(mpencil(6, -2) - [1; 3]) < 1e-12)
      # Linux has its wheel from the job below.
      - if: runner.os != 'Linux'
        uses: actions/upload-artifact@v4
        with:
          name: wheel-${{ matrix.target }}
          path: dist/*.whl

  manylinux:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: make library && .ci/wheels sdist manylinux
      - uses: actions/upload-artifact@v4
        with:
          name: sdist-and-manylinux
          path: target/dist/python/*
