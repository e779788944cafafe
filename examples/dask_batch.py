"""Spreads a batch of notices over a Dask cluster: python dask_batch.py FOLDER [COUNT]

The cluster here is local. For many machines, give `Client` the address of a scheduler instead.
"""

import sys
from pathlib import Path

from distributed import Client, LocalCluster, as_completed

import reglet


def notice(number: int) -> tuple[int, bytes]:
    """Runs in a worker, whose engine stays warm from one task to the next."""
    body = [
        {"type": "heading", "level": 1, "content": f"Notice {number}"},
        {"type": "paragraph", "content": f"The meter of flat {number} will be read on Monday."},
    ]
    return number, reglet.build({"version": 1, "body": body}, lang="en", strict=True, threads=1).pdf


def main(folder: Path, count: int) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    cluster = LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None)
    with cluster, Client(cluster) as client:
        for _, (number, pdf) in as_completed(client.map(notice, range(1, count + 1)), with_results=True):
            (folder / f"notice-{number}.pdf").write_bytes(pdf)


if __name__ == "__main__":
    main(Path(sys.argv[1]), int(sys.argv[2]) if len(sys.argv) > 2 else 100)
