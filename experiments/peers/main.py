"""Usage: run PEER PROBLEM ANSWER | run PEER --version | run --list"""

import hashlib
import importlib
import importlib.metadata
import sys
from pathlib import Path
from typing import NamedTuple

import lemon_program


class Peer(NamedTuple):
    """The package that a peer comes from, and the module and function of its adapter."""

    package: str
    module: str
    function: str


PEERS = {
    "or-tools": Peer("ortools", "flow", "or_tools"),
    "lemon-simplex": Peer("LEMON", "flow", "lemon_simplex"),
    "lemon-cost-scaling": Peer("LEMON", "flow", "lemon_cost_scaling"),
    "highs": Peer("scipy", "linear_program", "highs"),
    "b-suitor": Peer("networkit", "suitor", "b_suitor"),
    "scipy-dense": Peer("scipy", "assignment", "scipy_dense"),
    "scipy-sparse": Peer("scipy", "assignment", "scipy_sparse"),
    "lapjv": Peer("lap", "assignment", "lapjv"),
    "lapmod": Peer("lap", "assignment", "lapmod"),
    "or-tools-assignment": Peer("ortools", "assignment", "or_tools"),
    "hopcroft-karp": Peer("scipy", "assignment", "hopcroft_karp"),
    "pot": Peer("pot", "transport", "pot"),
}
# The files besides its own module that can change what an adapter does.
SHARED = ("protocol.py", "integers.py", "copies.py", "lemon.cpp")


def version(peer: Peer) -> str:
    """The package's version, and a hash of the adapters: a change to either is measured anew."""
    try:
        if peer.package == "LEMON":
            release = lemon_program.run("--version").decode().strip()
        else:
            release = importlib.metadata.version(peer.package)
    except (importlib.metadata.PackageNotFoundError, FileNotFoundError):
        sys.exit(f"{peer.package} is not installed; run experiments/peers/install")
    here = Path(__file__).parent
    source = b"".join((here / name).read_bytes() for name in (*SHARED, f"{peer.module}.py"))
    return f"{peer.package} {release}, adapter {hashlib.sha256(source).hexdigest()[:8]}"


def solve(peer: Peer, problem_path: Path, answer_path: Path) -> None:
    # Imported here, so that --version answers at once and without NumPy.
    import protocol

    problem = protocol.read_problem(problem_path).without_useless_edges()
    adapter = getattr(importlib.import_module(peer.module), peer.function)
    try:
        if len(problem.gain) == 0:
            raise protocol.UnsupportedError("no edge is worth taking, so there is nothing to time")
        protocol.write_answer(answer_path, adapter(problem))
    except protocol.UnsupportedError as reason:
        answer_path.write_text(f"unsupported {reason}\n", encoding="utf-8")


def main(arguments: list[str]) -> None:
    match arguments:
        case ["--list"]:
            print("\n".join(PEERS))
        case [name, *_] if name not in PEERS:
            sys.exit(f"there is no peer {name!r}; choose from {', '.join(PEERS)}")
        case [name, "--version"]:
            print(version(PEERS[name]))
        case [name, problem, answer]:
            solve(PEERS[name], Path(problem), Path(answer))
        case _:
            sys.exit(__doc__)


if __name__ == "__main__":
    main(sys.argv[1:])
