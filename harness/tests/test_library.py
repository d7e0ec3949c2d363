"""The reference's examples, in each language, print the independent values."""
import subprocess

import pytest

from support import BUILD, ROOT, need

EXAMPLES = ROOT / "reference/examples"
LIBRARY = BUILD / "lib/libmilne.so"
# A library built with sanitizers loads only into programs built with them.
SANITIZED = "MILNE_SANITIZE:BOOL=ON" in (BUILD / "CMakeCache.txt").read_text()


def command_for(language):
    if language == "fortran":
        need("gfortran")
        subprocess.run(["gfortran", "-std=f2018", "-Wall", "-Werror", EXAMPLES / "example.f90",
                        LIBRARY, f"-Wl,-rpath,{LIBRARY.parent}", "-o", "example"], check=True)
        return ["./example"]
    return [BUILD / f"tests/example_{language}"]


@pytest.mark.parametrize("language", ["cpp", "c"] + ([] if SANITIZED else ["fortran"]))
def test_an_example_prints_the_independent_values(language):
    output = subprocess.check_output(command_for(language), text=True)
    q, lq, digits, refused = output.splitlines()
    values = [float(word) for line in (q, lq) for word in line.split()[1:]]
    assert values == pytest.approx([1.3019638689209633, 1.4925499254750969, 0.9240862604324002,
                                    -0.3894948200263462], abs=2e-15, rel=0)
    assert digits == "digits 1.39421412915871960538932083017"
    assert refused == "refused: depth is 2; it must lie between 0 and the thickness, 1"
