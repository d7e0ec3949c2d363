"""Times `slab.q` on a million depths beside the C++ call, in turns, by the least CPU time.

Usage: PYTHONPATH=build/python python3 python/benchmarks/million_depths.py build/bin/bench_python
"""
import subprocess
import sys
import time

import numpy as np

import milne

COUNT = 1_000_000
TURNS = 15


def compare(program: str, albedo: str, thickness: str, source: str) -> None:
    slab = milne.Slab(albedo=albedo, thickness=thickness, source=source)
    depths = slab.thickness * np.arange(COUNT) / COUNT
    python, cpp = [], []
    with subprocess.Popen([program, albedo, thickness, source], stdin=subprocess.PIPE,
                          stdout=subprocess.PIPE, text=True) as other:
        assert other.stdin and other.stdout
        for _ in range(TURNS):
            start = time.process_time()
            slab.q(depths)
            python.append(time.process_time() - start)
            print(file=other.stdin, flush=True)
            cpp.append(float(other.stdout.readline()))
    print(f"a = {albedo}, b = {thickness}, {source}: Python {min(python) * 1e3:.1f} ms, "
          f"C++ {min(cpp) * 1e3:.1f} ms, ratio {min(python) / min(cpp):.2f}")


if __name__ == "__main__":
    compare(sys.argv[1], "0.5", "1", "polynomial:1")
    compare(sys.argv[1], "0.99", "100", "polynomial:1")
    compare(sys.argv[1], "0.9", "1", "beam:0.5")
