"""The compile cache, and the code that the compiler generates."""

import os
import subprocess
import sys
from pathlib import Path

from rcreport import cache

SOLVES = """
import hashlib, numpy as np
from rcreport.analyses import limits
from tests.support.sections import pier, pile
digest = hashlib.sha256()
for section in pier(), pile():
    loads = np.random.default_rng(0).normal(0, 3000, (3, 300))
    digest.update(limits.ultimate(section).along_ray(*loads).planes.tobytes())
    digest.update(limits.ultimate(section).at_angle(*loads[:2]).Mx.tobytes())
print(digest.hexdigest())
"""

GENERATED = """
from rcreport.analyses import limits
from rcreport.kernel.integrate import integrate_planes as compiled
from tests.support.sections import pier
print(round(limits.ultimate(pier()).N_min))
print(compiled.inspect_llvm(compiled.signatures[0]))
"""


def run(code, **environment):
    done = subprocess.run(
        [sys.executable, "-c", code],
        cwd=Path(__file__).parents[2],
        env=os.environ | environment,
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_a_change_in_any_kernel_file_changes_the_cache(tmp_path):
    (tmp_path / "deep").mkdir()
    (tmp_path / "deep/callee.py").write_text("x = 1")
    before = cache.source_hash(tmp_path)
    (tmp_path / "deep/callee.py").write_text("x = 2")
    assert cache.source_hash(tmp_path) != before


def test_a_processor_without_vector_extensions_gives_the_same_bits():
    assert run(SOLVES, NUMBA_CPU_NAME="generic", NUMBA_CPU_FEATURES="") == run(SOLVES)


def test_without_a_writable_cache_it_compiles_to_vectors_that_never_allocate(tmp_path):
    (tmp_path / "file").touch()
    N_min, code = run(GENERATED, RCREPORT_CACHE=str(tmp_path / "file/cache")).split("\n", 1)
    assert int(N_min) == round(-295 * 182 * 794.2 / 1e3)
    assert "fmul <8 x double>" in code
    assert "NRT_MemInfo_alloc" not in code
    assert "llvm.fma" not in code
