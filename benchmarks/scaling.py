"""Time and memory of a fit as tables grow: `python -m benchmarks.scaling`."""

from functools import partial

from benchmarks import tables
from benchmarks.contenders import our_fit
from benchmarks.measuring import measure

CASES = [
    ("MBBC", "10,000 rows x 50", partial(tables.linked, 10_000, 50)),
    ("MBBC", "100,000 rows x 50", partial(tables.linked, 100_000, 50)),
    ("MBBC", "1,000,000 rows x 50", partial(tables.linked, 1_000_000, 50)),
    ("MBBC", "2,000 rows x 2,000", partial(tables.linked, 2_000, 2_000)),
    ("K2", "5,000 rows x 12 of 200-state noise", partial(tables.noise, 5_000, 12, 200)),
    ("K2", "600 rows x 2,000 of 2-state noise", partial(tables.noise, 600, 2_000, 2)),
    ("K2", "600 rows x 2,000", partial(tables.linked, 600, 2_000)),
    *(("MBBCPlus", name, partial(tables.sample, name)) for name in ("chess", "dna", "nursery")),
]


def main() -> None:
    print(f"{'Learner':9}{'Table':38}{'Seconds':>8}{'Peak MB':>9}")
    for learner, name, table in CASES:
        seconds, megabytes = measure(partial(our_fit, learner), table, seconds=2.0)
        print(f"{learner:9}{name:38}{seconds:8.2f}{megabytes:9,.0f}", flush=True)


if __name__ == "__main__":
    main()
