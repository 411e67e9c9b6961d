"""Each name of Numba and llvmlite that the package uses below their everyday interface.

pyproject.toml bounds their versions. Before a bound is raised, these tests say which name has moved.
"""

import ast
import tomllib
from importlib.metadata import version
from pathlib import Path
from pkgutil import resolve_name

import numba
import pytest
from packaging.requirements import Requirement

ROOT = Path(__file__).parents[1]
LIBRARIES = ("numba", "llvmlite", "matplotlib")
USED = {
    "numba.types": "Type Any Array Float Integer float64 none",
    "numba.core.caching.NullCache": "load_overload save_overload",
    "numba.core.codegen.JITCPUCodegen": "magic_tuple",
    "numba.core.compiler.CompileResult": "_rebuild _reduce codegen",
    "numba.core.cgutils": "get_or_insert_function",
    "numba.core.serialize": "dumps",
    "numba.core.event": "Listener install_listener",
    "numba.core.base.BaseContext": "make_array get_dummy_value",
    "numba.extending": "lower_builtin register_model type_callable",
    "numba.extending.models": "PrimitiveModel",
    "llvmlite.ir": "Constant DoubleType FunctionType IntType VectorType",
    "llvmlite.ir.VectorType": "as_pointer",
    "llvmlite.ir.IRBuilder": "add bitcast call extract_element extract_value fadd fcmp_ordered fdiv fmul "
    "fneg fsub gep icmp_signed insert_element load mul select shuffle_vector store sub",
}
NAMES = [f"{owner}.{name}" for owner, names in USED.items() for name in names.split()]


@pytest.mark.parametrize("name", NAMES)
def test_the_name_exists(name):
    assert resolve_name(name) is not None


def test_every_import_from_them_is_listed():
    imported = {
        f"{node.module}.{alias.name}"
        for path in (ROOT / "rcreport").rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.ImportFrom) and node.module.partition(".")[0] in LIBRARIES
        for alias in node.names
    }
    assert imported and imported <= {*USED, *NAMES}


@pytest.mark.parametrize("option", ["_nrt", "no_cfunc_wrapper", "no_cpython_wrapper", "forceinline"])
def test_numba_knows_the_undocumented_option(option):
    assert hasattr(numba.core.options.DefaultOptions, option)


def test_numba_announces_a_compilation():
    with numba.core.event.install_recorder("numba:compile") as recorder:
        numba.njit(lambda: 1)()
    assert recorder.buffer


def test_the_fonts_are_where_they_were():
    from rcreport.book import fonts

    assert all(path.is_file() for path in (*fonts.text_fonts(), fonts.SERIF_ITALIC, fonts.SANS_BOLD))


@pytest.mark.parametrize("library", LIBRARIES)
def test_the_version_is_bounded_and_is_the_one_tested(library):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    (wanted,) = (each.specifier for each in map(Requirement, project["dependencies"]) if each.name == library)
    assert {bound.operator for bound in wanted} == {">=", "<"}
    assert version(library) in wanted


def test_a_compiled_function_keeps_its_cache_where_the_kernel_replaces_it():
    assert isinstance(numba.njit(lambda: 1)._cache, numba.core.caching.NullCache)
