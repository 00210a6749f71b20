"""Known networks from the bnlearn repository, as pgmpy ships them, and the class nodes tried in each."""

import gzip
from importlib.metadata import PackageNotFoundError, distribution
from pathlib import Path

import numpy as np
import pandas as pd

from mbbc_core.evaluate.recovery import true_structure
from mbbc_core.network.known.bif import read_bif
from mbbc_core.network.known.network import KnownNetwork

TUNING = ("child", "alarm", "insurance")
HELD_OUT = ("hepar2", "hailfinder", "win95pts", "water", "sachs")
_LEAST_BLANKET = 3


def load(name: str) -> KnownNetwork:
    try:
        path = distribution("pgmpy").locate_file(f"pgmpy/utils/example_models/{name}.bif.gz")
    except PackageNotFoundError:
        raise SystemExit("These networks come from a package. Run: pip install pgmpy==1.1.2") from None
    return read_bif(gzip.decompress(Path(str(path)).read_bytes()))


def true_blankets(network: KnownNetwork, frame: pd.DataFrame, most: int) -> dict[str, set[str]]:
    """Up to ``most`` nodes with blankets of three or more, evenly spaced in the file's order.

    A node that has one state throughout ``frame`` cannot be a class.
    """
    structures = [true_structure(network, name) for name in network.names if frame[name].nunique() > 1]
    eligible = [structure for structure in structures if len(structure.blanket) >= _LEAST_BLANKET]
    places = np.unique(np.linspace(0, len(eligible) - 1, most).round().astype(int))
    chosen = [eligible[place] for place in places]
    return {each.names[-1]: {each.names[node] for node in each.blanket} for each in chosen}
